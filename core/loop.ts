import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from './errors.ts';
import type { Log } from './log.ts';

/** Background work that never overlaps itself and never takes the process down. It repeats while it returns true. */
export class Loop {
  /** Why the last run failed, until one succeeds. */
  failure: string | null = null;
  /** On the monotonic clock. */
  lastSuccess = performance.now();
  private running: Promise<void> | null = null;
  private again = false;
  private stopped = false;

  constructor(
    readonly name: string,
    private readonly work: () => Promise<unknown> | unknown,
    private readonly log: Log,
  ) {}

  /** Runs the work soon, or once more if it is running. */
  wake(): void {
    void this.run();
  }

  /** Resolves when a run that began after this call has ended. */
  run(): Promise<void> {
    this.again = true;
    this.running ??= this.repeat();
    return this.running;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.running;
  }

  private async repeat(): Promise<void> {
    do {
      await nextTurn();
      this.again = false;
      try {
        if (!this.stopped && (await this.work()) === true) this.again = true;
        this.failure = null;
        this.lastSuccess = performance.now();
      } catch (error) {
        if (this.failure !== messageOf(error) && !this.stopped)
          this.log.warn(`${this.name} failed: ${messageOf(error)}`);
        this.failure = messageOf(error);
      }
    } while (this.again && !this.stopped);
    this.running = null;
  }
}

/** True once in each period of real time, and the first time it is asked. */
export function every(period: number): () => boolean {
  let next = 0;
  return () => {
    if (performance.now() < next) return false;
    next = performance.now() + period;
    return true;
  };
}
