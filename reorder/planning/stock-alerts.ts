import type { Vessel } from '../../core/config/model.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Context } from '../../store/context.ts';
import { EMPTY_SHARE } from '../penalties/delay.ts';
import type { Outlook } from './outlook.ts';
import * as say from './phrases.ts';

/** An open alert closes only once the level is this share of capacity clear of the line. */
const CLEARANCE = 0.03;

export function syncStockAlerts({ alerts }: Context, vessel: Vessel, outlook: Outlook): void {
  const { level, measured, estimated, threshold } = outlook;
  if (level === null && !outlook.silent) return;
  const open = alerts.openKinds(vessel.id);
  const under = (line: number, kind: 'low' | 'empty'): boolean =>
    level !== null && level <= line + (open.includes(kind) ? CLEARANCE * vessel.capacity : 0);
  const wanted = vessel.unusable + outlook.reserve.expected;
  // A vessel too small for the contract's days would otherwise be low all winter.
  const reserve = Math.max(
    vessel.minimumLevel,
    threshold?.tooSmall ? Math.min(wanted, threshold.level / 2) : Math.min(wanted, vessel.safeFill * 0.7),
  );
  const values = { level: level ?? 0, reserve, unit: unitLabel(vessel.unit) };
  const empty = under(vessel.unusable + EMPTY_SHARE * vessel.capacity, 'empty');
  const conditions = {
    empty: empty ? () => (estimated ? say.probablyEmpty() : say.empty(values)) : null,
    low: !empty && under(reserve, 'low') ? () => say.low(values) : null,
    'silent-sensor': outlook.silent ? () => say.silent({ since: measured?.heardAt ?? 0, zone: vessel.timezone }) : null,
  };
  if (open.length > 0 || Object.values(conditions).some(Boolean)) alerts.sync(vessel.id, conditions);
}
