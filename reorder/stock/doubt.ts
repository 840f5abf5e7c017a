import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Range } from '../../core/model/levels.ts';
import { DAY } from '../../core/time.ts';
import type { UsePath } from '../forecast/use-path.ts';
import type { Outlook } from './outlook.ts';
import { needAt, type Situation, smallestLoad } from './policy.ts';
import type { Stock } from './stock.ts';

// Shares of capacity.
/** A range this wide changes what is ordered, and is worth saying. */
const WIDE = 0.1;
/** An estimate is worth a walk to the vessel once its range is this wide. */
const WORTH_A_DIP = 0.15;
/** Even in an emergency, a truck is not called for less because of a doubt. */
const SMALLEST_URGENT_LOAD = 0.1;
/** What a day may burn once the heating is on: a vessel a fortnight. */
export const HEAVY_USE = 1 / 14;

/** Nobody is sent back sooner than this on the mere chance of heavy use. */
const LEAST_BETWEEN_DIPS = 5 * DAY;
/** A caretaker may take three days to answer, so a dip is asked for this long before an order is due. */
const NOTICE = 4 * DAY;
const WAIT_FOR_DIP = 3 * DAY;
/** A meter has no noise to show that it lives, so one that rests this long in the cold is checked whatever the stock. */
const LONG_METER_REST = 10 * DAY;

export const isWide = (vessel: Vessel, { low, high }: Range): boolean => high - low >= WIDE * vessel.capacity;

export const hasRoomForUrgentLoad = (vessel: Vessel, { fullest }: Stock): boolean =>
  vessel.safeFill - fullest >= SMALLEST_URGENT_LOAD * vessel.capacity;

/** The need at the low end of the range, unless the high end leaves no room for a load that is worth a truck. */
export function needOf(
  situation: Situation,
  { range, level, fullest, claimed }: Stock,
  step: number,
  now: Instant,
): Outlook['need'] {
  const { vessel, terms } = situation;
  let need = needAt(situation, range.low, now);
  // The supplier is not rushed because nobody has answered their notes.
  if (need === 'urgent' && claimed > 0 && needAt(situation, range.low + claimed, now) !== 'urgent') need = 'ordinary';
  if (!need || !isWide(vessel, { low: Math.min(level, range.low), high: fullest })) return need;
  const room = vessel.safeFill - fullest;
  const least = need === 'urgent' ? SMALLEST_URGENT_LOAD * vessel.capacity : smallestLoad(vessel, terms);
  // A load smaller than the gauge's step could come and never be seen.
  return room >= Math.max(least, step) ? need : null;
}

/** A sensor that is not believed may be right after all, and it says that fuel is needed. */
export const saysEmpty = (vessel: Vessel, { trust, measured }: Outlook): boolean =>
  trust.code === 'faulty' && (measured?.unconfirmed?.level ?? Number.POSITIVE_INFINITY) < vessel.minimumLevel;

/** When, unless somebody checks such a sensor, a load is ordered that fits whether it is right or not. */
export function orderInDoubtAt({ vessel, terms }: Situation, outlook: Outlook): Instant | null {
  const { measured, at, fullest } = outlook;
  if (!saysEmpty(vessel, outlook) || measured?.source !== 'sensor') return null;
  const fits = vessel.safeFill - fullest >= smallestLoad(vessel, terms);
  return fits ? (measured.time ?? at) + WAIT_FOR_DIP : null;
}

/** With the sensor out of action, the heating may come on long before the forecast expects it to. */
function mayHaveStartedUnseen(vessel: Vessel, { measured, trust, at }: Outlook): boolean {
  if (!measured?.hasSensor || measured.source === 'heat-meter') return false;
  const { rest } = measured;
  // A reading that merely stands still is an idle boiler's every summer. One that has also lost its noise is not.
  if (trust.code === 'unsure' && !rest?.lifeless) return false;
  const unseen = at - ((rest?.lifeless ? rest.since : measured.time) ?? at);
  const mayBeBurnt = (HEAVY_USE * vessel.capacity * (unseen + NOTICE)) / DAY;
  return unseen >= LEAST_BETWEEN_DIPS && mayBeBurnt >= (measured.level ?? 0) - vessel.unusable;
}

/** Whether a doubt about the level is about to matter. Once asked for, a dip stays wanted until the doubt is gone. */
export function wantsDip(vessel: Vessel, outlook: Outlook, high: UsePath, alreadyWanted: boolean): boolean {
  const { range, trust, threshold, reserve, measured, at } = outlook;
  if (!range || trust.code === 'good' || trust.code === 'rough' || measured?.source === 'import') return false;
  // A working sensor is about to say whether a noted load came.
  if (
    outlook.rising ||
    (trust.code === 'estimated' && measured?.source === 'sensor' && !outlook.silent && !measured.unconfirmed)
  )
    return false;
  if (saysEmpty(vessel, outlook) || mayHaveStartedUnseen(vessel, outlook)) return true;
  const meterRests = trust.code === 'unsure' && measured?.source === 'heat-meter';
  if (meterRests && at - (measured.rest?.since ?? at) >= LONG_METER_REST) return true;
  const width = (range.high - range.low) / vessel.capacity;
  if (trust.code !== 'unsure' && width < (alreadyWanted ? WIDE : WORTH_A_DIP)) return false;
  const line = threshold?.level ?? Math.max(vessel.minimumLevel, vessel.unusable + reserve.high);
  return alreadyWanted || range.low - high.between(at, at + NOTICE) <= line;
}
