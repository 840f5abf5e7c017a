import type { Instant } from '../core/clock.ts';
import type { Webhook } from '../core/config/webhook.ts';
import { messageOf } from '../core/errors.ts';
import { withoutCredentials } from '../core/log.ts';
import type { Order } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { endpointKey } from '../store/notices/endpoints.ts';
import type { Notice } from '../store/notices/outbox.ts';
import { describeRefusals, type RefusedAddress } from './mail.ts';
import { type Item, isOrderPurpose } from './parcels.ts';
import * as say from './phrases.ts';
import { HttpRefusal } from './webhook.ts';

// What happens to a notice that was not taken: when it is tried again, and who is told. Call these in a transaction.

const FIRST_RETRY = 2 * SECOND;
const LONGEST_RETRY = 5 * MINUTE;
/** A mailbox that does not exist is unlikely to in five minutes, and servers distrust a sender that keeps asking. */
const LONGEST_RETRY_IF_PERMANENT = HOUR;
/** Greylisting and restarts are over by then, and are not worth an alert. */
const REPORT_AFTER = 15 * MINUTE;
/** RFC 5321, 4.5.4.1. Only alerts and copies are ever given up. */
const GIVE_UP_AFTER = 4 * DAY;
const GONE = 410;
/** How a push service says that a subscription has expired (RFC 8030, 7.3). */
const NOT_FOUND = 404;
const MOST_CAUSE_CHARACTERS = 300;

/** A mail server that says it is busy, as Microsoft 365 does past its limits, is given this long before anybody is told. */
const BUSY = { answer: /\b(421|432)[ -]/, for: 5 * MINUTE };

const isOnlyBusy = ({ clock }: Context, { channel, queuedAt }: Notice, cause: string): boolean =>
  channel === 'email' && BUSY.answer.test(cause) && clock.now() - queuedAt < BUSY.for;

const backOff = ({ attempts }: Notice, longest: number): number => Math.min(longest, FIRST_RETRY * 2 ** (attempts - 1));

function retry({ outbox, clock, log }: Context, notice: Notice, cause: string, wait: number): Notice {
  if (cause !== notice.error) log.warn(`A notice by ${notice.channel} failed and will be retried: ${cause}`);
  return outbox.save({ ...notice, error: cause, nextAt: clock.now() + wait });
}

function warnOfOrder({ alerts }: Context, { channel }: Notice, order: Order, cause: Text | string): void {
  const subject = { vessel: order.vessel, order: order.id, topic: channel };
  alerts.set('notice-failed', subject, say.failed({ number: order.number, channel, cause }));
}

function reportOrGiveUp({ outbox, alerts, clock }: Context, notice: Notice, refused: RefusedAddress[]): void {
  const age = clock.now() - notice.queuedAt;
  if (!notice.reported && (age >= REPORT_AFTER || refused.some(({ permanent }) => permanent))) {
    for (const { address, answer } of refused)
      alerts.set('recipient-refused', { topic: notice.target ?? address }, say.recipientRefused({ address, answer }));
    outbox.save({ ...notice, reported: true });
  } else if (age >= GIVE_UP_AFTER && notice.purpose !== 'message') outbox.drop(notice);
}

/** The mail server answered, and turned these addresses down. */
export function retryRefused(context: Context, { notice, order }: Item, refused: RefusedAddress[]): void {
  const cause = describeRefusals(refused).slice(0, MOST_CAUSE_CHARACTERS);
  const supplierLacksIt = order && isOrderPurpose(notice.purpose) && !notice.counted;
  const hopeless = !supplierLacksIt && refused.every(({ permanent }) => permanent);
  const retried = retry(context, notice, cause, backOff(notice, hopeless ? LONGEST_RETRY_IF_PERMANENT : LONGEST_RETRY));
  if (isOnlyBusy(context, notice, cause)) return;
  if (supplierLacksIt) warnOfOrder(context, notice, order, cause);
  else reportOrGiveUp(context, retried, refused);
}

/** The receiver has asked, in answer to another notice, to be left alone until then. */
export function postpone(context: Context, { notice, order }: Item, until: Instant): void {
  const { outbox, clock, config } = context;
  const error = say.askedToWait({ until, zone: config.timezone });
  outbox.save({ ...notice, error: error.en, triedAt: clock.now(), nextAt: until });
  if (order) warnOfOrder(context, notice, order, error);
}

/** Standard Webhooks: after a 410 the sender stops. An order with no other channel then asks a person to give notice. */
function stopWebhook({ outbox, alerts, endpoints, clock }: Context, notice: Notice, webhook: Webhook): void {
  const { host } = new URL(webhook.url);
  endpoints.leaveAlone(webhook, clock.now(), null);
  outbox.drop(notice);
  if (notice.order !== null) alerts.set('notice-failed', { order: notice.order, topic: notice.channel }, null);
  alerts.set('recipient-refused', { topic: endpointKey(webhook) }, say.webhookGone({ host }));
}

function forgetDevice({ outbox, alerts, devices }: Context, notice: Notice): void {
  const device = devices.get(Number(notice.target));
  outbox.drop(notice);
  if (!device) return;
  devices.remove(device.id);
  if (devices.ofUser(device.user).length === 0)
    alerts.set('recipient-refused', { topic: `user:${device.user}` }, say.deviceGone({ name: device.user }));
}

/** The try ended in an error. `webhook` is the one that it went to, if any. */
export function recordFailure(
  context: Context,
  { notice, order }: Item,
  error: unknown,
  webhook: Webhook | undefined,
): void {
  const { outbox, alerts, endpoints, clock } = context;
  const cause = withoutCredentials(messageOf(error)).slice(0, MOST_CAUSE_CHARACTERS);
  const { status, wait } = error instanceof HttpRefusal ? error : { status: null, wait: null };
  if (webhook && wait) endpoints.leaveAlone(webhook, clock.now(), clock.now() + wait);

  if (webhook && status === GONE) stopWebhook(context, { ...notice, error: cause }, webhook);
  else if (notice.channel === 'push' && (status === GONE || status === NOT_FOUND))
    forgetDevice(context, { ...notice, error: cause });
  else if (outbox.get(notice.id)?.state === 'queued') {
    const retried = retry(context, notice, cause, Math.max(wait ?? 0, backOff(notice, LONGEST_RETRY)));
    if (isOnlyBusy(context, notice, cause)) return;
    if (order && !notice.counted) warnOfOrder(context, notice, order, cause);
    else if (notice.channel === 'email') alerts.set('service', { topic: 'mail' }, say.alertsFailing({ cause }));
    else reportOrGiveUp(context, retried, [{ address: notice.to.join(', '), answer: cause, permanent: false }]);
  }
}
