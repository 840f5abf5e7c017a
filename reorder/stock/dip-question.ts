import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { dipTolerance, type LevelSummary, type Range } from '../../core/model/levels.ts';
import type { Order } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { UsePath } from '../forecast/use-path.ts';
import * as say from './dip-phrases.ts';
import { HEAVY_USE } from './doubt.ts';
import type { Outlook } from './outlook.ts';
import { loadFor, needAt, type Situation } from './policy.ts';

// A wrong dip can send a truck or call one off, so one that is far from the estimate is asked about. These rules are pure.

/** A dip that is this old, and older than the last measurement, cannot be held against the present level. */
const RECENT = 12 * HOUR;

export interface DipFacts {
  vessel: Vessel;
  outlook: Outlook;
  /** The forecast of high use. */
  high: UsePath;
  /** Null where the service orders nothing for the vessel. */
  situation: Situation | null;
  order: Order | undefined;
}

/** The levels that the vessel may have had at `time`. */
function credibleRange(
  { vessel, outlook, high }: DipFacts,
  measured: LevelSummary,
  range: Range,
  time: Instant,
): Range {
  const { forecast, estimated, spared, at } = outlook;
  const tolerance = dipTolerance(vessel, measured.resolution);
  const days = Math.max(0, time - (measured.time ?? time)) / DAY;
  const unforeseen = forecast ? spared : HEAVY_USE * vessel.capacity * days;
  // An estimate counts on some use, and the boiler may have stood idle.
  const most = Math.max(range.high + high.between(time, at), estimated ? (measured.level ?? 0) : 0);
  return { low: range.low - unforeseen - tolerance, high: most + tolerance };
}

function effectOf({ vessel, outlook, situation, order }: DipFacts, dip: number, isHigher: boolean): Text[] {
  if (outlook.paused) return [];
  if (isHigher && order) return [say.endsOrder({ number: order.number })];
  if (isHigher) return outlook.measured?.source === 'sensor' && !outlook.estimated ? [] : [say.booksDelivery()];
  const need = situation && needAt(situation, dip, outlook.at);
  if (!need) return [];
  if (order) return need === 'urgent' && order.kind === 'ordinary' ? [say.makesUrgent({ number: order.number })] : [];
  const { terms } = situation;
  const load = { quantity: loadFor(vessel, terms, dip), unit: unitLabel(terms.contract.unit ?? vessel.unit) };
  return [(need === 'urgent' ? say.ordersUrgently : say.orders)(load)];
}

/** What to ask before taking a dip, with what it would set off. Null if it fits what is known. */
export function questionAbout(facts: DipFacts, dip: number, time: Instant): Text | null {
  const { vessel, outlook } = facts;
  const { measured, trust, range, level, at } = outlook;
  if (!measured || !range || level === null || measured.source === 'import') return null;
  if (at - time > RECENT && time < (measured.time ?? 0)) return null;
  const { low, high } = credibleRange(facts, measured, range, time);
  const { unconfirmed, resolution } = measured;
  const fitsJump = unconfirmed !== null && Math.abs(dip - unconfirmed.level) <= dipTolerance(vessel, resolution);
  if ((dip >= low && dip <= high) || fitsJump) return null;
  const isHealthy = measured.source === 'sensor' && (trust.code === 'good' || trust.code === 'rough');
  const contradiction = (isHealthy ? say.againstSensor : say.againstEstimate)({
    dip,
    level,
    unit: unitLabel(vessel.unit),
  });
  return joinTexts([contradiction, ...effectOf(facts, dip, dip > high), say.checkIt()]);
}
