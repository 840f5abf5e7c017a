import type { Config } from '../core/config/model.ts';
import type { Webhook } from '../core/config/webhook.ts';
import { found } from '../core/errors.ts';
import { ALERT_KINDS } from '../core/model/alert-kinds.ts';
import type { Order, OrderPurpose } from '../core/model/orders.ts';
import { digest } from '../core/secrets.ts';
import { DAY, isoTime } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { Alert } from '../store/notices/alerts.ts';
import { endpointKey } from '../store/notices/endpoints.ts';
import type { Content, Notice } from '../store/notices/outbox.ts';
import { eventOf, letterOf, subjectOf } from './letter.ts';
import { offerMail, senderDomain } from './mail.ts';
import { documentsOf, jointLetter, partOf } from './order-mail.ts';
import { type Item, isOrderPurpose, type Parcel } from './parcels.ts';
import * as say from './phrases.ts';
import { countsAsNotice } from './proof.ts';
import { isPushService, type PushMessage, sendPush } from './push.ts';
import { type Outcome, type ReceiptLinks, recordAnswer } from './receipts.ts';
import { postpone, recordFailure } from './retries.ts';
import { postWebhook } from './webhook.ts';

export interface CourierLinks extends ReceiptLinks {
  pagesUrl(): string;
  publish(topic: string, payload: string): Promise<string>;
}

const MOST_SUBJECT_CHARACTERS = 150;
const JOINT_LINK_LIFE = 30 * DAY;
/** There is nowhere to send it: the channel left the config, or the device was removed, after it was queued. */
const NOWHERE = null;

/** The outcome on a channel with one receiver, which takes a message or throws. */
const taken = ({ to }: Notice, text: string, answer: string): Outcome => ({
  answer,
  accepted: to,
  refused: [],
  counts: true,
  sha256: digest(text),
  textFor: () => text,
});

function webhookOf({ alerts, suppliers }: Config, { notice, order }: Item): Webhook | undefined {
  if (notice.channel !== 'webhook') return undefined;
  if (order) return suppliers.get(order.supplier.id)?.webhook;
  return alerts.webhooks.find((gateway) => endpointKey(gateway) === notice.target);
}

/** Writes and sends a parcel. A notice is tried until it is taken, so a crash can repeat one but never lose one. */
export class Courier {
  constructor(
    private readonly context: Context,
    private readonly links: CourierLinks,
  ) {}

  async deliver(queued: Parcel): Promise<void> {
    const { outbox, endpoints, clock, config, db } = this.context;
    const [{ notice }] = queued;
    const webhook = webhookOf(config, queued[0]);
    if (this.isDealtWith(notice) || (webhook && endpoints.isGone(webhook))) return outbox.drop(notice);
    const waitUntil = webhook && endpoints.waitUntil(webhook, clock.now());
    if (waitUntil) return db.transaction(() => postpone(this.context, queued[0], waitUntil));

    // Proves that the outcome can be stored before anything is sent: with a full disk it would go out again and again.
    const parcel = db.transaction(() => queued.map((item) => this.countTry(item)) as Parcel);
    let outcome: Outcome | null;
    try {
      outcome = await this.send(parcel, webhook);
    } catch (error) {
      return db.transaction(() => {
        for (const item of parcel) recordFailure(this.context, item, error, webhook);
      });
    }
    db.transaction(() => {
      for (const item of parcel) {
        if (outcome === NOWHERE) outbox.drop(item.notice);
        else recordAnswer(this.context, this.links, item, outcome);
      }
    });
  }

  private countTry({ notice, order }: Item): Item {
    const { outbox, clock } = this.context;
    return { order, notice: outbox.save({ ...notice, attempts: notice.attempts + 1, triedAt: clock.now() }) };
  }

  /** A reminder that was held up must not wake somebody for what has been seen to since. */
  private isDealtWith({ content }: Notice): boolean {
    const isSettled = (alert: Alert | undefined): boolean =>
      !alert || alert.closedAt !== null || (alert.acknowledged !== null && !ALERT_KINDS[alert.kind].blocksOrdering);
    return content?.remindsOf?.every((id) => isSettled(this.context.alerts.get(id))) ?? false;
  }

