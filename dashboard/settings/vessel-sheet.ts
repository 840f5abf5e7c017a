import { fold } from '../../core/collections.ts';
import type { Change, Data, Entry } from '../../core/config/editing/data.ts';
import { newId } from '../../core/config/editing/new-id.ts';
import { type Config, contractName, type Vessel } from '../../core/config/model.ts';
import { fuelIn } from '../../core/config/vessel.ts';
import { readVesselTable } from '../../core/config/vessel-list.ts';
import { invalid } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import { numberReader } from '../../core/files/decimals.ts';
import type { Row } from '../../core/files/rows.ts';
import { cellText, readSheets } from '../../core/files/sheets.ts';
import { columnOf, type FileHints, findTable, readEveryRow, type Table } from '../../core/files/table.ts';
import { canonicalUnit, STOCK_UNITS, type StockUnit } from '../../core/model/units.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import { formerVessels } from './warnings.ts';

/** A spreadsheet as it was understood. Nothing is saved until `changes` are sent to `POST /settings`. */
export interface VesselSheet {
  vessels: {
    id: string;
    name: string;
    capacity: number | null;
    unit: string | null;
    fuel: string | null;
    annualUse: number | null;
    /** The names of its site and of its contract. */
    site: string | null;
    address: string | null;
    contract: string | null;
    known: boolean;
  }[];
  /** The headings of the columns that were passed over. */
  ignored: string[];
  changes: Change[];
}

type Known = Pick<Config, 'vessels' | 'sites' | 'contracts'> & { formerVessels: string[] };

/** More belong in `vesselsFile`, which is read as it is and never copied into the config. */
const MOST_ROWS = 500;
/** Settles whether "2.000" is two or two thousand: no tank of litres or kilos is as small as this. */
const LEAST_LITRES = 50;

const HEADINGS = {
  name: /^(name|nombre|nom|tank|deposito|diposit|silo|sitja)\b/,
  capacity: /^(capacity|capacidad|capacitat|volume|volumen|volum|litros|litres)\b/,
  unit: /^(unit|unidad|unitat)/,
  fuel: /^(fuel|combustible)/,
  annualUse: /^(annual ?use|annual consumption|consumo? (anual|al ano|per any))\b/,
  site: /^(site|centro|centre|edificio|edifici|building)\b/,
  address: /^(address|direccion|adreca)\b/,
  contract: /^(contract|contrato|contracte)\b/,
};
/** A column of money or energy is no amount of fuel, whatever its heading starts with. */
const NOT_FUEL = /[€$]|\b(eur|euros?|importe?|coste?|gasto|despesa|precio|preu|price|[kmg]wh|[mg]j)\b/i;
type Column = keyof typeof HEADINGS;

const FUELS = {
  oil: /^(oil|heating oil|gasoil|gasoleo|gasoli|diesel)/,
  lpg: /^(lpg|glp|propan)/,
  chips: /^(chips|wood chips|astilla|estell)/,
  pellets: /^pel ?l?ets?/,
};

const isHeadingRow = (headings: string[]): boolean =>
  headings.some((each) => HEADINGS.capacity.test(each)) &&
  headings.some((each) => HEADINGS.name.test(each) || HEADINGS.site.test(each));

const stockUnit = (spelling: string): string | undefined =>
  STOCK_UNITS.find((unit) => unit === (/^ton/.test(fold(spelling)) ? 't' : canonicalUnit(spelling)));

/** Reads the columns that people write by themselves, in any of the three languages. */
class PlainSheet {
  readonly sites = new Map<string, Entry>();
  private readonly columns: Map<Column, number>;
  private readonly ids: Set<string>;
  private readonly names = new Set<string>();

  constructor(
    private readonly table: Table,
    private readonly config: Known,
    private readonly hints: FileHints,
  ) {
    const folded = table.headings.map(fold);
    const places = (Object.keys(HEADINGS) as Column[]).map((column): [Column, number] => [
      column,
      folded.findIndex(
        (heading, index) => HEADINGS[column].test(heading) && !NOT_FUEL.test(table.headings[index] ?? ''),
      ),
    ]);
    this.columns = new Map(places.filter(([, index]) => index >= 0));
    this.ids = new Set([...config.vessels.keys(), ...config.formerVessels]);
  }

