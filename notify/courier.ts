import { found, messageOf } from '../core/errors.ts';
import { withoutCredentials } from '../core/log.ts';
import type { Order, OrderPurpose, OrderSheet } from '../core/model/orders.ts';
import { digest } from '../core/secrets.ts';
import { MINUTE, SECOND } from '../core/time.ts';
import { orderPdf } from '../exports/order-sheet.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger.ts';
import { type Channel, type Notice, withoutSecrets } from '../store/outbox.ts';
import { eventOf, letterOf, subjectOf } from './letter.ts';
import { sendMail } from './mail.ts';
import * as say from './phrases.ts';
import { postWebhook } from './webhook.ts';

export interface CourierLinks {
  sheetFor(order: Order, linkToken: string | null): OrderSheet;
  publish(topic: string, payload: string): Promise<string>;
  /** Runs in the transaction that marks the notice as sent. */
  accepted(notice: Notice, asSent: Order): void;
}

interface Sent {
  answer: string;
  text: string;
  to?: string[];
}

export const CHANNELS: Channel[] = ['email', 'webhook', 'mqtt'];
const FIRST_RETRY = 2 * SECOND;
const LONGEST_RETRY = 5 * MINUTE;
const AT_A_TIME = 4;
const MOST_SUBJECT_CHARACTERS = 150;
/** The channel was taken out of the config after the notice was queued. */
const NO_CHANNEL = null;

/** Empties the outbox. A notice is tried until it is taken, so a crash can repeat one but never lose one. */
export class Courier {
  constructor(
    private readonly context: Context,
    private readonly links: CourierLinks,
  ) {}

  /** Sends a few due notices. True if there may be more. */
  async deliver(channel: Channel): Promise<boolean> {
    const now = this.context.clock.now();
    const due = this.context.outbox.due(channel, now, now + LONGEST_RETRY, 5 * AT_A_TIME);
    // One notice per order at a time, so that a cancellation cannot overtake the order.
    const batch = due
      .filter(
        (notice, index) => notice.order === null || due.findIndex((other) => other.order === notice.order) === index,
      )
      .slice(0, AT_A_TIME);
    const results = await Promise.allSettled(batch.map((notice) => this.attempt(notice)));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return batch.length > 0;
  }

  private async attempt(notice: Notice): Promise<void> {
    const { orders, outbox, db } = this.context;
    // Proves that the outcome can be stored before anything is sent: with a full disk it would go out again and again.
    const trying = outbox.save({ ...notice, attempts: notice.attempts + 1 });
    const order = notice.order === null ? undefined : orders.get(notice.order);
    let sent: Sent | null;
    try {
      sent =
        notice.purpose === 'alert' || notice.purpose === 'message'
          ? await this.sendAlert(notice)
          : await this.sendOrder(notice, notice.purpose, found(order, notice.id));
    } catch (error) {
      db.transaction(() => this.failed(trying, order, withoutCredentials(messageOf(error)).slice(0, 300)));
      return;
    }
    db.transaction(() => (sent === NO_CHANNEL ? outbox.drop(trying) : this.succeeded(trying, order, sent)));
  }

  private async sendAlert({ uid, to, content }: Notice): Promise<Sent | null> {
    const { mail } = this.context.config;
    if (!mail || !content) return NO_CHANNEL;
    const language = content.language ?? this.context.config.language;
    const text = content.body[language];
    const { answer } = await sendMail(mail, {
      uid,
      to,
      subject: content.subject[language].slice(0, MOST_SUBJECT_CHARACTERS),
      text,
      attachments: (content.attachments ?? []).map(({ filename, contentType, base64 }) => ({
        filename,
        contentType,
        content: Buffer.from(base64, 'base64'),
      })),
    });
    return { answer, text };
  }

