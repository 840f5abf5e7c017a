import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { LevelSummary, Run } from '../../core/model/levels.ts';
import { DAY } from '../../core/time.ts';
import type { Outlook } from './outlook.ts';

/** The power cut may take the sensor's gateway with it, so a run is taken to go on this long after the last reading. */
const GOES_ON_UNHEARD = DAY;

/** The long run that a standby generator is in, at its rated burn or the one seen, whichever is more. */
export function runAt(vessel: Vessel, measured: LevelSummary | null, now: Instant): Run | null {
  if (!measured?.run || now - (measured.time ?? 0) > GOES_ON_UNHEARD) return null;
  return { since: measured.run.since, perHour: Math.max(measured.run.perHour, vessel.burnPerHour ?? 0) };
}

/** How long a standby generator could run on what is left. Null until its burn is given or seen. */
export function hoursOfRunning(vessel: Vessel, { level, run, measured }: Outlook): number | null {
  const perHour = run?.perHour ?? vessel.burnPerHour ?? measured?.burnPerHour;
  return vessel.usage === 'standby' && level !== null && perHour
    ? Math.max(0, level - vessel.unusable) / perHour
    : null;
}