  get ignored(): string[] {
    const used = [...this.columns.values()];
    return this.table.headings.filter((heading, index) => heading !== '' && !used.includes(index));
  }

  vesselIn(row: Row): Entry {
    const { line } = row;
    const name = this.text(row, 'name') || this.text(row, 'site');
    if (name === '') throw invalid(say.rowWithoutName({ line }));
    if (this.names.has(fold(name))) throw invalid(say.rowRepeated({ line, value: name }));
    this.names.add(fold(name));
    const known = [...this.config.vessels.values()].find((vessel) => fold(vessel.name) === fold(name));
    const id = known?.id ?? newId(name, this.ids);
    this.ids.add(id);
    const fuel = this.fuelIn(row);
    const unit = this.unitIn(row, fuel) ?? known?.unit ?? 'L';
    const capacity = this.amount(row, 'capacity', unit);
    if (capacity === undefined) throw invalid(say.rowWithoutCapacity({ line }));
    const annualUse = this.amount(row, 'annualUse', unit);
    return {
      id,
      name,
      site: this.siteIn(row, name, known),
      unit,
      capacity,
      fuel,
      annualUse,
      contract: this.contractIn(row),
    };
  }

  private text({ cells }: Row, column: Column): string {
    return cellText(cells[this.columns.get(column) ?? -1]);
  }

  private unknown(row: Row, column: Column): Error {
    const heading = this.table.headings[this.columns.get(column) ?? -1] ?? column;
    return invalid(say.cellNotUnderstood({ line: row.line, value: this.text(row, column), heading }));
  }

  private amount(row: Row, column: Column, unit: string): number | undefined {
    const index = this.columns.get(column);
    if (index === undefined || this.text(row, column) === '') return undefined;
    const stated = this.unitStatedFor(row, column);
    if (stated && stated !== unit && column !== 'capacity') throw this.unknown(row, column);
    const plausible = (value: number): boolean => (unit !== 'L' && unit !== 'kg') || value >= LEAST_LITRES;
    const value = numberReader(
      columnOf(this.table.rows, index),
      this.hints.decimal,
      plausible,
    )(row.cells[index], row.line);
    if (value === null || value <= 0) throw this.unknown(row, column);
    return value;
  }

  private fuelIn(row: Row): string | undefined {
    const written = fold(this.text(row, 'fuel'));
    const fuel = Object.entries(FUELS).find(([, pattern]) => pattern.test(written))?.[0];
    if (written !== '' && !fuel) throw this.unknown(row, 'fuel');
    return fuel;
  }

  /** From the cell, as in "50 m3", or from its heading, as in "Capacidad (m3)". */
  private unitStatedFor(row: Row, column: Column): string | undefined {
    const heading = this.table.headings[this.columns.get(column) ?? -1] ?? '';
    const inCell = this.text(row, column).replace(/^[\d\s.,]+(e[+-]?\d+)?/i, '');
    if (inCell !== '' && !stockUnit(inCell)) throw this.unknown(row, column);
    return [inCell, ...heading.split(/[\s()[\],/]+/)].map(stockUnit).find(Boolean);
  }

  private unitIn(row: Row, fuel: string | undefined): string | undefined {
    const own = this.text(row, 'unit');
    if (own !== '' && !stockUnit(own)) throw this.unknown(row, 'unit');
    const unit = stockUnit(own) ?? this.unitStatedFor(row, 'capacity');
    if (!unit && (fuel === 'chips' || fuel === 'pellets')) throw invalid(say.rowWithoutUnit({ line: row.line }));
    return unit;
  }

  private contractIn(row: Row): string | undefined {
    const written = fold(this.text(row, 'contract'));
    const contract = [...this.config.contracts.values()].find(({ id, name = id }) =>
      [fold(id), fold(name)].includes(written),
    );
    if (written !== '' && !contract) throw this.unknown(row, 'contract');
    return contract?.id;
  }

