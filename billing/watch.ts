import type { Config } from '../core/config/model.ts';
import { type Day, dayOf } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { syncAlerts } from './alerts.ts';
import { budgetWarning, type ExpectedUse } from './budget.ts';
import { reviewFleets } from './fleet/review.ts';
import { announceWhatIsDue } from './logbook/due.ts';
import { mailEndedMonths } from './reports/monthly-mail.ts';
import { dateWarnings } from './terms/warnings.ts';
import { inTurn } from './turns.ts';

const CONTRACT_ALERTS = ['contract-ending', 'budget-exceeded', 'budget-short'] as const;

function alertOnDates(context: Context): void {
  const { config, alerts, db } = context;
  db.transaction(() => {
    for (const alert of CONTRACT_ALERTS.flatMap((kind) => alerts.openOfKind(kind))) {
      if (!config.contracts.has(alert.contract ?? '')) alerts.close(alert);
    }
    for (const contract of config.contracts.values()) {
      syncAlerts(alerts, 'contract-ending', contract.id, dateWarnings(context, contract));
    }
  });
}

/** Returns work that may be called often: it looks at the contracts once a day, and when the config has changed. */
export function contractWatch(context: Context, pagesUrl: () => string, expectedUse: ExpectedUse): () => Promise<void> {
  let seen: { config: Config; day: Day } | undefined;
  return async () => {
    const { config, clock } = context;
    const day = dayOf(clock.now(), config.timezone);
    if (clock.doubt || (seen?.config === config && seen.day === day)) return;
    alertOnDates(context);
    context.db.transaction(() => announceWhatIsDue(context));
    for (const contract of config.contracts.values())
      context.alerts.set(
        'budget-short',
        { contract: contract.id },
        await budgetWarning(context, contract, expectedUse),
      );
    await inTurn(context, () => reviewFleets(context, SYSTEM));
    await mailEndedMonths(context, pagesUrl());
    seen = { config, day };
  };
}
