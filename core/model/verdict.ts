import type { Instant } from '../clock.ts';

/** Each reason, with the verdict that it gives. Programs read these names, so a released one never changes. */
export const VERDICTS = {
  'not-told': 'pending',
  'not-due': 'pending',
  'called-off': 'pending',
  'sent-back': 'pending',
  'came-in-time': 'on-time',
  'suppliers-word': 'unconfirmed',
  'no-evidence': 'unconfirmed',
  note: 'late',
  person: 'late',
  readings: 'late',
  clock: 'late',
} as const;
export type Reason = keyof typeof VERDICTS;

/** Whether an order was on time, and why. Only reorder/lateness/verdict.ts makes one. */
export interface Verdict {
  code: (typeof VERDICTS)[Reason];
  reason: Reason;
  /** Until when the order is known to have been outstanding. */
  owedUntil: Instant | null;
  /** How long it was late for, less the time that is excused. */
  lateBy: number;
}

/** How far a vessel's readings could have shown an order's load. It stays as it was when the order closed. */
export interface Watch {
  /** False for a one-off order or a vessel with no sensor, where the record is all there is. */
  bySensor: boolean;
  until: Instant | null;
}
