import { LOSING_FUEL } from '../core/model/alert-kinds.ts';
import { joinTexts, type Text, untranslated } from '../core/text.ts';
import type { Context } from '../store/context.ts';
import type { Alert } from '../store/notices/alerts.ts';
import type { Matter } from './audience.ts';
import * as say from './phrases.ts';

/** Why alerts are being sent. It is also the type of a gateway's message, after `alert.`. */
export type Occasion = 'raised' | 'repeated' | 'digest' | 'test';

export interface Wording {
  /** One line, for a subject or a phone's lock screen. */
  headline: Text;
  /** Each alert in a sentence. */
  lines: Text[];
  /** A mail's text, with a link under each alert. */
  body: Text;
  /** Where a tap leads: to the vessel or order if there is only one, or else to the list. */
  page: string;
}

const ALERTS_PAGE = '#/alerts';
const TEST_PAGE = '#/notifications';

const stockLeft = (days: number): Text => (days < 1 ? say.dryToday() : say.dryInDays({ days }));

export function pageOf({ orders, config }: Context, alert: Alert): string {
  const number = alert.order === null ? undefined : orders.get(alert.order)?.number;
  if (number) return `#/orders/${encodeURIComponent(number)}`;
  return alert.vessel !== null && config.vessels.has(alert.vessel) ? `#/vessels/${alert.vessel}` : ALERTS_PAGE;
}

/** An alert that has become pressing also says how long the stock may last. */
function lineOf({ config }: Context, { alert, threatensHeat, days }: Matter): Text {
  const name = config.vessels.get(alert.vessel ?? '')?.name;
  const stock = days !== null && threatensHeat && !LOSING_FUEL.includes(alert.kind) ? [stockLeft(days)] : [];
  const text = joinTexts([alert.text, ...stock]);
  return name ? joinTexts([untranslated(name), text], ': ') : text;
}

function headlineOf(occasion: Occasion, lines: Text[]): Text {
  const count = lines.length;
  const only = count === 1 ? lines[0] : undefined;
  if (occasion === 'digest') return say.morningDigest({ count });
  if (occasion === 'repeated') return only ? say.stillOpen({ alert: only }) : say.manyStillOpen({ count });
  return only ?? say.manyAlerts({ count });
}

export function wordingOf(context: Context, occasion: Occasion, matters: Matter[], pagesUrl: string): Wording {
  const linkTo = (page: string): Text => untranslated(`${pagesUrl}/${page}`);
  if (occasion === 'test') {
    const lines = [say.testMessage()];
    return {
      headline: say.testHeadline(),
      lines,
      body: joinTexts([...lines, linkTo(TEST_PAGE)], '\n\n'),
      page: TEST_PAGE,
    };
  }
  const entries = matters.map((matter) => ({ line: lineOf(context, matter), page: pageOf(context, matter.alert) }));
  const lines = entries.map(({ line }) => line);
  const paragraphs = entries.map(({ line, page }) =>
    page === ALERTS_PAGE ? line : joinTexts([line, linkTo(page)], '\n'),
  );
  const repeats = matters.some(({ alert, threatensHeat }) => threatensHeat && !alert.acknowledged);
  const closing = joinTexts(
    [repeats ? say.repeatsUntilAcknowledged() : say.allAlerts(), linkTo(`${ALERTS_PAGE}\n`)],
    '\n',
  );
  const [firstPage = ALERTS_PAGE, ...otherPages] = new Set(entries.map(({ page }) => page));
  return {
    headline: headlineOf(occasion, lines),
    lines,
    body: joinTexts([...paragraphs, closing], '\n\n'),
    page: otherPages.length === 0 ? firstPage : ALERTS_PAGE,
  };
}
