import { groupBy } from '../core/collections.ts';
import { joinTexts, type Text, untranslated } from '../core/text.ts';
import type { Alert } from '../store/alerts.ts';
import type { Context } from '../store/context.ts';
import * as say from './phrases.ts';

const AT_A_TIME = 500;
/** More than these at once go as one mail, so that a dead gateway does not send hundreds. */
const MOST_SEPARATE = 5;

function lineOf({ config }: Context, alert: Alert): Text {
  const name = config.vessels.get(alert.vessel ?? '')?.name;
  return name ? joinTexts([untranslated(name), alert.text], ': ') : alert.text;
}

/** Queues each new alert, once, for the maintenance contacts. */
export function announceAlerts(context: Context, pagesUrl: string): void {
  const { alerts, outbox, config, clock, db } = context;
  const fresh = alerts.where('announced = 0 ORDER BY id LIMIT ?', AT_A_TIME);
  if (fresh.length === 0) return;
  const contactsOf = (alert: Alert): string =>
    [...new Set([...config.maintenance, ...(config.vessels.get(alert.vessel ?? '')?.site.maintenance ?? [])])].join();
  db.transaction(() => {
    for (const alert of fresh) alerts.save({ ...alert, announced: true });
    const worthSending = config.mail
      ? fresh.filter((alert) => alert.closedAt === null && contactsOf(alert) !== '')
      : [];
    for (const [contacts, own] of groupBy(worthSending, contactsOf)) {
      for (const batch of own.length > MOST_SEPARATE ? [own] : own.map((alert) => [alert])) {
        const lines = batch.map((alert) => lineOf(context, alert));
        const subject = joinTexts([
          untranslated('[silowatch]'),
          lines.length === 1 && lines[0] ? lines[0] : say.manyAlerts({ count: lines.length }),
        ]);
        const body = joinTexts([...lines, untranslated(`${pagesUrl}/#/alerts\n`)], '\n\n');
        outbox.queue(
          {
            purpose: 'alert',
            order: null,
            channel: 'email',
            to: contacts.split(','),
            content: { subject, body },
            link: null,
          },
          clock.now(),
        );
      }
    }
  });
}
