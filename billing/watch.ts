import type { Config } from '../core/config/model.ts';
import { type Day, dayOf } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { syncAlerts } from './alerts.ts';
import { reviewFleets } from './fleet/review.ts';
import { mailEndedMonths } from './reports/monthly-mail.ts';
import { dateWarnings } from './terms/warnings.ts';
import { inTurn } from './turns.ts';

function alertOnDates(context: Context): void {
  const { config, alerts, db } = context;
  db.transaction(() => {
    for (const alert of [...alerts.openOfKind('contract-ending'), ...alerts.openOfKind('budget-exceeded')]) {
      if (!config.contracts.has(alert.contract ?? '')) alerts.close(alert);
    }
    for (const contract of config.contracts.values()) {
      syncAlerts(alerts, 'contract-ending', contract.id, dateWarnings(context, contract));
    }
  });
}

/** Returns work that may be called often: it looks at the contracts once a day, and when the config has changed. */
export function contractWatch(context: Context, pagesUrl: () => string): () => Promise<void> {
  let seen: { config: Config; day: Day } | undefined;
  return async () => {
    const { config, clock } = context;
    const day = dayOf(clock.now(), config.timezone);
    if (seen?.config === config && seen.day === day) return;
    alertOnDates(context);
    await inTurn(context, () => reviewFleets(context, SYSTEM));
    await mailEndedMonths(context, pagesUrl());
    seen = { config, day };
  };
}
