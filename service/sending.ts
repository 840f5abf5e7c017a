import type { Log } from '../core/log.ts';
import { Loop } from '../core/loop.ts';
import { Announcer } from '../notify/announcer.ts';
import { Courier } from '../notify/courier.ts';
import { Dispatcher } from '../notify/dispatcher.ts';
import { noticeSent } from '../reorder/orders/actions.ts';
import { linkUrl, sheetFor } from '../reorder/orders/notices.ts';
import { threatOf } from '../reorder/stock/alert-risk.ts';
import type { Outlooks } from '../reorder/stock/outlooks.ts';
import type { Context } from '../store/context.ts';
import type { Channel } from '../store/notices/outbox.ts';
import type { Brokers } from './brokers.ts';

const CHANNELS: Channel[] = ['email', 'webhook', 'mqtt', 'push'];

class SendingLoop extends Loop {
  constructor(
    channel: Channel,
    private readonly dispatcher: Dispatcher,
    beforeEachTurn: () => Promise<void>,
    log: Log,
  ) {
    const turn = async (): Promise<boolean> => {
      await beforeEachTurn();
      return dispatcher.turn();
    };
    super(`Sending by ${channel}`, turn, log);
  }

  /** Only the schedule wakes a loop, and it will do so again in a moment. A driven clock calls `run`. */
  override wake(): void {
    this.dispatcher.patient = true;
    super.wake();
  }

  /** A message that is taken but not recorded would be sent again at the next start. */
  override async stop(): Promise<void> {
    await super.stop();
    await this.dispatcher.settled();
  }
}

/** A loop for each channel, so that a mail server that hangs holds up no webhook. */
export function sendingLoops(
  context: Context,
  brokers: Brokers,
  pagesUrl: () => string,
  changed: (vessel: string | null) => void,
  outlooks: Outlooks,
): Loop[] {
  const courier = new Courier(context, {
    pagesUrl,
    sheetFor: (order, token) => sheetFor(context, order, token && linkUrl(pagesUrl(), token)),
    publish: (topic, payload) => brokers.deliver(topic, payload),
    sent(notice, order, counts) {
      noticeSent(context, notice, order, counts);
      changed(order.vessel);
    },
  });
  const announcer = new Announcer(context, pagesUrl, (alert) => threatOf(context, outlooks, alert));
  return CHANNELS.map((channel) => {
    const dispatcher = new Dispatcher(context, channel, (parcel) => courier.deliver(parcel));
    return new SendingLoop(channel, dispatcher, () => announcer.run(), context.log);
  });
}
