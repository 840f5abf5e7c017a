import type { Clock } from '../../core/clock.ts';
import type { Log } from '../../core/log.ts';
import type { Fault, Measurement } from '../../core/model/readings.ts';
import { SECOND } from '../../core/time.ts';
import type { Polled, Source } from './source.ts';

/** Polls one source whenever it is due by the clock, and hands on what the devices say. */
export class Poller {
  /** By vessel, for the points that did not answer last time. */
  readonly errors = new Map<string, string>();
  private lastPoll = Number.NEGATIVE_INFINITY;

  constructor(
    readonly source: Source,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly take: (point: Polled['point'], meaning: Measurement | Fault) => Promise<unknown> | undefined,
  ) {}

  async pollIfDue(): Promise<void> {
    const {
      name,
      settings: { everySeconds },
    } = this.source;
    // One that failed is tried again within the minute, however rarely it is read.
    const wait = Math.min(everySeconds, this.errors.size > 0 ? 60 : everySeconds) * SECOND;
    if (Math.abs(this.clock.now() - this.lastPoll) < wait) return;
    this.lastPoll = this.clock.now();
    for (const result of await this.source.poll()) {
      const { vessel } = result.point;
      if ('meaning' in result) {
        if (this.errors.delete(vessel)) this.log.info(`${name} answers again for ${vessel}`);
        await this.take(result.point, result.meaning);
      } else {
        if (!this.errors.has(vessel)) this.log.warn(`${name} gives no answer for ${vessel}: ${result.error}`);
        this.errors.set(vessel, result.error);
      }
    }
  }
}
