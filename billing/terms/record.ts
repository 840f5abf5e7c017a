import { continueFrom, differingKeys, isSame, joinEqual, periodAt } from '../../contract/periods.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import type { TermsPeriod } from '../../core/model/terms.ts';
import { joinTexts } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { changedTerms } from './effects.ts';
import { configuredPeriods, TermsHistory, withTaxId } from './history.ts';
import { recordMemberships } from './memberships.ts';
import * as say from './phrases.ts';
import { periodsBeforeRecord } from './unrecorded.ts';

/** For this long after it first appears, a contract under which nothing has happened is a draft with no past. */
const DRAFT_FOR = DAY;

/** The names by which lists call a fuel, and a tax id that was missing, are no terms: they hold for the past too. */
function withPresentNames({ config }: Context, contract: Contract, period: TermsPeriod): TermsPeriod {
  const fuels = Object.entries(period.terms.fuels).map(([id, fuel]) => [
    id,
    { ...fuel, names: contract.fuels[id]?.names ?? fuel.names },
  ]);
  const supplier = withTaxId(config, period.terms.supplier);
  return { ...period, terms: { ...period.terms, supplier, fuels: Object.fromEntries(fuels) } };
}

function recordContract(context: Context, contract: Contract): void {
  const { config, clock, terms, meta, ledger } = context;
  const now = clock.now();
  const configured = configuredPeriods(config, contract);
  const stored = terms.of(contract.id);
  const firstSeenKey = `contract-first-seen:${contract.id}`;
  if (!stored) meta.set(firstSeenKey, now);
  const isDraft = now - meta.get(firstSeenKey, 0) < DRAFT_FOR && !terms.isUsed(contract.id);
  const past = isDraft ? configured : (stored ?? periodsBeforeRecord(context, contract, configured));
  const recorded = joinEqual(past.map((period) => withPresentNames(context, contract, period)));
  // What has been ordered or supplied is the past, even in this very millisecond or by a station's fast clock.
  const from = Math.max(now, (terms.lastActivity(contract.id) ?? 0) + 1);
  const periods = continueFrom(recorded, configured, from);
  if (isSame(periods, stored)) return;
  terms.set(contract.id, periods);

  const before = periodAt(recorded, from).terms;
  const after = periodAt(periods, from).terms;
  const keys = differingKeys(before, after);
  if (keys.length === 0) return;
  const changed = changedTerms(new TermsHistory(contract, recorded), new TermsHistory(contract, periods));
  const told = changed.length > 0 ? joinTexts(changed, '; ') : say.namesOf(keys);
  const text = say.edited({ contract: contractName(contract), terms: told });
  ledger.record(SYSTEM, `contract:${contract.id}`, 'terms-edited', text, { detail: { before, after } });
}

/**
 * Notes what the config now says, whenever one is taken into use. It holds from this moment on: only a manager's
 * correction (see amend.ts) changes what was recorded for the past.
 */
export function recordTerms(context: Context): void {
  context.db.transaction(() => {
    for (const contract of context.config.contracts.values()) recordContract(context, contract);
    recordMemberships(context);
  });
}
