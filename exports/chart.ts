import { ACCENT, FAINT, type Pdf } from './pdf.ts';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Axes {
  from: number;
  to: number;
  /** The value at the top; the bottom is always zero. */
  most: number;
  valueLabel(value: number): string;
}

/** Points kept free at the left for the values, and below for the times. */
const VALUE_LABELS = 42;
const TIME_LABELS = 14;
const LABEL_SIZE = 7;
/** The part of its slot that a bar fills. */
const BAR_SHARE = 0.7;

/** The least round number at or above a positive value whose half is round too. */
export function roundTop(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 3, 4, 6, 8].find((step) => step * power >= value) ?? 10);
}

/** A chart with three grid lines, drawn in a box of a page. */
export class Chart {
  readonly plot: Box;

  constructor(
    private readonly pdf: Pdf,
    box: Box,
    private readonly axes: Axes,
  ) {
    const { left, top, width, height } = box;
    this.plot = { left: left + VALUE_LABELS, top, width: width - VALUE_LABELS, height: height - TIME_LABELS };
    for (const value of [0, axes.most / 2, axes.most]) {
      const y = this.y(value);
      pdf.rule(this.plot.left, left + width, y);
      pdf
        .pen(LABEL_SIZE, FAINT)
        .text(axes.valueLabel(value), left - 12, y - 4, { width: VALUE_LABELS + 8, align: 'right' });
    }
  }

  x(time: number): number {
    const { from, to } = this.axes;
    return this.plot.left + (this.plot.width * (time - from)) / (to - from);
  }

  y(value: number): number {
    const share = Math.min(1, Math.max(0, value / this.axes.most));
    return this.plot.top + this.plot.height * (1 - share);
  }

  labelEnds(first: string, last: string): void {
    const { left, top, width, height } = this.plot;
    this.pdf
      .pen(LABEL_SIZE, FAINT)
      .text(first, left, top + height + 4, { width })
      .text(last, left, top + height + 4, { width, align: 'right' });
  }

  /** One label under each of as many equal slots. */
  labelSlots(labels: readonly string[]): void {
    const { left, top, width, height } = this.plot;
    const slot = width / labels.length;
    for (const [index, label] of labels.entries())
      this.pdf
        .pen(LABEL_SIZE, FAINT)
        .text(label, left + index * slot, top + height + 4, { width: slot, align: 'center' });
  }

  /** The line breaks where points lie more than `mostGap` apart, so that it claims nothing that was not measured. */
  line(points: readonly [number, number][], mostGap = Number.POSITIVE_INFINITY, colour = ACCENT): void {
    const { page } = this.pdf;
    let previous: number | undefined;
    for (const [time, value] of points) {
      if (previous === undefined || time - previous > mostGap) page.moveTo(this.x(time), this.y(value));
      page.lineTo(this.x(time), this.y(value));
      previous = time;
    }
    page.save().lineCap('round').lineJoin('round').lineWidth(1.3).strokeColor(colour).stroke().restore();
  }

  bars(bars: readonly { from: number; to: number; value: number }[]): void {
    for (const { from, to, value } of bars) {
      if (value <= 0) continue;
      const slot = this.x(to) - this.x(from);
      const left = this.x(from) + (slot * (1 - BAR_SHARE)) / 2;
      this.pdf.page.rect(left, this.y(value), slot * BAR_SHARE, this.y(0) - this.y(value)).fill(ACCENT);
    }
  }
}
