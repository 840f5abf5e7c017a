import { dayInWords, monthName } from '../core/calendar-words.ts';
import type { Letterhead } from '../core/model/documents.ts';
import type { Party } from '../core/model/orders.ts';
import { type Outcome, type Study, YEAR_KINDS, type YearKind } from '../core/model/study.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatNumber, formatQuantity, type Language, type Text } from '../core/template.ts';
import { dayOf } from '../core/time.ts';
import { Chart, roundTop } from './chart.ts';
import { fileFacts } from './file-parts.ts';
import { labelsIn } from './labels.ts';
import { FAINT, Pdf } from './pdf.ts';
import * as say from './study-phrases.ts';

const CHART_HEIGHT = 110;

function writeResults(pdf: Pdf, { years, manual, unit, autonomyDays: days }: Study, language: Language): void {
  const figure = (value: number): string => formatNumber(value, language, 1);
  const amount = (value: number): string => `${formatQuantity(value, language)} ${unitLabel(unit)}`;
  const rowOf = (kind: YearKind, way: Text, outcome: Outcome): string[] => [
    say.KINDS[kind]()[language],
    way[language],
    amount(outcome.quantityPerYear),
    figure(outcome.loadsPerYear),
    outcome.loadSizes
      ? `${formatQuantity(outcome.loadSizes.least, language)} – ${amount(outcome.loadSizes.most)}`
      : '—',
    ...[outcome.lowestDays, outcome.daysUnder, outcome.dryDays].map(figure),
  ];
  const headings = [say.use(), say.loads(), say.sizes(), say.lowest(), say.under({ days }), say.dry()];
  pdf.heading(say.results()[language]);
  pdf.table(
    [
      { heading: '', share: 0.95 },
      { heading: '', share: 1.3 },
      ...headings.map((heading, index) => ({
        heading: heading[language],
        share: index === 2 ? 1.4 : 1.05,
        right: true,
      })),
    ],
    YEAR_KINDS.flatMap((kind) => [
      rowOf(kind, say.monitored(), years[kind]),
      rowOf(kind, say.weekly(), manual.years[kind]),
    ]),
  );
}

function drawMonths(pdf: Pdf, { years, unit }: Study, language: Language): void {
  const bars = years.normal.months.map(({ quantity }, month) => ({ from: month, to: month + 1, value: quantity }));
  const highest = Math.max(...bars.map(({ value }) => value));
  if (highest <= 0) return;
  pdf.paragraph(say.chart()[language], FAINT);
  const box = { left: pdf.left, top: pdf.page.y + 4, width: pdf.width, height: CHART_HEIGHT };
  const valueLabel = (value: number): string => `${formatQuantity(value, language)} ${unitLabel(unit)}`;
  const chart = new Chart(pdf, box, { from: 0, to: bars.length, most: roundTop(highest), valueLabel });
  chart.bars(bars);
  chart.labelSlots(bars.map(({ from }) => monthName(from, language, 'short')));
  pdf.page.y = box.top + CHART_HEIGHT + 6;
}

function writeMonths(pdf: Pdf, study: Study, language: Language): void {
  const cell = ({ loads = 0, quantity = 0 } = {}): string =>
    loads > 0
      ? `${formatNumber(loads, language, 1)} · ${formatQuantity(quantity, language)} ${unitLabel(study.unit)}`
      : '—';
  pdf.reserve(2 * CHART_HEIGHT);
  pdf.heading(say.byMonth()[language]);
  drawMonths(pdf, study, language);
  pdf.reserve(2 * CHART_HEIGHT);
  pdf.paragraph(say.monthCell()[language], FAINT);
  pdf.table(
    [
      { heading: say.month()[language], share: 1 },
      ...YEAR_KINDS.map((kind) => ({ heading: say.KINDS[kind]()[language], share: 1, right: true })),
    ],
    study.years.normal.months.map((_, month) => [
      monthName(month, language, 'long'),
      ...YEAR_KINDS.map((kind) => cell(study.years[kind].months[month])),
    ]),
  );
}

/** The study as an annex to a bid, under the bidder's name. */
export async function studyPdf(
  study: Study,
  head: Letterhead,
  bidder: Party | undefined,
  language: Language,
): Promise<Buffer> {
  const label = labelsIn(language);
  const pdf = await Pdf.titled(say.title()[language], head.issued, 'portrait', bidder);
  pdf.facts([
    ...fileFacts(head, [], language),
    [label('site'), study.vessel.site],
    [label('vessel'), study.vessel.name],
    [label('date'), dayInWords(dayOf(head.issued, head.timezone))[language]],
  ]);
  pdf.heading(say.purpose()[language]);
  pdf.paragraph(say.aim({ days: study.autonomyDays })[language]);
  pdf.heading(say.conclusions()[language]);
  for (const conclusion of study.conclusions) pdf.paragraph(conclusion[language]);
  writeResults(pdf, study, language);
  writeMonths(pdf, study, language);
  pdf.heading(say.assumptions()[language]);
  for (const [index, assumption] of study.assumptions.entries()) pdf.paragraph(`${index + 1}. ${assumption[language]}`);
  pdf.signatures([{ role: say.bidder()[language], under: label('nameDateAndSignature') }]);
  return pdf.finish();
}
