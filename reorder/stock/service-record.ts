import type { Vessel } from '../../core/config/model.ts';
import { dayOf, HOUR, hoursIntoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Outlook } from './outlook.ts';
import { silenceAllowed } from './stock.ts';

/** Hours between two looks this close together were as watched as the looks themselves. */
const LONGEST_BRIDGED_HOURS = 2;

/** Notes, hour by hour, whether each vessel had its days in stock and a working sensor. */
export class ServiceRecord {
  private readonly last = new Map<string, { hour: number; enough: boolean | null; live: boolean }>();

  constructor(private readonly context: Context) {}

  mark(vessel: Vessel, { measured, autonomy, reserve, silent }: Outlook): void {
    if (!measured || measured.source === 'import') return;
    const now = this.context.clock.now();
    const hour = Math.floor(now / HOUR);
    const enough = autonomy && autonomy.expected >= reserve.days;
    // A dip says nothing for the sensor.
    const isHeard =
      measured.source === 'manual' ? now - (measured.sentAt ?? 0) <= silenceAllowed(vessel, measured) : !silent;
    const live = isHeard && !measured.distrusted;
    const last = this.last.get(vessel.id);
    if (last?.hour === hour && last.enough === enough && last.live === live) return;
    const skipped = last && hour - last.hour <= LONGEST_BRIDGED_HOURS ? Math.max(0, hour - last.hour - 1) : 0;
    for (let time = now - skipped * HOUR; time <= now; time += HOUR) {
      const day = dayOf(time, vessel.timezone);
      this.context.serviceDays.mark(vessel.id, day, hoursIntoDay(time, vessel.timezone), enough, live);
    }
    this.last.set(vessel.id, { hour, enough, live });
  }
}
