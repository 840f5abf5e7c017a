import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import type { Instant } from '../core/clock.ts';

export interface TableColumn {
  heading: string;
  /** Its part of the page's width. */
  share: number;
  right?: boolean;
}

/** Who issues a document. `logo` is the path of a PNG or JPEG. */
export interface Issuer {
  name: string;
  taxId?: string | undefined;
  address?: string | undefined;
  logo?: string | undefined;
}

export const INK = '#111827';
export const FAINT = '#5b6472';
export const ACCENT = '#0f766e';
export const ALARM = '#b91c1c';
export const RULE = '#d1d5db';
const TINT = '#f0f7f6';

// Sizes are in points.
const MARGIN = 48;
const LOGO: [width: number, height: number] = [130, 46];
const TEXT_SIZE = 9.5;
const TABLE_SIZE = 8;
const CELL_GAP = 6;
/** A heading needs room for its first lines under it. */
const HEADING_ROOM = 70;
const ROW_ROOM = 36;
const FOOTER_FROM_BOTTOM = 32;

/** PDF's built-in fonts hold only Western European letters, so a font with Polish, Greek and Cyrillic is embedded. */
const FONT_FILES = { regular: 'DejaVuSansCondensed.ttf', bold: 'DejaVuSansCondensed-Bold.ttf' };
const fonts = new Map<string, Buffer>();

