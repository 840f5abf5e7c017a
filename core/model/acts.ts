import type { Instant } from '../clock.ts';

// What an order remembers of what was done about it, so that a correction can carry through.

/** The facts about the stock that people can correct, as they stood when the service acted. */
export interface Grounds {
  readings: { time: Instant; twin: number }[];
  /** The order's own notes, and others that no reading had shown yet, with what each counted for. */
  loads: { delivery: number; certain: number; atMost: number }[];
  /** When each period began that let the order's truck come later. */
  excuses?: Instant[];
  pause?: number;
}

/** How much an order is for. */
export interface Size {
  quantity: number;
  /** The quantity that the supplier was first told, once it has been amended. */
  firstQuantity: number | null;
  /** The level, in the vessel's unit, that the load would have reached when it was sized. Null if that was unknown. */
  fillsTo: number | null;
  sizedAt: Instant;
}

/** Something that the service did to an order, which is taken back if its grounds are. */
export type Act = { grounds: Grounds } & (
  | { type: 'placed' }
  | { type: 'escalated' }
  | { type: 'closed-on-claim' }
  | { type: 'resized'; before: Size }
  | { type: 'withdrawn'; wasHeld: boolean }
);

/** All about an order that its supplier must hear of when it changes. */
export interface Gist {
  calledOff: boolean;
  urgent: boolean;
  quantity: number;
  /** For a replacement, when the load was refused. */
  runsFrom: Instant | null;
  excuses: { from: Instant; to: Instant }[];
  disputes: number;
}