  private async send(parcel: Parcel, webhook: Webhook | undefined): Promise<Outcome | null> {
    const [{ notice, order }] = parcel;
    const { purpose, channel, content } = notice;
    if (isOrderPurpose(purpose)) {
      const first = found(order, notice.id);
      return channel === 'email' ? this.mailOrders(parcel, first, purpose) : this.postOrder(notice, first, purpose);
    }
    if (!content) return NOWHERE;
    if (channel === 'email') return this.mailOwnWords(notice, content);
    if (channel === 'push') return this.push(notice, content.event?.data as PushMessage);
    const text = JSON.stringify({ id: notice.uid, timestamp: isoTime(notice.queuedAt), ...content.event });
    return webhook ? taken(notice, text, await postWebhook(webhook, notice.uid, text)) : NOWHERE;
  }

  private async mailOwnWords({ uid, to }: Notice, content: Content): Promise<Outcome | null> {
    const { config } = this.context;
    if (!config.mail) return NOWHERE;
    const language = content.language ?? config.language;
    const subject = content.subject[language].slice(0, MOST_SUBJECT_CHARACTERS);
    const text = content.body[language];
    const attachments = (content.attachments ?? []).map(({ filename, contentType, base64 }) => ({
      filename,
      contentType,
      content: Buffer.from(base64, 'base64'),
    }));
    const result = await offerMail(config.mail, { uid, to, subject, text, attachments });
    const counts = countsAsNotice(to, result.refused, senderDomain(config.mail));
    return { ...result, counts, sha256: digest(text), textFor: () => text };
  }

  private async push(notice: Notice, message: PushMessage): Promise<Outcome | null> {
    const { devices, config } = this.context;
    const device = devices.get(Number(notice.target));
    if (!device || !isPushService(device.endpoint, config.alerts.pushServices)) return NOWHERE;
    return taken(notice, message.body, await sendPush(this.context, device, message, this.links.pagesUrl()));
  }

  private async postOrder(notice: Notice, order: Order, purpose: OrderPurpose): Promise<Outcome | null> {
    const { webhook, mqttTopic } = this.context.config.suppliers.get(order.supplier.id) ?? {};
    const text = eventOf(this.links.sheetFor(order, notice.link), purpose, notice);
    if (notice.channel === 'webhook')
      return webhook ? taken(notice, text, await postWebhook(webhook, notice.uid, text)) : NOWHERE;
    return mqttTopic ? taken(notice, text, await this.links.publish(mqttTopic, text)) : NOWHERE;
  }

  private async mailOrders(parcel: Parcel, first: Order, purpose: OrderPurpose): Promise<Outcome | null> {
    const { mail, suppliers } = this.context.config;
    const [{ notice }] = parcel;
    const supplier = suppliers.get(first.supplier.id);
    const addresses = (purpose === 'emergency' ? supplier?.emergencyEmail : supplier?.email) ?? [];
    const to = addresses.filter((address) => !notice.served?.includes(address));
    if (!mail || to.length === 0) return NOWHERE;

    const { language } = first.supplier;
    const sheets = parcel.map((item) => this.links.sheetFor(found(item.order, item.notice.id), item.notice.link));
    const parts = new Map(sheets.map((sheet) => [sheet.order.id, partOf(sheet, purpose)]));
    const alone = sheets.length === 1 ? sheets[0] : undefined;
    const { subject, text } = alone
      ? { subject: subjectOf(alone, purpose, language), text: letterOf(alone, purpose) }
      : jointLetter(sheets, purpose, language, this.jointLink(parcel));
    // A mail that has gained an order since its last try must not pass for a repeat.
    const uid = alone ? notice.uid : digest(parcel.map((item) => item.notice.uid).join());
    const result = await offerMail(mail, { uid, to, subject, text, attachments: await documentsOf(sheets, purpose) });
    // An order's evidence holds its own part alone, since its readers may not be allowed to see the other orders.
    const heading = alone ? '' : `${say.partOfJointMail({ count: sheets.length })[language]}\n\n`;
    return {
      ...result,
      counts: countsAsNotice(addresses, result.refused, senderDomain(mail)),
      sha256: digest(`${subject}\n\n${text}`),
      textFor: ({ order }) => heading + parts.get(order ?? 0),
    };
  }

  /** Its secret follows from those of the orders' own links, so every try of one mail carries the same. */
  private jointLink(parcel: Parcel): string | null {
    const { jointLinks, clock } = this.context;
    const notices = parcel.map(({ notice }) => notice);
    if (notices.some(({ link }) => link === null)) return null;
    const token = digest(notices.map(({ link }) => link).join());
    const orders = notices.flatMap(({ order }) => order ?? []);
    jointLinks.add(token, orders, clock.now() + JOINT_LINK_LIFE);
    return `${this.links.pagesUrl()}/#/links/${token}`;
  }
}
