import { lastDayOf } from '../../core/config/contract-on.ts';
import { contractName, contractOf, type Vessel } from '../../core/config/model.ts';
import type { Pause } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import type { Wait } from './waiting.ts';

/** Why a vessel that needs fuel is not being ordered for. */
export interface Obstacle {
  /** `ordering-paused` is for what a person chose, while there is still time. */
  kind: 'not-ordering' | 'ordering-paused';
  text: () => Text;
}

type Need = 'ordinary' | 'urgent';

const kindFor = (need: Need): Obstacle['kind'] => (need === 'urgent' ? 'not-ordering' : 'ordering-paused');

export const pausedObstacle = ({ timezone: zone }: Vessel, { until, reason }: Pause, need: Need): Obstacle => ({
  kind: kindFor(need),
  text: () => say.pausedUntil({ until, reason, zone }),
});

export const waitObstacle = ({ timezone: zone }: Vessel, { until, cancelled }: Wait, need: Need): Obstacle | null =>
  cancelled && { kind: kindFor(need), text: () => say.waitingAfterCancel({ number: cancelled.number, until, zone }) };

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
