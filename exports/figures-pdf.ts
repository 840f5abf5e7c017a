import { monthName } from '../core/calendar-words.ts';
import type { Instant } from '../core/clock.ts';
import {
  type Amounts,
  BASIS_MARKS,
  type BuildingFigures,
  type Spread,
  type YearlyFigures,
  type YearOf,
} from '../core/model/figures.ts';
import { unitLabel } from '../core/model/units.ts';
import { offThread } from '../core/off-thread.ts';
import { formatNumber, formatQuantity, type Language } from '../core/template.ts';
import { Chart, roundTop } from './chart.ts';
import * as say from './figures-phrases.ts';
import { methodOf } from './figures-sheets.ts';
import { FAINT, INK, type Issuer, Pdf, type TableColumn } from './pdf.ts';

type Years = Record<'year' | 'lastYear', YearOf<Amounts & { quantity?: number }>>;
type Column = 'quantity' | 'kWh' | 'correctedKWh' | 'co2' | 'euros';

const CHART_HEIGHT = 100;
/** A heading and its months stay on one page. */
const HEADING_ROOM = 90;
const ROW_ROOM = 17;

/** The columns of a table that sets a year beside the one before, and the cells of one of its rows. */
function besideLastYear({ year, corrected, all }: YearlyFigures, language: Language, withQuantity: boolean) {
  const yearsShown = all.lastYear.total.basis === 'none' ? 1 : 2;
  const measures: Column[] = ['quantity', 'kWh', 'correctedKWh', 'co2', 'euros'];
  const shown = measures.filter(
    (column) => (column !== 'quantity' || withQuantity) && (column !== 'correctedKWh' || corrected),
  );
  const cell = (figures: Years['year']['total'] | undefined, column: Column): string => {
    if (!figures || figures.basis === 'none') return '—';
    const value = figures[column];
    if (value === undefined) return '';
    const number =
      column === 'quantity'
        ? formatQuantity(value, language)
        : formatNumber(value, language, column === 'euros' ? 2 : 0, column === 'euros' ? 2 : 0);
    return number + BASIS_MARKS[figures.basis];
  };
  return {
    columns: shown.flatMap((column) =>
      [year, year - 1]
        .slice(0, yearsShown)
        .map((each): TableColumn => ({ heading: `${say.WORDS[column][language]}\n${each}`, share: 1, right: true })),
    ),
    cells: (years: Years, month?: number): string[] =>
      shown.flatMap((column) =>
        [years.year, years.lastYear]
          .slice(0, yearsShown)
          .map((each) => cell(month === undefined ? each.total : each.months[month], column)),
      ),
  };
}

function drawMonths(pdf: Pdf, { year, all }: YearlyFigures, language: Language): void {
  const highest = Math.max(...[...all.year.months, ...all.lastYear.months].map(({ kWh }) => kWh));
  if (highest <= 0) return;
  const caption =
    all.lastYear.total.basis === 'none' ? say.WORDS.kWh : say.chart({ year: String(year), lastYear: String(year - 1) });
  pdf.paragraph(caption[language], FAINT);
  const box = { left: pdf.left, top: pdf.page.y + 4, width: pdf.width, height: CHART_HEIGHT };
  const chart = new Chart(pdf, box, {
    from: 0,
    to: 12,
    most: roundTop(highest),
    valueLabel: (value) => formatQuantity(value, language),
  });
  chart.bars(all.year.months.map(({ kWh }, month) => ({ from: month, to: month + 1, value: kWh })));
  const known = all.lastYear.months.flatMap(({ kWh, basis }, month): [number, number][] =>
    basis === 'none' ? [] : [[month + 0.5, kWh]],
  );
  if (known.length > 0) chart.line(known, 1, INK);
  chart.labelSlots(all.year.months.map((_, month) => monthName(month, language, 'short')));
  pdf.page.y = box.top + CHART_HEIGHT + 6;
}

function writeMonths(pdf: Pdf, figures: YearlyFigures, heading: string, years: Years, language: Language): void {
  const { columns, cells } = besideLastYear(figures, language, 'quantity' in years.year.total);
  const months = [...years.year.months.keys()].filter((month) =>
    [years.year, years.lastYear].some((each) => each.months[month]?.basis !== 'none'),
  );
  pdf.reserve(HEADING_ROOM + ROW_ROOM * months.length);
  pdf.heading(heading);
  pdf.table(
    [{ heading: say.WORDS.month[language], share: 1 }, ...columns],
    months.map((month) => [monthName(month, language, 'long'), ...cells(years, month)]),
    [say.WORDS.total[language], ...cells(years)],
  );
}

function writeNextYear(pdf: Pdf, { nextYear }: YearlyFigures, language: Language): void {
  const word = (key: say.Word): string => say.WORDS[key][language];
  const amount = (value: number, unit: string): string => `${formatQuantity(value, language)} ${unitLabel(unit)}`;
  const spread = (given: Spread | null, unit: string): string[] =>
    given
      ? [
          amount(given.expected, unit),
          `${formatQuantity(given.low, language)} – ${formatQuantity(given.high, language)}`,
        ]
      : ['—', ''];
  pdf.reserve(CHART_HEIGHT);
  pdf.heading(say.nextYear()[language]);
  if (nextYear.withoutCost < nextYear.vessels.length) pdf.paragraph(say.nextCost(nextYear.euros)[language]);
  if (nextYear.withoutCost > 0) pdf.paragraph(say.withoutCost({ count: nextYear.withoutCost })[language]);
  pdf.table(
    [
      { heading: word('vessel'), share: 2.6 },
      { heading: word('fuel'), share: 1 },
      ...(['capacity', 'quantity', 'range', 'euros', 'range', 'basis'] as const).map((key) => ({
        heading: word(key),
        share: 1.1,
        right: true,
      })),
    ],
    nextYear.vessels.map((each) => [
      [...new Set([each.name, each.site, each.address])].filter(Boolean).join(' · '),
      word(each.fuel),
      amount(each.capacity, each.capacityUnit),
      ...spread(each.quantity, each.unit),
      ...spread(each.euros, '€'),
      word(each.basis),
    ]),
  );
}

export async function drawFigures(
  figures: YearlyFigures,
  buyer: Issuer | undefined,
  issued: Instant,
  language: Language,
): Promise<Uint8Array> {
  const word = (key: say.Word): string => say.WORDS[key][language];
  const nameOf = ({ name, fuel, unit }: BuildingFigures): string => `${name} (${word(fuel)}, ${unitLabel(unit)})`;
  const pdf = await Pdf.titled(say.title({ year: String(figures.year) })[language], issued, 'landscape', buyer);
  drawMonths(pdf, figures, language);
  const { columns, cells } = besideLastYear(figures, language, true);
  pdf.heading(word('buildings'));
  pdf.table(
    [{ heading: word('building'), share: 2 }, ...columns],
    figures.buildings.map((building) => [nameOf(building), ...cells(building)]),
    [word('total'), ...cells(figures.all)],
  );
  writeNextYear(pdf, figures, language);
  pdf.heading(word('method'));
  for (const line of methodOf(figures, language)) pdf.paragraph(line, FAINT);
  if (figures.buildings.length > 1) writeMonths(pdf, figures, word('months'), figures.all, language);
  for (const building of figures.buildings) writeMonths(pdf, figures, nameOf(building), building, language);
  return pdf.finish();
}

/** A page for each building takes too long to draw beside the sensors. */
export const figuresPdf = async (...given: Parameters<typeof drawFigures>): Promise<Buffer> =>
  Buffer.from(await offThread(import.meta.url, drawFigures, ...given));
