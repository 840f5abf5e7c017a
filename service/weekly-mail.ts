import type { Vessel } from '../core/config/model.ts';
import { unitLabel } from '../core/model/units.ts';
import type { Text } from '../core/template.ts';
import { joinTexts, untranslated } from '../core/text.ts';
import { atLocalTime, dayOf, weekdayIndex } from '../core/time.ts';
import type { Outlook } from '../reorder/stock/outlook.ts';
import type { Outlooks } from '../reorder/stock/outlooks.ts';
import type { Context } from '../store/context.ts';
import * as say from './phrases.ts';

const KEY = 'weekly-mail';
const MOST_LISTED = 50;

function stockLine(vessel: Vessel, outlook: Outlook | undefined): Text {
  const { name } = vessel;
  if (typeof outlook?.level !== 'number') return say.noLevel({ name });
  const stock = say.stock({ name, level: outlook.level, unit: unitLabel(vessel.unit) });
  return outlook.autonomy ? joinTexts([stock, say.lasts({ days: outlook.autonomy.expected })], ', ') : stock;
}

/** Each Monday morning, a mail with the stocks. Its absence is the sign. */
export function mailTheWeek(context: Context, outlooks: Outlooks, pagesUrl: string): void {
  const { config, clock, meta, outbox, alerts, db } = context;
  const to = config.alerts.weeklyMail ?? [];
  if (!config.mail || to.length === 0 || clock.doubt) return;
  const today = dayOf(clock.now(), config.timezone);
  const monday = today - weekdayIndex(today);
  if (meta.get(KEY, 0) === monday || clock.now() < atLocalTime(monday, config.alerts.digestAt, config.timezone)) return;
  const daysOf = ({ id }: Vessel): number => outlooks.cached(id)?.autonomy?.expected ?? 0;
  const vessels = [...config.vessels.values()].sort((a, b) => daysOf(a) - daysOf(b));
  const lines = vessels
    .slice(0, MOST_LISTED)
    .map((vessel) => stockLine(vessel, outlooks.cached(vessel.id) ?? outlooks.assess(vessel, clock.now())));
  if (vessels.length > MOST_LISTED) lines.push(say.andOthers({ count: vessels.length - MOST_LISTED }));
  const count = alerts.newest({ state: 'open' }, { limit: 0, offset: 0 }).total;
  const subject = count > 0 ? say.weekWithAlerts({ count }) : say.weekSubject();
  const body = joinTexts([joinTexts(lines, '\n'), say.everyMonday(), untranslated(pagesUrl)], '\n\n');
  db.transaction(() => {
    outbox.queueMail({ to, language: config.language, subject, body }, clock.now());
    meta.set(KEY, monday);
  });
}
