import { z } from 'zod';
import { Refusal } from '../../core/errors.ts';
import { isOpen, type Order } from '../../core/model/orders.ts';
import { acknowledgeTogether } from '../../reorder/dispatch/acknowledgement.ts';
import type { Context } from '../../store/context.ts';
import type { Logins } from '../accounts/logins.ts';
import type { Api, Call } from '../api.ts';
import * as say from '../phrases.ts';
import { orderView } from '../views/orders.ts';

const awaitsAcknowledgement = (order: Order): boolean => isOpen(order) && order.acknowledgedAt === null;

function jointView(context: Context, orders: Order[]) {
  return {
    language: orders[0]?.supplier.language ?? context.config.language,
    orders: orders.map((order) => ({
      ...orderView(order),
      awaitsAcknowledgement: awaitsAcknowledgement(order),
    })),
  };
}

export type JointView = ReturnType<typeof jointView>;

/** The link at the head of a mail with several orders. Its GET changes nothing, since mail scanners open links. */
export function jointLinkRoutes(api: Api, logins: Logins): void {
  const { services } = api;
  const { context } = services;
  const params = z.object({ token: z.string() });
  const ordersOf = ({ params, request }: Call<{ token: string }>): Order[] => {
    const ids = context.jointLinks.ordersOf(params.token, context.clock.now());
    if (ids.length > 0) return ids.flatMap((id) => context.orders.get(id) ?? []);
    const refusal = logins.refuse(request.ip, say.linkGone());
    throw refusal.code === 'too-many' ? refusal : new Refusal('not-found', say.linkGone());
  };

  api.route('GET /link/joint/:token', { summary: 'The orders of one mail', access: 'link', params }, (call) =>
    jointView(context, ordersOf(call)),
  );

  const body = z.strictObject({ numbers: z.array(z.string()).optional() }).nullish();
  api.route(
    'POST /link/joint/:token/acknowledge',
    { summary: 'Acknowledges those orders, or the ones named, each with its own record', access: 'link', params, body },
    (call) => {
      const isChosen = ({ number }: Order): boolean => call.body?.numbers?.includes(number) ?? true;
      const chosen = ordersOf(call).filter(awaitsAcknowledgement).filter(isChosen);
      const { orders } = acknowledgeTogether(context, chosen, `link:${chosen[0]?.supplier.id}`);
      for (const { vessel } of orders) services.changed(vessel);
      return jointView(context, ordersOf(call));
    },
  );
}
