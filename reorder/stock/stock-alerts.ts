import type { Vessel } from '../../core/config/model.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/template.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Outlook } from './outlook.ts';
import * as say from './phrases.ts';
import { EMPTY_SHARE } from './stock.ts';
import { dipAfterPause, dipWanted, dipWantedNow } from './trust-phrases.ts';

/** An open alert closes only once the level is this share of capacity clear of the line. */
const CLEARANCE = 0.03;

/** A vessel that cannot hold the contract's days is low under this share of its safe fill at most. */
const HIGHEST_RESERVE = 0.7;
/** An alert about the sensor already sends somebody to the vessel. After this long, they are asked again. */
const ASK_AGAIN_AFTER = 14 * DAY;
/** With fewer days than this at the low end, the request is made again, and more firmly. */
const PRESSING_DAYS = 4;

/** Whether the vessel would need fuel had it gone on being used while it was paused. */
const mayHaveBurntInPause = ({ spared, range, threshold, need }: Outlook): boolean =>
  spared > 0 && need === null && range !== null && range.low - spared <= (threshold?.level ?? 0);

function lowText(vessel: Vessel, { level, claimed, estimated }: Outlook, reserve: number, isEmpty: boolean): Text {
  const values = { level: level ?? 0, reserve, claimed, unit: unitLabel(vessel.unit) };
  if (claimed > 0) return say.lowUnlessClaimed(values);
  if (isEmpty) return estimated ? say.probablyEmpty() : say.empty(values);
  return values.level > reserve ? say.stillNearReserve(values) : say.low(values);
}

function syncDipRequest({ alerts }: Context, vessel: Vessel, outlook: Outlook, open: readonly string[]): void {
  const { measured, range, trust, autonomy, at } = outlook;
  if (mayHaveBurntInPause(outlook)) {
    alerts.set('dip-wanted', { vessel: vessel.id, topic: 'pressing' }, null);
    alerts.set('dip-wanted', { vessel: vessel.id }, dipAfterPause());
    return;
  }
  const wanted = outlook.dipWanted && measured?.hasSensor === true && !outlook.paused;
  if (!wanted && !open.includes('dip-wanted')) return;
  const justTold =
    (outlook.silent || trust.code === 'faulty') &&
    measured?.source === 'sensor' &&
    at - (measured.time ?? 0) < ASK_AGAIN_AFTER;
  const pressing = (autonomy?.low ?? PRESSING_DAYS) < PRESSING_DAYS;
  const values = { low: range?.low ?? 0, high: range?.high ?? 0, unit: unitLabel(vessel.unit), why: trust.text };
  const asks = wanted && (!justTold || open.includes('dip-wanted'));
  // The pressing request takes the place of the first, as a new alert, so that people are told again.
  const urgent = { vessel: vessel.id, topic: 'pressing' };
  const isPressing = asks && (pressing || alerts.isOpen('dip-wanted', urgent));
  alerts.set('dip-wanted', { vessel: vessel.id }, asks && !isPressing ? dipWanted(values) : null);
  alerts.set('dip-wanted', urgent, isPressing ? dipWantedNow(values) : null);
}

export function syncStockAlerts(context: Context, vessel: Vessel, outlook: Outlook): void {
  const { alerts } = context;
  const { level, measured, paused, threshold } = outlook;
  if (level === null && !outlook.silent) return;
  const open = alerts.openKinds(vessel.id);
  const under = (line: number, kind: 'low' | 'empty'): boolean =>
    level !== null && level <= line + (open.includes(kind) ? CLEARANCE * vessel.capacity : 0);
  const wanted = vessel.unusable + outlook.reserve.expected;
  // A vessel too small for the contract's days would otherwise be low all winter.
  const reserve = Math.max(
    vessel.minimumLevel,
    threshold?.tooSmall ? Math.min(wanted, threshold.level / 2) : Math.min(wanted, vessel.safeFill * HIGHEST_RESERVE),
  );
  // A paused vessel may be empty on purpose, so it is only low, which wakes nobody.
  const empty = !paused && under(vessel.unusable + EMPTY_SHARE * vessel.capacity, 'empty');
  // A dip says nothing about the sensor, so the alert stands until that is heard again.
  const silent =
    outlook.silent || (open.includes('silent-sensor') && measured?.source === 'manual' && measured.hasSensor);
  const conditions = {
    empty: empty ? () => lowText(vessel, outlook, reserve, true) : null,
    low: !empty && !outlook.run && under(reserve, 'low') ? () => lowText(vessel, outlook, reserve, false) : null,
    'silent-sensor': silent ? () => say.silent({ since: measured?.heardAt ?? 0, zone: vessel.timezone }) : null,
  };
  if (open.length > 0 || Object.values(conditions).some(Boolean)) alerts.sync(vessel.id, conditions);
  syncDipRequest(context, vessel, outlook, open);
}