  private async sendOrder(notice: Notice, purpose: OrderPurpose, order: Order): Promise<Sent | null> {
    const { mail, suppliers } = this.context.config;
    const supplier = suppliers.get(order.supplier.id);
    const sheet = this.links.sheetFor(order, notice.link);
    if (notice.channel !== 'email') {
      const text = eventOf(sheet, purpose, notice);
      if (notice.channel === 'webhook')
        return supplier?.webhook ? { text, answer: await postWebhook(supplier.webhook, notice.uid, text) } : NO_CHANNEL;
      return supplier?.mqttTopic ? { text, answer: await this.links.publish(supplier.mqttTopic, text) } : NO_CHANNEL;
    }
    const to = (purpose === 'emergency' ? supplier?.emergencyEmail : supplier?.email) ?? [];
    if (!mail || to.length === 0) return NO_CHANNEL;
    const { language } = order.supplier;
    const attachments = ['order', 'escalation', 'emergency'].includes(purpose)
      ? [
          { filename: `${order.number}.pdf`, content: await orderPdf(sheet, language), contentType: 'application/pdf' },
          {
            filename: `${order.number}.xml`,
            content: (await import('../exports/ubl.ts')).ublOrder(sheet),
            contentType: 'application/xml',
          },
        ]
      : [];
    const [subject, text] = [subjectOf(sheet, purpose, language), letterOf(sheet, purpose)];
    const { answer, accepted } = await sendMail(mail, { uid: notice.uid, to, subject, text, attachments });
    return { answer, text: `${subject}\n\n${text}`, to: accepted };
  }

  private succeeded(notice: Notice, order: Order | undefined, { answer, text, to = notice.to }: Sent): void {
    const { outbox, ledger, alerts, clock } = this.context;
    // The evidence is shown to people who must not be able to act as the supplier.
    const receipt = {
      at: clock.now(),
      answer,
      text: notice.link ? text.replaceAll(notice.link, '…') : text,
      sha256: digest(text),
    };
    const sent = outbox.save({ ...withoutSecrets(notice), to, state: 'sent', error: null, receipt });
    if (notice.channel === 'email') alerts.set('service', { topic: 'mail' }, null);
    const about = notice.content?.about ?? (order && `order:${order.id}`);
    if (notice.content && about) {
      const said = say.sent({ subject: notice.content.subject, to: to.join(', '), channel: notice.channel });
      ledger.record(SYSTEM, about, 'notice-sent', said, {
        order: notice.order,
        detail: { notice: notice.uid, ...receipt },
      });
    }
    if (order) alerts.set('notice-failed', { order: order.id, topic: notice.channel }, null);
    if (!order || notice.purpose === 'alert' || notice.purpose === 'message') return;
    const sheet = this.links.sheetFor(order, null);
    const subject = {
      en: subjectOf(sheet, notice.purpose, 'en'),
      es: subjectOf(sheet, notice.purpose, 'es'),
      ca: subjectOf(sheet, notice.purpose, 'ca'),
    };
    ledger.record(
      SYSTEM,
      `order:${order.id}`,
      'notice-sent',
      say.sent({ subject, to: to.join(', '), channel: notice.channel }),
      { order: order.id, detail: { notice: notice.uid, ...receipt } },
    );
    this.links.accepted(sent, order);
  }

  private failed(notice: Notice, order: Order | undefined, cause: string): void {
    const { outbox, alerts, clock, log } = this.context;
    if (outbox.get(notice.id)?.state !== 'queued') return;
    if (cause !== notice.error) log.warn(`A notice by ${notice.channel} failed and will be retried: ${cause}`);
    outbox.save({
      ...notice,
      error: cause,
      nextAt: clock.now() + Math.min(LONGEST_RETRY, FIRST_RETRY * 2 ** (notice.attempts - 1)),
    });
    if (order)
      alerts.set(
        'notice-failed',
        { vessel: order.vessel, order: order.id, topic: notice.channel },
        say.failed({ number: order.number, channel: notice.channel, cause }),
      );
    else alerts.set('service', { topic: 'mail' }, say.alertsFailing({ cause }));
  }
}
