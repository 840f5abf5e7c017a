import { contractName } from '../core/config/model.ts';
import type { Evidence, Penalty } from '../core/model/orders.ts';
import { DAY } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { marksFor } from './penalties.ts';

export function evidenceFor(context: Context, penalty: Penalty): Evidence {
  const { config, orders, outbox, deliveries, levels, ledger, clock } = context;
  const order = orders.get(penalty.order ?? 0);
  const contract = order?.terms.contract ?? config.contracts.get(penalty.contract);
  const vessel = config.vessels.get(order?.vessel ?? '');
  const points =
    order && vessel
      ? levels.hours(vessel.id, order.createdAt - 2 * DAY, (order.deliveredAt ?? order.closedAt ?? clock.now()) + DAY)
      : [];
  return {
    penalty,
    order,
    contractName: contract ? contractName(contract) : penalty.contract,
    supplier: order?.supplier.name ?? config.suppliers.get(contract?.supplier ?? '')?.name ?? '',
    timezone: order?.terms.timezone ?? config.timezone,
    marks: marksFor(context, penalty),
    notices: outbox
      .ofOrder(order?.id ?? 0)
      .flatMap(({ channel, to, receipt }) => (receipt ? [{ channel, to, ...receipt }] : [])),
    deliveries: deliveries.ofOrder(order?.id ?? 0).filter(({ state }) => state !== 'void'),
    curve: vessel ? { points, capacity: vessel.capacity, unit: vessel.unit } : null,
    events: order ? ledger.ofOrder(order.id) : ledger.about(`penalty:${penalty.id}`),
    issued: clock.now(),
  };
}
