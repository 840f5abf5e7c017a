import { readConfigText } from '../../core/config/yaml-source.ts';
import type { Api } from '../api.ts';
import { clockConfirmed } from '../phrases.ts';
import type { Services } from '../services.ts';
import { hasOwnChannel } from '../settings/checklist.ts';
import { refusedLoginsView } from '../settings/discovery.ts';
import { indentOfVessels, snippetFor } from '../settings/snippet.ts';
import { formerVessels } from '../settings/warnings.ts';
import { dated } from '../wire.ts';

const MOST_SHOWN = 100;

/** This page is where a broken config is reported, so it must open without one. */
function configTextOf({ configFile }: Services): string {
  try {
    return configFile === undefined ? '' : readConfigText(configFile);
  } catch {
    return '';
  }
}

function commissioningView(services: Services) {
  const { unmatched, config } = services.context;
  const { loadedAt, errorTexts, needsRestart } = services.configStatus;
  const indent = indentOfVessels(configTextOf(services));
  return {
    config: {
      loadedAt: dated(loadedAt),
      errors: errorTexts,
      needsRestart,
      notes: config.notes,
      warnings: config.doubts.map(({ text }) => text),
    },
    ...services.status(),
    /** False while no order or alert has any way out, so that an idle outbox is not shown as a working one. */
    canNotify: config.mail !== undefined || [...config.suppliers.values()].some(hasOwnChannel),
    refusedLogins: refusedLoginsView(services),
    unmatchedTotal: unmatched.total(),
    unmatched: unmatched
      .recent()
      .slice(0, MOST_SHOWN)
      .map((message) => ({
        ...message,
        time: dated(message.time),
        snippet: message.vessel === null ? snippetFor(message, config.vessels.keys(), indent) : null,
      })),
    removedVessels: formerVessels(services.context),
  };
}

export type CommissioningView = ReturnType<typeof commissioningView>;

export function commissioningRoutes(api: Api): void {
  const { services } = api;
  api.route(
    'GET /commissioning',
    { summary: 'The state of the config and of each part, and messages that gave no reading', access: 'operators' },
    () => commissioningView(services),
  );
  api.route(
    'POST /config/reload',
    { summary: 'Reads the config again; a bad one leaves the running config in force', access: 'admins' },
    async ({ who }) => {
      await services.reload({ actor: who.name });
      return commissioningView(services).config;
    },
  );

  api.route(
    'POST /clock/confirm',
    { summary: "Says that the machine's clock is right, which ends the doubt about it", access: 'admins' },
    ({ who }) => {
      const { clock, ledger } = api.services.context;
      if (clock.doubt) ledger.record(who.name, 'service', 'clock-confirmed', clockConfirmed());
      clock.believe();
      return { now: new Date(clock.now()) };
    },
  );
}
