import { ruleForFuel } from '../../contract/price.ts';
import type { Contract } from '../../core/config/contract.ts';
import { conflict } from '../../core/errors.ts';
import type { FileHints } from '../../core/files/table.ts';
import { type FleetImport, type Refuelling, type Sale, saleOf, type Vehicle } from '../../core/model/billing.ts';
import { inSlices } from '../../core/slices.ts';
import { joinTexts } from '../../core/text.ts';
import { DAY, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { PriceBook } from '../prices/price-book.ts';
import { historyOf, type TermsHistory } from '../terms/history.ts';
import { inTurn } from '../turns.ts';
import { isOutsideDates } from './checks.ts';
import { type ListSetting, readSales, readVehicles } from './files.ts';
import { correctedBy, LIKENESSES, StoredSales, saysMore, type Versions } from './matching.ts';
import * as say from './phrases.ts';
import { fleetsOf, fuelOf, Register } from './register.ts';
import { reviewLots } from './review.ts';
import { changeVehicles } from './vehicles.ts';

export interface ImportResult {
  /** The list's number, by which it can be withdrawn. Null if an earlier list held exactly these lines. */
  id: number | null;
  added: Refuelling[];
  /** Sales that were already here, and that the list tells differently. */
  corrected: Refuelling[];
  /** All the lines that were already here, corrected or not. */
  known: number;
}

function settingFor({ config, clock }: Context, lots: readonly Contract[], { dates, decimal }: FileHints): ListSetting {
  return {
    lots: lots.map(({ fuels }) => ({ fuels })),
    hints: { dates, decimal },
    timezone: config.timezone,
    now: clock.now(),
  };
}

/** For each line, the stored sale that it repeats, if any. */
async function matchesFor(
  context: Context,
  lots: Contract[],
  named: Contract,
  lines: Sale[],
  among: 'versions' | 'lapsed',
): Promise<Map<Sale, Versions>> {
  const stored = new StoredSales(lots, new Register(context, named), context.config.timezone);
  const first = lines.reduce((earliest, { time }) => Math.min(earliest, time), Number.MAX_SAFE_INTEGER);
  const last = lines.reduce((latest, { time }) => Math.max(latest, time), 0);
  for (const { id } of lots) {
    await inSlices(context.refuellings[among](id, first - 2 * DAY, last + 2 * DAY), (sale) => stored.add(sale));
  }
  const matches = new Map<Sale, Versions>();
  for (const isAlike of LIKENESSES) {
    await inSlices(lines, (line) => {
      const versions = matches.has(line) ? undefined : stored.take(line, isAlike);
      if (versions) matches.set(line, versions);
    });
  }
  return matches;
}

/** A new sale goes to a lot that sells its fuel, and among those to one that was running on the day. */
function newSale(
  line: Sale,
  lots: readonly TermsHistory[],
  book: PriceBook,
  zone: string,
): Omit<Refuelling, 'id' | 'key'> {
  const day = dayOf(line.time, zone);
  const terms = lots.map((lot) => lot.at(line.time));
  const selling = terms.filter((lot) => fuelOf(lot, line.product));
  const candidates = selling.length > 0 ? selling : terms;
  const contract = (candidates.find((lot) => !isOutsideDates(lot, day)) ?? candidates[0]) as Contract;
  const rule = ruleForFuel(contract, fuelOf(contract, line.product));
  const newestReference = rule?.kind === 'reference' ? book.before(rule, day + 1)?.day : undefined;
  return { ...line, contract: contract.id, newestReference, findings: [] };
}

/** Stores the lines a slice at a time, under a list that does not count yet. */
async function stage(
  context: Context,
  lots: Contract[],
  list: FleetImport,
  lines: Sale[],
  { matches, lapsed }: Record<'matches' | 'lapsed', Map<Sale, Versions>>,
): Promise<Pick<ImportResult, 'added' | 'corrected'>> {
  const { refuellings, fleetImports, db, config } = context;
  const histories = lots.map((lot) => historyOf(context, lot));
  const book = new PriceBook(context.prices);
  const added: Refuelling[] = [];
  const corrected: Refuelling[] = [];
  const store = ([index, line]: [number, Sale]): void => {
    const versions = matches.get(line) ?? [];
    const latest = versions.at(-1);
    const same = versions.findLast((version) => !saysMore(line, version));
    // Lines from before lists were recorded stand by themselves, whatever becomes of this list.
    if (same?.import !== undefined) fleetImports.hold(list.id, same.id);
    if (same) return;
    const fields = latest ? correctedBy(line, latest) : newSale(line, histories, book, config.timezone);
    // A sale that comes back after its list was withdrawn is the same sale, and what was decided about it holds.
    const [former] = lapsed.get(line) ?? [];
    const row = refuellings.add({
      ...fields,
      ...(former && { corrects: saleOf(former) }),
      key: `${list.id}:${index}`,
      import: list.id,
    });
    fleetImports.hold(list.id, row.id);
    (latest ? corrected : added).push(row);
  };
  await inSlices(lines.entries(), store, (slice) => db.transaction(slice));
  return { added, corrected };
}

async function storeList(
  context: Context,
  named: Contract,
  name: string,
  lines: Sale[],
  actor: string,
): Promise<ImportResult> {
  const { fleetImports, ledger, clock, db } = context;
  const lots = fleetsOf(context, named);
  // What a crash left half stored.
  for (const { id } of fleetImports.staged()) await inSlices(fleetImports.discard(id), () => {});
  const matches = await matchesFor(context, lots, named, lines, 'versions');
  const unmatched = lines.filter((line) => !matches.has(line));
  const lapsed = await matchesFor(context, lots, named, unmatched, 'lapsed');
  const list = fleetImports.add({
    contract: named.id,
    name,
    at: clock.now(),
    by: actor,
    state: 'staged',
    lines: lines.length,
    added: 0,
    corrected: 0,
    withdrawal: null,
  });
  const { added, corrected } = await stage(context, lots, list, lines, { matches, lapsed });
  const known = lines.length - added.length;
  // A plain repeat is forgotten, so that withdrawing the first copy withdraws its lines.
  if (added.length + corrected.length === 0 && fleetImports.repeatsAnother(list.id)) {
    await inSlices(fleetImports.discard(list.id), () => {});
    return { id: null, added, corrected, known };
  }
  db.transaction(() => {
    if (!fleetImports.get(list.id)) throw conflict(say.importInterrupted());
    fleetImports.save({ ...list, state: 'imported', added: added.length, corrected: corrected.length });
    const corrections = corrected.length > 0 ? [say.salesCorrected({ count: corrected.length })] : [];
    const text = joinTexts([say.imported({ count: added.length, name }), ...corrections]);
    ledger.record(actor, `contract:${named.id}`, 'refuellings-imported', text, { detail: { import: list.id } });
  });
  const findings = await reviewLots(context, named, actor);
  await inSlices([...added, ...corrected], (row) => {
    row.findings = findings.get(row.id) ?? [];
  });
  return { id: list.id, added, corrected, known };
}

/** Imports a station's list whole or not at all. A sale that is already here is never added again. */
export async function importRefuellings(
  context: Context,
  named: Contract,
  file: { name: string; bytes: Buffer },
  hints: FileHints,
  actor: string,
): Promise<ImportResult> {
  const lines = await readSales(file.bytes, settingFor(context, fleetsOf(context, named), hints));
  return inTurn(context, () => storeList(context, named, file.name, lines, actor));
}

export async function importVehicles(
  context: Context,
  contract: Contract,
  bytes: Buffer,
  hints: FileHints,
  actor: string,
): Promise<Vehicle[]> {
  const entries = await readVehicles(bytes, settingFor(context, fleetsOf(context, contract), hints));
  return changeVehicles(context, contract, entries, actor);
}