  private siteIn(row: Row, vesselName: string, vessel: Vessel | undefined): string | undefined {
    const address = this.text(row, 'address') || undefined;
    const name = this.text(row, 'site') || (address && vesselName);
    if (!name) return undefined;
    const sites = [...this.config.sites, ...this.sites.values()];
    const known = sites.find((site) => fold(String(site.name ?? site.id)) === fold(name));
    const taken = sites.map((site) => String(site.id));
    // A vessel with no site is a site of its own, to which its caretaker is limited. Its address must not move it.
    const own = vessel && name === vesselName && !taken.includes(vessel.site.id) ? vessel.site.id : undefined;
    const id = String(known?.id ?? own ?? newId(name, taken));
    this.sites.set(id, { id, name, address: address ?? this.sites.get(id)?.address });
    return id;
  }
}

/** A new entry is added whole; of a known one, only the keys that the sheet gives are changed. */
function changesFor(section: string, entry: Entry, known: boolean): Change[] {
  const path = [section, String(entry.id)];
  if (!known) return [{ path, value: entry }];
  return Object.entries(entry).flatMap(([key, value]) =>
    value === undefined || key === 'id' ? [] : [{ path: [...path, key], value }],
  );
}

function sheetOf(config: Known, entries: Entry[], sites: Entry[], ignored: string[]): VesselSheet {
  const textOf = (data: Data | undefined): string | null => (typeof data === 'string' ? data : null);
  const numberOf = (data: Data | undefined): number | null => (typeof data === 'number' ? data : null);
  const vessels = entries.map(({ id, name = id, ...entry }) => {
    const known = config.vessels.get(String(id));
    const site = sites.find((each) => each.id === entry.site) ?? config.sites.find((each) => each.id === entry.site);
    const contract = config.contracts.get(textOf(entry.contract) ?? known?.contract ?? '');
    return {
      id: String(id),
      name: String(name),
      capacity: numberOf(entry.capacity),
      unit: textOf(entry.unit),
      fuel: textOf(entry.fuel) ?? known?.fuel ?? fuelIn({ unit: entry.unit as StockUnit }),
      annualUse: numberOf(entry.annualUse),
      site: textOf(site?.name ?? entry.site),
      address: textOf(site?.address),
      contract: contract ? contractName(contract) : textOf(entry.contract),
      known: known !== undefined,
    };
  });
  const changes = [
    ...sites.flatMap((site) =>
      changesFor(
        'sites',
        site,
        config.sites.some(({ id }) => id === site.id),
      ),
    ),
    ...entries.flatMap((entry) => changesFor('vessels', entry, config.vessels.has(String(entry.id)))),
  ];
  return { vessels, ignored, changes };
}

/** Takes everyday headings such as "Nombre" and "Capacidad", or the config's own keys as `vesselsFile` does. */
export async function understandSheet(bytes: Buffer, config: Known, hints: FileHints): Promise<VesselSheet> {
  const sheets = await readSheets(bytes);
  const byKeys = findTable(sheets, (headings) => headings.includes('id') && headings.includes('capacity'));
  const table = byKeys ?? findTable(sheets, isHeadingRow);
  if (!table || table.rows.length === 0) throw invalid(say.noVesselTable());
  if (table.rows.length > MOST_ROWS) throw invalid(say.tooManyRows({ most: MOST_ROWS }));
  if (byKeys) {
    const { rows, passedOver } = await readVesselTable(bytes);
    return sheetOf(
      config,
      rows.map(({ entry }) => entry as Entry),
      [],
      passedOver,
    );
  }
  const sheet = new PlainSheet(table, config, hints);
  const entries = readEveryRow(table.rows, (row) => sheet.vesselIn(row));
  return sheetOf(config, entries, [...sheet.sites.values()], sheet.ignored);
}

export function readVesselSheet(bytes: Buffer, context: Context, hints: FileHints): Promise<VesselSheet> {
  const { vessels, sites, contracts } = context.config;
  const known = { vessels, sites, contracts, formerVessels: formerVessels(context) };
  return readAside(import.meta.url, understandSheet, bytes, known, hints);
}
