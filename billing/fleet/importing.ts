import { fold } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { invalid } from '../../core/errors.ts';
import { dayReader, stampReader, timeOfDayFrom } from '../../core/files/dates.ts';
import { instantsOf } from '../../core/files/series.ts';
import { type Row, readSheets } from '../../core/files/sheets.ts';
import { type FileHints, findTable, readEveryRow } from '../../core/files/table.ts';
import type { Refuelling, Vehicle } from '../../core/model/billing.ts';
import { Decimal, toAmount } from '../../core/model/money.ts';
import { digest } from '../../core/secrets.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { recheckFleets } from './checks.ts';
import { type Column, columnsIn, FleetTable } from './columns.ts';
import * as say from './phrases.ts';
import { fleetsOf, fuelOf, plateKey, saveVehicle, type VehicleEntry } from './register.ts';

type Line = Omit<Refuelling, 'id' | 'contract' | 'key' | 'findings'>;

const [MOST_LITRES, MOST_PRICE, MOST_AMOUNT] = [999, 99, 9999];
const PERIODS: [NonNullable<Vehicle['limit']>['per'], RegExp][] = [
  ['day', /^(day|dia)/],
  ['week', /^(week|se[mt])/],
  ['month', /^(month|me[ns])/],
  ['year', /^(year|an)/],
];

const hasAll = (headings: string[], ...wanted: Column[][]): boolean =>
  wanted.every((any) => any.some((column) => columnsIn(headings).includes(column)));

function lineFrom(table: FleetTable, row: Row, readStamp: ReturnType<typeof stampReader>, context: Context): Line {
  const stamp = readStamp(table.cell(row, 'date'), row.line);
  const clock = timeOfDayFrom(table.cell(row, 'time'));
  if (clock === null && table.text(row, 'time') !== null) throw table.bad(row, 'time');
  const [time = 0] = instantsOf(
    [clock === null ? stamp : { wallClock: Math.floor(stamp.wallClock / DAY) * DAY + clock }],
    context.config.timezone,
  );
  if (time > context.clock.now() + DAY) throw table.bad(row, 'date');
  const card = table.text(row, 'card');
  const litres = table.number(row, 'litres', MOST_LITRES);
  const unitPrice = table.number(row, 'unitPrice', MOST_PRICE);
  const amount =
    table.number(row, 'total', MOST_AMOUNT) ??
    table.number(row, 'amount', MOST_AMOUNT) ??
    (litres !== null && unitPrice !== null ? new Decimal(litres).times(unitPrice) : null);
  if (amount === null) table.required(row, table.has('total') ? 'total' : table.has('amount') ? 'amount' : 'unitPrice');
  return {
    time,
    hasTime: clock !== null || stamp.wallClock % DAY !== 0,
    plate: table.text(row, 'plate') ?? card ?? table.required(row, 'plate'),
    card,
    product: table.required(row, 'product'),
    litres,
    unitPrice: unitPrice === null ? null : String(unitPrice),
    amount: toAmount(new Decimal(amount ?? 0)),
    promotionPrice: String(table.number(row, 'promotion', MOST_PRICE) || '') || null,
    station: table.text(row, 'station'),
    department: table.text(row, 'department'),
    ticket: table.text(row, 'ticket'),
    signed: table.has('signed') ? !/^(|no|n|0|false|falso|fals)$/.test(fold(table.text(row, 'signed') ?? '')) : null,
    odometer: table.number(row, 'odometer', 9_999_999),
  };
}

/** Imports a station's list whole or not at all. Lines that are already here are passed over. */
export async function importRefuellings(
  context: Context,
  named: Contract,
  file: { name: string; bytes: Buffer },
  hints: FileHints,
  actor: string,
): Promise<{ added: Refuelling[]; known: number }> {
  const { refuellings, ledger, db } = context;
  const fleets = fleetsOf(context, named);
  const found = findTable(await readSheets(file.bytes), (headings) =>
    hasAll(headings, ['date'], ['plate', 'card'], ['product'], ['litres'], ['amount', 'total', 'unitPrice']),
  );
  if (!found) throw invalid(say.noHeading());
  const table = new FleetTable(found, hints);
  const readStamp = stampReader(table.all('date'), table.hints.dates);
  const lines = readEveryRow(found.rows, (row) => {
    const line = lineFrom(table, row, readStamp, context);
    if (line.litres === null && fleets.some((fleet) => fuelOf(fleet, line.product))) table.required(row, 'litres');
    return line;
  });

  return db.transaction(() => {
    const seen = new Map<string, number>();
    const ids = lines.flatMap((line) => {
      const content = JSON.stringify([line.time, plateKey(line.plate), fold(line.product), line.litres, line.amount]);
      // Two equal lines in one list are two sales; the same two in a second copy of it are not four.
      seen.set(content, (seen.get(content) ?? 0) + 1);
      const key = digest(`${content}${seen.get(content)}`).slice(0, 32);
      if (fleets.some(({ id }) => refuellings.count('contract = ? AND key = ?', id, key) > 0)) return [];
      const contract = fleets.find((fleet) => fuelOf(fleet, line.product)) ?? named;
      return [refuellings.add({ ...line, key, contract: contract.id, findings: [] }).id];
    });
    if (ids.length > 0)
      ledger.record(
        actor,
        `contract:${named.id}`,
        'refuellings-imported',
        say.imported({ count: ids.length, name: file.name }),
      );
    recheckFleets(context, actor);
    return { added: ids.flatMap((id) => refuellings.get(id) ?? []), known: lines.length - ids.length };
  });
}

export function registerVehicles(
  context: Context,
  contract: Contract,
  entries: readonly VehicleEntry[],
  actor: string,
): Vehicle[] {
  return context.db.transaction(() => {
    const vehicles = entries.map((entry) => saveVehicle(context, contract, entry, actor));
    recheckFleets(context, actor);
    return vehicles;
  });
}

export async function importVehicles(
  context: Context,
  contract: Contract,
  bytes: Buffer,
  hints: FileHints,
  actor: string,
): Promise<Vehicle[]> {
  const found = findTable(await readSheets(bytes), (headings) =>
    hasAll(headings, ['plate'], ['product'], ['department']),
  );
  if (!found) throw invalid(say.noRegisterHeading());
  const table = new FleetTable(found, hints);
  const readDay = dayReader([...table.all('from'), ...table.all('until')], table.hints.dates);
  const entries = readEveryRow(found.rows, (row): VehicleEntry => {
    const day = (column: Column): number | null =>
      table.text(row, column) === null ? null : readDay(table.cell(row, column), row.line);
    const litres = table.number(row, 'limit', 999_999);
    const per = PERIODS.find(([, word]) => word.test(fold(table.text(row, 'period') ?? 'month')))?.[0];
    const fuel = table.required(row, 'product');
    if (!per) throw table.bad(row, 'period');
    if (!fleetsOf(context, contract).some((fleet) => fuelOf(fleet, fuel))) throw table.bad(row, 'product');
    return {
      kind: /^(can|bido|garrafa)/.test(fold(table.text(row, 'kind') ?? '')) ? 'can' : 'vehicle',
      plate: table.required(row, 'plate'),
      card: table.text(row, 'card'),
      fuel,
      department: table.required(row, 'department'),
      from: day('from'),
      until: day('until'),
      limit: litres ? { litres, per } : null,
    };
  });
  return registerVehicles(context, contract, entries, actor);
}
