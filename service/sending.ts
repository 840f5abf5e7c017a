import { Loop } from '../core/loop.ts';
import { announceAlerts } from '../notify/announcer.ts';
import { CHANNELS, Courier } from '../notify/courier.ts';
import { noticeAccepted } from '../reorder/orders/actions.ts';
import { linkUrl, sheetFor } from '../reorder/orders/notices.ts';
import type { Context } from '../store/context.ts';
import type { Brokers } from './brokers.ts';

/** A loop for each channel, so that a mail server that hangs holds up no webhook. */
export function sendingLoops(
  context: Context,
  brokers: Brokers,
  pagesUrl: () => string,
  changed: (vessel: string | null) => void,
): Loop[] {
  const courier = new Courier(context, {
    sheetFor: (order, token) => sheetFor(context, order, token && linkUrl(pagesUrl(), token)),
    publish: (topic, payload) => brokers.deliver(topic, payload),
    accepted(notice, order) {
      noticeAccepted(context, notice, order);
      changed(order.vessel);
    },
  });
  return CHANNELS.map(
    (channel) =>
      new Loop(
        `Sending by ${channel}`,
        () => {
          if (channel === 'email') announceAlerts(context, pagesUrl());
          return courier.deliver(channel);
        },
        context.log,
      ),
  );
}
