import { schedule } from 'node-cron';
import type { Clock } from '../core/clock.ts';
import type { Log } from '../core/log.ts';
import { formatSpan } from '../core/text.ts';
import { MINUTE, SECOND } from '../core/time.ts';

export interface Wakers {
  /** Four times a second. */
  often(): void;
  everyFiveMinutes(): void;
  clockJumped(): void;
}

/** Only wakes things. What is due is worked out from stored instants, so a missed or doubled wake does no harm. */
export function startSchedule(clock: Clock, log: Log, wakers: Wakers): () => void {
  const guarded = (wake: () => void) => (): void => {
    try {
      wake();
    } catch (error) {
      log.warn(`A scheduled wake failed: ${(error as Error).message}`);
    }
  };
  const plan = (): ReturnType<typeof schedule> =>
    schedule('*/5 * * * *', guarded(wakers.everyFiveMinutes), { suppressMissedWarning: true });
  let task = plan();
  let offset = clock.now() - performance.now();
  const watchClock = (): void => {
    const jump = clock.now() - performance.now() - offset;
    offset += jump;
    if (Math.abs(jump) > MINUTE) {
      log.warn(`The clock jumped ${formatSpan(Math.abs(jump))} ${jump > 0 ? 'ahead' : 'back'}`);
      // The old task would wait for the old time to come round, or walk through every run it missed.
      void task.destroy();
      task = plan();
      wakers.clockJumped();
    }
    wakers.often();
  };
  const timer = setInterval(guarded(watchClock), SECOND / 4);
  return () => {
    void task.destroy();
    clearInterval(timer);
  };
}
