/** Milliseconds since the Unix epoch. */
export type Instant = number;

export interface Clock {
  now(): Instant;
  /** Milliseconds on a counter that nobody can set. A clock that a test or the demo moves has none. */
  elapsed?(): number;
}

export const systemClock: Clock = { now: () => Date.now(), elapsed: () => performance.now() };

/** Moves only when told to: the demo and the tests run a winter on it in seconds. */
export class ManualClock implements Clock {
  constructor(private current: Instant) {}

  now(): Instant {
    return this.current;
  }

  set(instant: Instant): void {
    this.current = instant;
  }

  advance(milliseconds: number): void {
    this.current += milliseconds;
  }
}
