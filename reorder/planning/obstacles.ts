import { lastDayOf } from '../../core/config/contract-on.ts';
import { contractName, contractOf, type Vessel } from '../../core/config/model.ts';
import type { Pause } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Wait } from '../orders/waiting.ts';
import * as say from './phrases.ts';

/** Why a vessel that needs fuel is not being ordered for. */
export interface Obstacle {
  /** `ordering-paused` is for what a person chose. */
  kind: 'not-ordering' | 'ordering-paused';
  text: () => Text;
}

/** A drained tank is empty on purpose, so its daily reminder wakes nobody. The alerts on the stock itself still come. */
export const pausedObstacle = ({ timezone: zone }: Vessel, { until, reason }: Pause): Obstacle => ({
  kind: 'ordering-paused',
  text: () => say.pausedUntil({ until, reason, zone }),
});

export function waitObstacle(
  { timezone: zone }: Vessel,
  { until, cancelled }: Wait,
  isUrgent: boolean,
): Obstacle | null {
  if (!cancelled) return null;
  const kind = isUrgent ? 'not-ordering' : 'ordering-paused';
  return { kind, text: () => say.waitingAfterCancel({ number: cancelled.number, until, zone }) };
}

/** A vessel that was given its own dates on purpose is no emergency; a contract that ran out is. */
export function contractObstacle({ config, clock }: Context, vessel: Vessel): Obstacle | null {
  const contract = contractOf(config, vessel);
  if (!contract) return null;
  const today = dayOf(clock.now(), vessel.timezone);
  const lastDay = lastDayOf(contract) ?? Number.POSITIVE_INFINITY;
  const hasLeft = vessel.until !== undefined && vessel.until < Math.min(today, lastDay);
  const isYetToJoin = vessel.from !== undefined && vessel.from > Math.max(today, contract.start ?? today);
  const kind = hasLeft || isYetToJoin ? 'ordering-paused' : 'not-ordering';
  return { kind, text: () => say.outsideContract({ contract: contractName(contract) }) };
}

/** Where the service may not order, a person is told. Both kinds are repeated daily for as long as they last. */
export function syncObstacle({ alerts }: Context, vessel: Vessel, obstacle: Obstacle | null): void {
  const textFor = (kind: Obstacle['kind']): (() => Text) | null => (obstacle?.kind === kind ? obstacle.text : null);
  alerts.sync(vessel.id, { 'not-ordering': textFor('not-ordering'), 'ordering-paused': textFor('ordering-paused') });
}
