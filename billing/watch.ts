import type { Config } from '../core/config/model.ts';
import { type Day, dayOf } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { dateWarnings } from './terms/warnings.ts';

function alertOnDates(context: Context): void {
  const { config, alerts, db } = context;
  const wanted = [...config.contracts.values()].flatMap((contract) =>
    [...dateWarnings(context, contract)].map(([topic, text]) => ({ subject: { contract: contract.id, topic }, text })),
  );
  db.transaction(() => {
    for (const alert of alerts.openOfKind('contract-ending')) {
      const holds = wanted.some(
        ({ subject }) => subject.contract === alert.contract && alert.key.endsWith(`:${subject.topic}`),
      );
      if (!holds) alerts.close(alert);
    }
    for (const { subject, text } of wanted) alerts.set('contract-ending', subject, text);
  });
}

/** Returns work that may be called often: it looks at the contracts once a day, and when the config has changed. */
export function contractWatch(context: Context): () => Promise<void> {
  let seen: { config: Config; day: Day } | undefined;
  return async () => {
    const { config, clock } = context;
    const day = dayOf(clock.now(), config.timezone);
    if (seen?.config === config && seen.day === day) return;
    alertOnDates(context);
    seen = { config, day };
  };
}
