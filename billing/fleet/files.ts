import type { Instant } from '../../core/clock.ts';
import { fold } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { invalid } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import { dayReader, stampReader, timeOfDayFrom } from '../../core/files/dates.ts';
import type { Row } from '../../core/files/rows.ts';
import { instantsOf } from '../../core/files/series.ts';
import { readSheets } from '../../core/files/sheets.ts';
import { type FileHints, findTable, readEveryRow } from '../../core/files/table.ts';
import type { Sale, Vehicle } from '../../core/model/billing.ts';
import { Decimal, toAmount } from '../../core/model/money.ts';
import { DAY } from '../../core/time.ts';
import { type Column, columnsIn, FleetTable } from './columns.ts';
import * as say from './phrases.ts';
import { fuelOf } from './register.ts';
import type { VehicleEntry } from './vehicles.ts';

/** What reading a list needs to know. It is plain data, since a long list is read on another thread. */
export interface ListSetting {
  lots: Pick<Contract, 'fuels'>[];
  hints: FileHints;
  timezone: string;
  now: Instant;
}

// The largest figures that make sense. They also tell a decimal mark from a thousands mark.
const MOST_LITRES = 999;
const MOST_PRICE = 99;
const MOST_AMOUNT = 9999;
const MOST_LIMIT = 999_999;
const MOST_KILOMETRES = 9_999_999;

const PERIODS: [NonNullable<Vehicle['limit']>['per'], RegExp][] = [
  ['day', /^(day|dia)/],
  ['week', /^(week|se[mt])/],
  ['month', /^(month|me[ns])/],
  ['year', /^(year|an)/],
];

const hasAll = (headings: string[], ...wanted: Column[][]): boolean =>
  wanted.every((any) => any.some((column) => columnsIn(headings).includes(column)));

function saleFrom(table: FleetTable, row: Row, readStamp: ReturnType<typeof stampReader>, setting: ListSetting): Sale {
  const stamp = readStamp(table.cell(row, 'date'), row.line);
  const clock = timeOfDayFrom(table.cell(row, 'time'));
  if (clock === null && table.text(row, 'time') !== null) throw table.bad(row, 'time');
  const [time = 0] = instantsOf(
    [clock === null ? stamp : { wallClock: Math.floor(stamp.wallClock / DAY) * DAY + clock }],
    setting.timezone,
  );
  if (time > setting.now + DAY) throw table.bad(row, 'date');
  if (table.isCut(row, 'card') && table.text(row, 'plate') === null) throw table.cut(row);
  // Beside a plate, a number that was cut is merely no evidence.
  const whole = (column: Column): string | null => (table.isCut(row, column) ? null : table.identifier(row, column));
  const card = whole('card');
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
    ticket: whole('ticket'),
    invoice: whole('invoice'),
    signed: table.has('signed') ? !/^(|no|n|0|false|falso|fals)$/.test(fold(table.text(row, 'signed') ?? '')) : null,
    odometer: table.number(row, 'odometer', MOST_KILOMETRES),
  };
}

export async function parseSales(bytes: Buffer, setting: ListSetting): Promise<Sale[]> {
  const found = findTable(await readSheets(bytes), (headings) =>
    hasAll(headings, ['date'], ['plate', 'card'], ['product'], ['litres'], ['amount', 'total', 'unitPrice']),
  );
  if (!found) throw invalid(say.noHeading());
  const table = new FleetTable(found, setting.hints);
  const readStamp = stampReader(table.all('date'), table.hints.dates);
  return readEveryRow(found.rows, (row) => {
    const sale = saleFrom(table, row, readStamp, setting);
    if (sale.litres === null && setting.lots.some((lot) => fuelOf(lot, sale.product))) table.required(row, 'litres');
    return sale;
  });
}

export async function parseVehicles(bytes: Buffer, { lots, hints }: ListSetting): Promise<VehicleEntry[]> {
  const found = findTable(await readSheets(bytes), (headings) =>
    hasAll(headings, ['plate'], ['product'], ['department']),
  );
  if (!found) throw invalid(say.noRegisterHeading());
  const table = new FleetTable(found, hints);
  const readDay = dayReader([...table.all('from'), ...table.all('until')], table.hints.dates);
  return readEveryRow(found.rows, (row): VehicleEntry => {
    const day = (column: Column): number | null =>
      table.text(row, column) === null ? null : readDay(table.cell(row, column), row.line);
    const litres = table.number(row, 'limit', MOST_LIMIT);
    const per = PERIODS.find(([, word]) => word.test(fold(table.text(row, 'period') ?? 'month')))?.[0];
    const fuel = table.required(row, 'product');
    if (!per) throw table.bad(row, 'period');
    if (!lots.some((lot) => fuelOf(lot, fuel))) throw table.bad(row, 'product');
    if (table.isCut(row, 'card')) throw table.cut(row);
    // A column that the file lacks says nothing, so what is known of the vehicle stays.
    const ifGiven = <Value>(column: Column, value: Value): Value | undefined => (table.has(column) ? value : undefined);
    const isCan = /^(can|bido|garrafa)/.test(fold(table.text(row, 'kind') ?? ''));
    return {
      kind: ifGiven('kind', isCan ? 'can' : 'vehicle'),
      plate: table.required(row, 'plate'),
      card: ifGiven('card', table.identifier(row, 'card')),
      fuel,
      department: table.required(row, 'department'),
      from: ifGiven('from', day('from')),
      until: ifGiven('until', day('until')),
      limit: ifGiven('limit', litres ? { litres, per } : null),
    };
  });
}

export const readSales = (bytes: Buffer, setting: ListSetting): Promise<Sale[]> =>
  readAside(import.meta.url, parseSales, bytes, setting);

export const readVehicles = (bytes: Buffer, setting: ListSetting): Promise<VehicleEntry[]> =>
  readAside(import.meta.url, parseVehicles, bytes, setting);
