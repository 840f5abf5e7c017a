import { fold, groupBy } from '../../core/collections.ts';
import { logbookKindsOf } from '../../core/config/catalogues.ts';
import type { Config } from '../../core/config/model.ts';
import type { LogEntry } from '../../core/model/logbook.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts, untranslated } from '../../core/text.ts';
import { type Day, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';

const threadOf = ({ about, kind, title }: LogEntry): string => `${about.type} ${about.id} ${kind} ${fold(title ?? '')}`;

/** Such as "School · Licence · ADR". */
export function nameOfEntry(config: Config, { about, kind, title }: LogEntry): Text {
  const kindName = logbookKindsOf(config).get(kind)?.name ?? untranslated(kind);
  return joinTexts([untranslated(about.name), kindName, ...(title ? [untranslated(title)] : [])], ' · ');
}

/** When each entry that nothing has followed up falls due, by its id. */
export function dueDays({ config, logbook }: Context): Map<number, Day> {
  const kinds = logbookKindsOf(config);
  const latest = [...groupBy(logbook.standing(), threadOf).values()].flatMap((thread) => thread.slice(0, 1));
  return new Map(
    latest.flatMap(({ id, kind, day, result, nextDue }): [number, Day][] => {
      const followUp = result === 'failed' ? kinds.get(kind)?.followUpDays : undefined;
      const due = nextDue ?? (followUp === undefined ? null : day + followUp);
      return due === null ? [] : [[id, due]];
    }),
  );
}

/** Leaves one alert open for each entry that is due, or soon will be. */
export function announceWhatIsDue(context: Context): void {
  const { config, clock, logbook, alerts } = context;
  const today = dayOf(clock.now(), config.timezone);
  const kinds = logbookKindsOf(config);
  const due = dueDays(context);
  const known = { vessel: config.vessels, contract: config.contracts, supplier: config.suppliers };
  const announced = logbook
    .standing()
    .filter(
      ({ id, kind, about }) =>
        known[about.type].has(about.id) &&
        today >= (due.get(id) ?? Number.POSITIVE_INFINITY) - (kinds.get(kind)?.warnDays ?? 0),
    );
  for (const alert of alerts.openOfKind('logbook-due')) {
    if (!announced.some(({ id }) => alert.key.endsWith(`:${id}`))) alerts.close(alert);
  }
  for (const entry of announced) {
    const { id, about, nextDue, day } = entry;
    const what = nameOfEntry(config, entry);
    const subject = about.type === 'supplier' ? {} : { [about.type]: about.id };
    alerts.set(
      'logbook-due',
      { ...subject, topic: String(id) },
      nextDue === null ? say.notPutRight({ what, day }) : say.fallsDue({ what, day: nextDue }),
    );
  }
}
