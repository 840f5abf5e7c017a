import type { Spread, YearlyFigures } from '../core/model/figures.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatNumber, type Language, type Text } from '../core/template.ts';
import { shiftMonth } from '../core/time.ts';
import { CsvWriter } from './csv.ts';
import { nextYear, WORDS, type Word } from './figures-phrases.ts';

type Cell = string | number | null;

const COLUMNS = ['quantity', 'kWh', 'correctedKWh', 'co2', 'euros'] as const;
const COLUMN_WIDTH = 18;

/** A row for each building and month of both years, as a pivot table wants them. */
function monthRows({ year, buildings }: YearlyFigures, language: Language): Cell[][] {
  const word = (key: Word): string => WORDS[key][language];
  const rows = buildings.flatMap((building) =>
    [...building.lastYear.months, ...building.year.months].map((month, index): Cell[] => [
      building.name,
      word(building.fuel),
      shiftMonth(`${year - 1}-01`, index),
      unitLabel(building.unit),
      ...COLUMNS.map((column) => (month.basis === 'none' ? null : month[column])),
      word(month.basis),
    ]),
  );
  return [(['building', 'fuel', 'month', 'unit', ...COLUMNS, 'basis'] as const).map(word), ...rows];
}

function tenderRows({ nextYear: { vessels } }: YearlyFigures, language: Language): Cell[][] {
  const word = (key: Word): string => WORDS[key][language];
  const ranged = (key: Word): string[] => [
    word(key),
    `${word(key)} (${word('low')})`,
    `${word(key)} (${word('high')})`,
  ];
  const spread = (given: Spread | null): Cell[] => [given?.expected ?? null, given?.low ?? null, given?.high ?? null];
  const headings = (['building', 'address', 'vessel', 'fuel', 'capacity', 'unit'] as const).map(word);
  return [
    [...headings, ...ranged('quantity'), word('unit'), ...ranged('euros'), word('basis')],
    ...vessels.map((each) => [
      each.site,
      each.address,
      each.name,
      word(each.fuel),
      each.capacity,
      unitLabel(each.capacityUnit),
      ...spread(each.quantity),
      unitLabel(each.unit),
      ...spread(each.euros),
      word(each.basis),
    ]),
  ];
}

/** How the figures were reached, and the factors with their sources. */
export const methodOf = ({ notes, factors }: YearlyFigures, language: Language): string[] => [
  ...notes.map((note) => note[language]),
  ...factors.map(
    ({ fuel, product, kgPerUnit, unit, source }) =>
      `${product ?? WORDS[fuel][language]}: ${formatNumber(kgPerUnit, language, 6)} kg CO₂e/${unitLabel(unit)} (${source[language]})`,
  ),
];

export function figuresCsv(figures: YearlyFigures, language: Language | undefined): string {
  const csv = new CsvWriter(language);
  const [headings = [], ...rows] = monthRows(figures, language ?? 'en');
  return csv.start(headings.map(String)) + csv.rows(rows);
}

export async function figuresWorkbook(figures: YearlyFigures, language: Language): Promise<Buffer> {
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const sheet = (name: Text, data: Cell[][]) => ({
    sheet: name[language],
    data,
    stickyRowsCount: 1,
    columns: data[0]?.map(() => ({ width: COLUMN_WIDTH })),
  });
  const method = [WORDS.method[language], ...methodOf(figures, language)].map((line) => [line]);
  return writeWorkbook([
    sheet(WORDS.months, monthRows(figures, language)),
    sheet(nextYear(), tenderRows(figures, language)),
    sheet(WORDS.method, method),
  ]).toBuffer();
}
