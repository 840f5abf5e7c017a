import type { Instant } from '../clock.ts';
import type { Severity } from '../config/contract.ts';
import type { Text } from '../template.ts';
import type { Amount } from './money.ts';
import type { Period } from './orders.ts';

export const PENALTY_STATES = ['proposed', 'confirmed', 'waived', 'withdrawn'] as const;

export type PenaltyState = (typeof PENALTY_STATES)[number];

export interface Penalty {
  id: number;
  /** Names the breach, so that it is never charged twice. A breach that outlasts a decision has several penalties. */
  source: string;
  kind: 'delay' | 'fault' | 'defect';
  contract: string;
  order: number | null;
  site: string | null;
  title: Text;
  severity: Severity | null;
  /** When the breach ended, or for one still running, when it began. */
  time: Instant;
  /** The breach goes on and the amount still grows. Never so once it is decided. */
  running: boolean;
  amount: Amount;
  working: Text[];
  /** The time of delay, or of an uncorrected defect, that the amount covers. */
  period?: Period | undefined;
  /** The unrounded part of the amount that is charged once however many orders are late at the time. */
  shared?: string | undefined;
  state: PenaltyState;
  decision: { at: Instant; by: string; reason: string } | null;
  /** Why later facts no longer bear out a confirmed penalty. It stands until a manager revokes it. */
  doubt: Text | null;
  /** When a manager last opened it to the supplier, the amount then, and the mail that was queued, if one was. */
  sent: { at: Instant; by: string; supplier: string; amount: Amount; notice?: number | undefined } | null;
  answers: { at: Instant; by: string; text: string }[];
}

/** What a whole breach comes to as the facts stand, whatever has been decided of it. */
export type Proposal = Omit<Penalty, 'id' | 'state' | 'decision' | 'doubt' | 'sent' | 'answers'>;

export const isDecided = ({ state }: Penalty): boolean => state === 'confirmed' || state === 'waived';

/** How far a penalty has got towards its supplier. Only `mailed` is evidence that they have it. */
export interface Transit {
  state: 'mailed' | 'queued' | 'refused' | 'link';
  at: Instant;
  /** What the mail server said, if it refused. */
  error: string | null;
}
