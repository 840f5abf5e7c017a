import { buffer } from 'node:stream/consumers';
import type { Instant } from '../core/clock.ts';

export interface TableColumn {
  heading: string;
  /** Its part of the page's width. */
  share: number;
  right?: boolean;
}

const MARGIN = 48;
export const [INK, FAINT, ACCENT, ALARM] = ['#111827', '#5b6472', '#0f766e', '#b91c1c'];

/** PDF's built-in fonts hold Windows-1252; anything else loses its accents, or becomes a question mark. */
const printable = (text: string): string =>
  text
    .replaceAll('−', '-')
    .replace(/[\u202f\t\r]/g, ' ')
    .replace(/[^\n\x20-\x7e\xa0-\xff€‘’“”–—…•]/gu, (char) =>
      char
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .replace(/[^\x20-\x7e]/gu, '?'),
    );

/** The few blocks of which every document is made. */
export class Pdf {
  private constructor(readonly page: PDFKit.PDFDocument) {}

  static async titled(title: string, created: Instant, layout: 'portrait' | 'landscape' = 'portrait'): Promise<Pdf> {
    const { default: PDFDocument } = await import('pdfkit');
    const page = new PDFDocument({
      size: 'A4',
      layout,
      margin: MARGIN,
      bufferPages: true,
      info: { Title: title, Creator: 'silowatch', CreationDate: new Date(created) },
    });
    page.font('Helvetica-Bold').fontSize(18).fillColor(INK).text(printable(title)).moveDown(0.5);
    return new Pdf(page);
  }

  get left(): number {
    return MARGIN;
  }

  get width(): number {
    return this.page.page.width - 2 * MARGIN;
  }

  /** Starts a new page unless this much height is left. */
  reserve(height: number): void {
    if (this.page.y + height > this.page.page.maxY()) this.page.addPage();
  }

  heading(text: string): void {
    this.reserve(70);
    this.page
      .moveDown(0.8)
      .font('Helvetica-Bold')
      .fontSize(12)
      .fillColor(ACCENT)
      .text(printable(text), MARGIN)
      .moveDown(0.3);
  }

  paragraph(text: string, colour = INK): void {
    this.page
      .font('Helvetica')
      .fontSize(10)
      .fillColor(colour)
      .text(printable(text), MARGIN, this.page.y, { width: this.width })
      .moveDown(0.3);
  }

  facts(rows: readonly (readonly [string, string])[]): void {
    for (const row of rows)
      this.row(
        [
          { heading: '', share: 1 },
          { heading: '', share: 2.6 },
        ],
        row,
        10,
        (column) => (column === 0 ? FAINT : INK),
      );
  }

  table(columns: readonly TableColumn[], rows: readonly (readonly string[])[], closing?: readonly string[]): void {
    const head = (): void =>
      this.row(
        columns,
        columns.map(({ heading }) => heading),
        8,
        () => FAINT,
        true,
      );
    head();
    for (const row of rows) {
      if (this.page.y + 36 > this.page.page.maxY()) {
        this.page.addPage();
        head();
      }
      this.row(columns, row, 8.5, () => INK);
    }
    if (closing) this.row(columns, closing, 8.5, () => INK, true);
  }

  finish(): Promise<Buffer> {
    const { count } = this.page.bufferedPageRange();
    for (let index = 0; count > 1 && index < count; index++) {
      this.page.switchToPage(index);
      this.page
        .font('Helvetica')
        .fontSize(8)
        .fillColor(FAINT)
        .text(`${index + 1} / ${count}`, MARGIN, this.page.page.height - 32, { lineBreak: false });
    }
    this.page.end();
    return buffer(this.page);
  }

  private row(
    columns: readonly TableColumn[],
    cells: readonly string[],
    size: number,
    colourOf: (column: number) => string,
    bold = false,
  ): void {
    const { page } = this;
    const unit = this.width / columns.reduce((sum, { share }) => sum + share, 0);
    const options = columns.map(({ share, right }) => ({
      width: share * unit - 6,
      align: right ? ('right' as const) : ('left' as const),
    }));
    page.font(bold ? 'Helvetica-Bold' : 'Helvetica').fontSize(size);
    const height = Math.max(
      ...cells.map((cell, column) => page.heightOfString(printable(cell) || ' ', options[column])),
    );
    this.reserve(height + 6);
    const top = page.y;
    let x = MARGIN;
    for (const [column, cell] of cells.entries()) {
      page.fillColor(colourOf(column)).text(printable(cell), x, top + 3, options[column]);
      x += (columns[column]?.share ?? 0) * unit;
    }
    page.x = MARGIN;
    page.y = top + height + 5;
    page
      .moveTo(MARGIN, page.y)
      .lineTo(MARGIN + this.width, page.y)
      .lineWidth(0.4)
      .strokeColor('#d1d5db')
      .stroke();
  }
}
