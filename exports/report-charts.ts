import { dayInFigures } from '../core/calendar-words.ts';
import type { SiteFigures } from '../core/model/report.ts';
import { unitLabel } from '../core/model/units.ts';
import { total } from '../core/numbers.ts';
import { formatMoney, formatQuantity, type Language } from '../core/text.ts';
import { type Day, firstDayOf, monthOfDay, shiftMonth, weekdayIndex } from '../core/time.ts';
import { type Box, Chart, roundTop } from './chart.ts';
import { FAINT, INK, type Pdf } from './pdf.ts';
import * as say from './report-phrases.ts';

type Step = 'day' | 'week' | 'month';
type Series = readonly [Day, number][];

const CHART_HEIGHT = 84;
const CAPTION_HEIGHT = 30;
const ROW_HEIGHT = CAPTION_HEIGHT + CHART_HEIGHT + 8;
const NAME_HEIGHT = 20;
const CHART_GAP = 10;
/** More bars than about this many would run together. */
const MOST_BARS = 45;

function nextStep(day: Day, step: Step): Day {
  if (step === 'day') return day + 1;
  return step === 'week' ? day + 7 - weekdayIndex(day) : firstDayOf(shiftMonth(monthOfDay(day), 1));
}

/** Draws each site's charts for one period: a row for each vessel, and the site's cost beside the first. */
export class SiteCharts {
  private readonly step: Step;
  private readonly ends: [first: string, last: string];
  private readonly slots: { from: Day; to: Day }[] = [];

  constructor(
    private readonly pdf: Pdf,
    private readonly from: Day,
    private readonly until: Day,
    private readonly language: Language,
  ) {
    this.ends = [dayInFigures(from)[language], dayInFigures(until)[language]];
    const days = until - from + 1;
    if (days <= MOST_BARS) this.step = 'day';
    else this.step = days <= 7 * MOST_BARS ? 'week' : 'month';
    for (let day = from; day <= until; day = nextStep(day, this.step)) {
      this.slots.push({ from: day, to: Math.min(until + 1, nextStep(day, this.step)) });
    }
  }

  draw({ name, cost, vessels }: SiteFigures): void {
    const { pdf, language } = this;
    const hasFigures = cost.length > 0 || vessels.some(({ use, stock }) => use.length + stock.length > 0);
    if (hasFigures) pdf.reserve(ROW_HEIGHT + 2 * NAME_HEIGHT);
    pdf.heading(name);
    if (!hasFigures) {
      pdf.paragraph(say.noData()[language], FAINT);
      return;
    }
    for (const [index, vessel] of vessels.entries()) {
      if (vessels.length > 1) {
        pdf.reserve(ROW_HEIGHT + NAME_HEIGHT);
        pdf.paragraph(vessel.name);
      }
      const top = pdf.page.y;
      const amount = (value: number): string => `${formatQuantity(value, language)} ${unitLabel(vessel.unit)}`;
      const used = vessel.use.length > 0 ? say.inAll({ amount: amount(sumOf(vessel.use)) }) : say.noData();
      this.bars(this.caption(0, top, say.USE[this.step]()[language], used[language]), vessel.use, amount);
      const size = say.capacity({ amount: amount(vessel.capacity) })[language];
      // A day's closing level belongs at its end, and the line breaks over days with none.
      this.chart(this.caption(1, top, say.stock()[language], size), vessel.capacity, amount).line(
        vessel.stock.map(([day, level]) => [day + 1, level]),
        1,
      );
      if (index === 0) {
        const spent = say.inAll({ amount: formatMoney(sumOf(cost), language) })[language];
        const euros = (value: number): string => `${formatQuantity(value, language)} €`;
        this.bars(this.caption(2, top, say.cost()[language], spent), cost, euros);
      }
      pdf.page.y = top + ROW_HEIGHT;
    }
  }

  /** Writes a chart's name, and returns the box under it. */
  private caption(column: number, top: number, name: string, note: string): Box {
    const width = (this.pdf.width - 2 * CHART_GAP) / 3;
    const left = this.pdf.left + column * (width + CHART_GAP);
    this.pdf.pen(8.5, INK, true).text(name, left, top, { width });
    this.pdf.pen(8, FAINT).text(note, left, top + 11, { width });
    return { left, top: top + CAPTION_HEIGHT, width, height: CHART_HEIGHT };
  }

  private chart(box: Box, most: number, valueLabel: (value: number) => string): Chart {
    const chart = new Chart(this.pdf, box, { from: this.from, to: this.until + 1, most, valueLabel });
    chart.labelEnds(...this.ends);
    return chart;
  }

  private bars(box: Box, series: Series, valueLabel: (value: number) => string): void {
    const bars = this.slots.map((slot) => ({
      ...slot,
      value: sumOf(series.filter(([day]) => day >= slot.from && day < slot.to)),
    }));
    const highest = Math.max(...bars.map(({ value }) => value));
    if (highest > 0) this.chart(box, roundTop(highest), valueLabel).bars(bars);
  }
}

const sumOf = (series: Series): number => total(series.map(([, value]) => value));
