import { corrected, FOREVER, isSame, type Span } from '../../contract/periods.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { type NewTerms, newTermsSchema } from '../../core/config/contract-changes.ts';
import { withTerms } from '../../core/config/contract-on.ts';
import { contractName } from '../../core/config/model.ts';
import { found, invalid, invalidField } from '../../core/errors.ts';
import { RECORDED_KEYS, type RecordedKey, type TermsPeriod } from '../../core/model/terms.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Day, dayOf, startOfDay } from '../../core/time.ts';
import { assessDelays } from '../../reorder/penalties/delay.ts';
import type { Context } from '../../store/context.ts';
import { reviewLots } from '../fleet/review.ts';
import { inTurn } from '../turns.ts';
import { changedTerms, type Effects, effectsOf } from './effects.ts';
import { configuredPeriods, historyOf, TermsHistory } from './history.ts';
import * as say from './phrases.ts';
import { supposing } from './supposing.ts';

type Figures = Record<string, unknown>;

/** New terms from a day, or the correction of a mistake. With no `from` it corrects today's value since it has held. */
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

/** What an amendment needs written into the config: that day's change, or with no day the contract's own keys. */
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

/** Since when the terms that are given have had today's values. Earlier periods had others, which were not the mistake. */
function originOf({ clock }: Context, history: TermsHistory, given: Amendment['terms'] = {}): Instant {
  const past = history.periods.filter(({ from }) => from <= clock.now());
  const { terms: today } = history.periodAt(clock.now());
  const origins = RECORDED_KEYS.filter((key) => key in definedIn(given as NewTerms)).map(
    (key) => past[past.findLastIndex(({ terms }) => !isSame(terms[key], today[key])) + 1]?.from ?? 0,
  );
  if (new Set(origins).size > 1) throw invalid(say.differentOrigins());
  return origins[0] ?? 0;
}

/** The first instant that an amendment reaches, and the day of the config's change that it makes or mends, if any. */
function startOf(
  context: Context,
  history: TermsHistory,
  amendment: Amendment,
): { at: Instant; from: Day | undefined } {
  const { contract } = history;
  const zone = context.config.timezone;
  const { from, until, terms = {} } = amendment;
  if (from !== undefined && from > (contract.start ?? Number.NEGATIVE_INFINITY))
    return { at: startOfDay(from, zone), from };
  if (from !== undefined || until !== undefined) return { at: 0, from: undefined };
  const at = originOf(context, history, terms);
  const setBy = (contract.changes ?? [])
    .filter((change) => change.from <= dayOf(context.clock.now(), zone))
    .filter((change) => Object.keys(definedIn(terms as NewTerms)).some((key) => key in definedIn(change)))
    .map((change) => change.from);
  return { at, from: at > 0 && setBy.length > 0 ? Math.max(...setBy) : undefined };
}

function planOf(context: Context, history: TermsHistory, amendment: Amendment): Plan {
  const { config, clock } = context;
  const { contract } = history;
  const { until, reason, fromConfig = [] } = amendment;
  const { at, from } = startOf(context, history, amendment);
  if (until !== undefined && (until >= dayOf(clock.now(), config.timezone) || until < (amendment.from ?? until)))
    throw invalidField('until', say.badLastDay());
  const span = {
    from: at,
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

function reachOf({ config }: Context, { from, to }: Span): Text {
  const since = from === 0 ? say.fromTheStart() : say.fromDay({ day: dayOf(from, config.timezone) });
  return to === FOREVER ? since : say.untilDay({ since, day: dayOf(to - 1, config.timezone) });
}

/** What the amendment would change. Nothing is stored. */
export async function previewAmendment(context: Context, contract: Contract, amendment: Amendment): Promise<Effects> {
  const history = historyOf(context, contract);
  const plan = planOf(context, history, amendment);
  const periods = [...amendedBy(plan, history).periods];
  const supposed = supposing(context, 'terms', { of: (id) => (id === contract.id ? periods : context.terms.of(id)) });
  const effects = await effectsOf(context, supposed, contract);
  return { ...effects, summary: [...effects.summary, say.reaches({ reach: reachOf(context, plan.span) })] };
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
    const effects = await previewAmendment(context, contract, amendment);
    const since = context.clock.now();
    if (plan.edit) await writeConfig(plan.edit);
    db.transaction(() => {
      const after = amendedBy(plan, historyOf(context, contract)).periods;
      terms.set(contract.id, after);
      const changed = changedTerms(history, new TermsHistory(history.contract, after));
      const text = say.amended({
        contract: contractName(contract),
        terms: changed.length > 0 ? joinTexts(changed, '; ') : say.namesOf(plan.keys),
        reach: reachOf(context, plan.span),
        reason: amendment.reason,
      });
      const detail = { before: history.periods, after, months: effects.months, since };
      ledger.record(actor, `contract:${contract.id}`, 'terms-amended', text, { detail });
      assessDelays(context, context.orders.lateSince(contract.id, 0), 0, actor);
    });
    if (contract.kind === 'fleet') await reviewLots(context, contract, actor);
    return effects;
  });
}
