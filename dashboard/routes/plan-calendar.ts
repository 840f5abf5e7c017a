import { z } from 'zod';
import { Refusal } from '../../core/errors.ts';
import { type Language, phrase } from '../../core/text.ts';
import { CalendarFeeds } from '../../store/accounts/calendar-feeds.ts';
import type { Logins } from '../accounts/logins.ts';
import { allows, type Who } from '../accounts/roles.ts';
import { type Api, Download } from '../api.ts';
import type { Services } from '../services.ts';
import { type PlanQuery, planRows } from '../views/plan.ts';
import * as wire from '../wire.ts';
import { planQuery } from './plan.ts';

const feedGone = phrase(
  'This calendar address no longer works. Make a new one on the plan page.',
  'Esta dirección de calendario ya no funciona. Cree otra en la página del plan.',
  'Aquesta adreça de calendari ja no funciona. Creeu-ne una altra a la pàgina del pla.',
);

const calendarQuery = planQuery.extend(wire.fileLanguage);

async function calendarFile(services: Services, who: Who, query: PlanQuery, language: Language): Promise<Download> {
  const { planCalendar } = await import('../../exports/plan-calendar.ts');
  const settings = { language, now: services.context.clock.now(), pagesUrl: services.pagesUrl() };
  return new Download(
    'plan.ics',
    'text/calendar; charset=utf-8',
    planCalendar(planRows(services, who, query), settings),
  );
}

export function calendarRoutes(api: Api): void {
  const { services } = api;
  const feeds = new CalendarFeeds(services.context.meta);

  api.route(
    'GET /plan.ics',
    { summary: 'The plan as an iCalendar file', access: 'people', query: calendarQuery },
    ({ who, query, language }) => calendarFile(services, who, query, query.lang ?? language),
  );

  api.route('GET /plan/feed', { summary: 'Whether one has a calendar address', access: 'people' }, ({ who }) => ({
    exists: feeds.has(who.name),
  }));

  api.route(
    'POST /plan/feed',
    { summary: "Makes a secret calendar address for one's own plan, ending the former", access: 'people', status: 201 },
    ({ who, language }) => ({
      url: `${services.pagesUrl()}/calendar/${feeds.renew(who.name)}/plan.ics?lang=${language}`,
    }),
  );

  api.route('DELETE /plan/feed', { summary: "Ends one's calendar address", access: 'people' }, ({ who }) =>
    feeds.revoke(who.name),
  );
}

/** A calendar app can send neither a header nor a cookie, so the address itself is the secret. It opens nothing else. */
export function calendarFeedRoutes(api: Api, logins: Logins): void {
  const { services } = api;
  const feeds = new CalendarFeeds(services.context.meta);
  api.route(
    'GET /calendar/:token/plan.ics',
    {
      summary: 'The plan as its owner sees it, for a calendar app',
      access: 'link',
      params: z.object({ token: z.string() }),
      query: calendarQuery,
    },
    ({ params, query, language, request }) => {
      const owner = feeds.ownerOf(params.token);
      const who = owner === undefined ? undefined : logins.whoIsNamed(owner);
      if (who && allows('people', who)) return calendarFile(services, who, query, query.lang ?? language);
      const refusal = logins.refuse(request.ip, feedGone());
      throw refusal.code === 'too-many' ? refusal : new Refusal('not-found', feedGone());
    },
  );
}