function fontIn(file: string): Buffer {
  const font = fonts.get(file) ?? readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${file}`));
  fonts.set(file, font);
  return font;
}

/** Control characters have no glyph, and an accent that was typed apart is joined to its letter. */
const printable = (text: string): string => text.normalize('NFC').replace(/[^\P{Cc}\n]/gu, ' ');

/** The few blocks of which every document is made. */
export class Pdf {
  private constructor(
    readonly page: PDFKit.PDFDocument,
    private readonly title: string,
  ) {}

  static async titled(
    title: string,
    created: Instant,
    layout: 'portrait' | 'landscape' = 'portrait',
    issuer?: Issuer,
  ): Promise<Pdf> {
    const { default: PDFDocument } = await import('pdfkit');
    const page = new PDFDocument({
      size: 'A4',
      layout,
      margin: MARGIN,
      bufferPages: true,
      info: { Title: title, Creator: 'silowatch', CreationDate: new Date(created) },
    });
    for (const [name, file] of Object.entries(FONT_FILES)) page.registerFont(name, fontIn(file));
    const pdf = new Pdf(page, title);
    if (issuer) pdf.letterhead(issuer);
    pdf.pen(17, INK, true).text(printable(title), MARGIN).moveDown(0.5);
    return pdf;
  }

  get left(): number {
    return MARGIN;
  }

  get width(): number {
    return this.page.page.width - 2 * MARGIN;
  }

  pen(size: number, colour = INK, bold = false): PDFKit.PDFDocument {
    return this.page
      .font(bold ? 'bold' : 'regular')
      .fontSize(size)
      .fillColor(colour);
  }

  rule(from: number, to: number, y: number, colour = RULE): void {
    this.page.moveTo(from, y).lineTo(to, y).lineWidth(0.4).strokeColor(colour).stroke();
  }

  /** Starts a new page unless this much height is left. */
  reserve(height: number): void {
    if (this.page.y + height > this.page.page.maxY()) this.page.addPage();
  }

  /** Starts an annex or another part that stands by itself. */
  newPart(title: string): void {
    this.page.addPage();
    this.pen(14, INK, true).text(printable(title), MARGIN).moveDown(0.3);
  }

  heading(text: string): void {
    this.reserve(HEADING_ROOM);
    this.pen(11.5, ACCENT, true).moveDown(0.8).text(printable(text), MARGIN).moveDown(0.3);
  }

  paragraph(text: string, colour = INK): void {
    this.pen(TEXT_SIZE, colour)
      .text(printable(text), MARGIN, this.page.y, { width: this.width, lineGap: 1.5 })
      .moveDown(0.4);
  }

  /** The one figure that a reader looks for first. */
  keyFigure(label: string, figure: string): void {
    const height = 40;
    const padding = 12;
    this.reserve(height);
    const top = this.page.y;
    const width = this.width - 2 * padding;
    this.page.roundedRect(MARGIN, top, this.width, height, 4).fill(TINT);
    this.pen(11, INK).text(printable(label), MARGIN + padding, top + 14, { width });
    this.pen(18, ACCENT, true).text(figure, MARGIN + padding, top + 9, { width, align: 'right' });
    this.page.x = MARGIN;
    this.page.y = top + height + 8;
  }

  facts(rows: readonly (readonly [string, string])[]): void {
    const columns = [
      { heading: '', share: 1 },
      { heading: '', share: 2.6 },
    ];
    for (const row of rows) this.row(columns, row, TEXT_SIZE, (column) => (column === 0 ? FAINT : INK));
  }

  table(columns: readonly TableColumn[], rows: readonly (readonly string[])[], closing?: readonly string[]): void {
    const headings = columns.map(({ heading }) => heading);
    const head = (): void => this.row(columns, headings, TABLE_SIZE, () => FAINT, true);
    this.reserve(HEADING_ROOM);
    head();
    for (const row of rows) {
      if (this.page.y + ROW_ROOM > this.page.page.maxY()) {
        this.page.addPage();
        head();
      }
      this.row(columns, row, TABLE_SIZE, () => INK);
    }
    if (closing) this.row(columns, closing, TABLE_SIZE, () => INK, true);
  }

  /** Side by side, each with room to sign between its role and the lines under it. */
  signatures(blocks: readonly { role: string; under: string; image?: Buffer | undefined }[]): void {
    const height = 100;
    const signingRoom = 62;
    const width = this.width / Math.max(2, blocks.length);
    this.reserve(height);
    const top = this.page.y + 12;
    for (const [index, { role, under, image }] of blocks.entries()) {
      const left = MARGIN + index * width;
      if (image) this.drawImage(() => image, left, top + 14, { fit: [width - 24, signingRoom - 15] });
      this.pen(TEXT_SIZE).text(printable(role), left, top, { width: width - 24, height: 26, ellipsis: true });
      this.rule(left, left + width - 24, top + signingRoom, FAINT);
      this.pen(TABLE_SIZE, FAINT).text(printable(under), left, top + signingRoom + 4, {
        width: width - 24,
        height: 22,
      });
    }
    this.page.x = MARGIN;
    this.page.y = top + height - 12;
  }

  finish(): Promise<Buffer> {
    const { count } = this.page.bufferedPageRange();
    for (let index = 0; count > 1 && index < count; index++) {
      this.page.switchToPage(index);
      const footer = printable(`${this.title} · ${index + 1} / ${count}`);
      this.pen(TABLE_SIZE, FAINT).text(footer, MARGIN, this.page.page.height - FOOTER_FROM_BOTTOM, {
        lineBreak: false,
      });
    }
    this.page.end();
    return buffer(this.page);
  }

  private letterhead({ name, taxId, address, logo }: Issuer): void {
    const width = this.width - (logo ? LOGO[0] + CELL_GAP : 0);
    const hasLogo =
      logo !== undefined &&
      this.drawImage(() => readFileSync(logo), MARGIN + this.width - LOGO[0], MARGIN, { fit: LOGO, align: 'right' });
    this.pen(11, INK, true).text(printable(name), MARGIN, MARGIN, { width });
    this.pen(8.5, FAINT).text(printable([taxId, address].filter(Boolean).join(' · ')), { width });
    const bottom = Math.max(this.page.y, hasLogo ? MARGIN + LOGO[1] : 0) + 6;
    this.rule(MARGIN, MARGIN + this.width, bottom);
    this.page.y = bottom + 12;
  }

  /** A logo that has gone, or a signature that is broken, must not stop a document. */
  private drawImage(read: () => Buffer, left: number, top: number, options: PDFKit.Mixins.ImageOption): boolean {
    try {
      this.page.image(read(), left, top, options);
      return true;
    } catch {
      return false;
    }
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
      width: share * unit - CELL_GAP,
      align: right ? ('right' as const) : ('left' as const),
    }));
    const texts = cells.map(printable);
    this.pen(size, INK, bold);
    const height = Math.max(...texts.map((text, column) => page.heightOfString(text || ' ', options[column])));
    this.reserve(height + CELL_GAP);
    const top = page.y;
    let x = MARGIN;
    for (const [column, text] of texts.entries()) {
      page.fillColor(colourOf(column)).text(text, x, top + 3, options[column]);
      x += (columns[column]?.share ?? 0) * unit;
    }
    page.x = MARGIN;
    page.y = top + height + CELL_GAP;
    this.rule(MARGIN, MARGIN + this.width, page.y);
  }
}
