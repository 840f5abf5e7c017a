import { corrected, FOREVER, isSame, type Span } from '../../contract/periods.ts';
import type { Contract } from '../../core/config/contract.ts';
import { type NewTerms, newTermsSchema } from '../../core/config/contract-changes.ts';
import { withTerms } from '../../core/config/contract-on.ts';
import { contractName } from '../../core/config/model.ts';
import { found, invalid } from '../../core/errors.ts';
import { RECORDED_KEYS, type RecordedKey, type TermsPeriod } from '../../core/model/terms.ts';
import type { Text } from '../../core/text.ts';
import { type Day, dayOf, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { reviewLots } from '../fleet/review.ts';
import { inTurn } from '../turns.ts';
import { type Effects, effectsOf } from './effects.ts';
import { configuredPeriods, historyOf, TermsHistory } from './history.ts';
import * as say from './phrases.ts';

type Figures = Record<string, unknown>;

/** New terms from a day, or the correction of a mistake. With no `from` it reaches back to the contract's start. */
export interface Amendment {
  from?: Day | undefined;
  /** A past day. The correction then ends with it, and the config is left as it is. */
  until?: Day | undefined;
  /** The new values. Of a price or a budget, only the figures that change need be given. */
  terms?:
    | (Pick<NewTerms, 'supplier' | 'vatPercent' | 'value'> & {
        budget?: Figures | undefined;
        price?: Figures | undefined;
        fuels?: Record<string, { price: Figures }> | undefined;
      })
    | undefined;
  /** Terms for which the past is to follow what the config already says. */
  fromConfig?: RecordedKey[] | undefined;
  reason: string;
}

/** What an amendment needs written into the config: a dated change, or with no day the contract's own keys. */
export interface ConfigEdit {
  from: Day | undefined;
  terms: NewTerms;
  reason: string;
}

interface Plan {
  keys: RecordedKey[];
  span: Span;
  source: TermsPeriod[];
  edit: ConfigEdit | null;
}

/** A rule of another kind replaces the old one; otherwise its figures are laid over it. */
function overlaid(old: Figures | undefined, given: Figures | undefined): Figures | undefined {
  return given && (given.kind === undefined || given.kind === old?.kind ? { ...old, ...given } : given);
}

function wholeTerms({ config }: Context, before: Contract, given: Amendment['terms'] = {}): NewTerms {
  const fuels = Object.entries(given.fuels ?? {}).map(([id, { price }]) => {
    const fuel = found(Object.hasOwn(before.fuels, id) ? before.fuels[id] : null, id);
    return [id, { price: overlaid(fuel.price ?? before.price, price) }];
  });
  const parsed = newTermsSchema.safeParse({
    ...given,
    budget: overlaid(before.budget, given.budget),
    price: overlaid(before.price, given.price),
    fuels: fuels.length > 0 ? Object.fromEntries(fuels) : undefined,
  });
  if (!parsed.success) {
    const keys = parsed.error.issues.map((issue) => [...issue.path, ...('keys' in issue ? issue.keys : [])].join('.'));
    throw invalid(say.badTerms({ keys: keys.join(', ') }));
  }
  const { supplier } = parsed.data;
  if (supplier !== undefined && !config.suppliers.has(supplier)) throw invalid(say.unknownSupplier({ supplier }));
  return parsed.data;
}

const definedIn = (terms: NewTerms): NewTerms =>
  Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));

function planOf(context: Context, history: TermsHistory, amendment: Amendment): Plan {
  const { config, clock } = context;
  const { contract } = history;
  const { until, reason, fromConfig = [] } = amendment;
  const isFromStart = amendment.from === undefined || amendment.from <= (contract.start ?? Number.NEGATIVE_INFINITY);
  const from = isFromStart ? undefined : amendment.from;
  if (until !== undefined && (until >= dayOf(clock.now(), config.timezone) || until < (amendment.from ?? until)))
    throw invalid(say.badLastDay());
  const span = {
    from: from === undefined ? 0 : startOfDay(from, config.timezone),
    to: until === undefined ? FOREVER : startOfDay(until + 1, config.timezone),
  };
  const terms = wholeTerms(context, history.at(span.from), amendment.terms);

  const keys = RECORDED_KEYS.filter((key) => key in definedIn(terms) || fromConfig.includes(key));
  if (keys.length === 0) throw invalid(say.nothingGiven());

  const changes = contract.changes ?? [];
  let amended = withTerms(contract, terms);
  if (until !== undefined)
    amended = { ...amended, changes: changes.map((change) => ({ ...change, ...definedIn(terms) })) };
  else if (from !== undefined) amended = { ...contract, changes: [...changes, { from, ...terms }] };
  const source = configuredPeriods(config, amended);
  const isInConfig = until !== undefined || isSame(source, configuredPeriods(config, contract));
  return { keys, span, source, edit: isInConfig ? null : { from, terms, reason } };
}

function amendedBy({ keys, span, source }: Plan, history: TermsHistory): TermsHistory {
  return new TermsHistory(history.contract, corrected(history.periods, source, keys, span));
}

/** What the amendment would change. Nothing is stored. */
export function previewAmendment(context: Context, contract: Contract, amendment: Amendment): Promise<Effects> {
  const history = historyOf(context, contract);
  return effectsOf(context, history, amendedBy(planOf(context, history, amendment), history));
}

function reachOf({ from, until }: Amendment): Text {
  const since = from === undefined ? say.fromTheStart() : say.fromDay({ day: from });
  return until === undefined ? since : say.untilDay({ since, day: until });
}

/**
 * The only way in which terms reach the past. The config is written first, since it may refuse. A closed month stays
 * as it is, and what it now gets wrong is put right in an open one.
 */
export function amendTerms(
  context: Context,
  contract: Contract,
  amendment: Amendment,
  writeConfig: (edit: ConfigEdit) => Promise<void>,
  actor: string,
): Promise<Effects> {
  const { terms, ledger, db } = context;
  return inTurn(context, async () => {
    const history = historyOf(context, contract);
    const plan = planOf(context, history, amendment);
    const effects = await effectsOf(context, history, amendedBy(plan, history));
    const since = context.clock.now();
    if (plan.edit) await writeConfig(plan.edit);
    db.transaction(() => {
      const after = amendedBy(plan, historyOf(context, contract)).periods;
      terms.set(contract.id, after);
      const text = say.amended({
        contract: contractName(contract),
        terms: say.namesOf(plan.keys),
        reach: reachOf(amendment),
        reason: amendment.reason,
      });
      const detail = { before: history.periods, after, months: effects.months, since };
      ledger.record(actor, `contract:${contract.id}`, 'terms-amended', text, { detail });
    });
    if (contract.kind === 'fleet') await reviewLots(context, contract, actor);
    return effects;
  });
}
