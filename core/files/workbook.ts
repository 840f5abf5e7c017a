import { unzipSync, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { invalid, messageOf, Refusal } from '../errors.ts';
import { attributeOf } from './markup.ts';
import { readOpenDocument } from './open-document.ts';
import { percentStyles, withPercentsAsText } from './percent-cells.ts';
import * as say from './phrases.ts';
import type { Cell, Sheet } from './rows.ts';

const MOST_MEGABYTES = 200;
const MOST_CELLS = 20_000_000;

const SHEET_TAG = /<(\w+:)?sheet\s[^<>]*\/>/g;

const tooFar = (): Refusal =>
  new Refusal('too-large', say.expandsTooFar({ megabytes: MOST_MEGABYTES, cells: MOST_CELLS }));

/** The reader builds the whole rectangle up to the furthest cell, however few are filled. */
function cellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [, letters = '', digits] of xml.matchAll(
    /\s(?:r=["']|ref=["'][A-Z]+\d+:(?=[A-Z]+\d+["']\s*\/>\s*<sheet))([A-Z]{0,3})(\d+)["']/g,
  )) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * Math.max(columns, 1);
}

type Parts = Record<string, Uint8Array>;

const xmlOf = (part: Uint8Array | undefined): string => new TextDecoder().decode(part);

/** Each part is inflated only to its declared size, so a lying header gains nothing. */
function partsWithinLimit(bytes: Buffer): Parts {
  let expanded = 0;
  return unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      expanded += originalSize;
      if (expanded > MOST_MEGABYTES * 2 ** 20) throw tooFar();
      return true;
    },
  });
}

function repacked(parts: Parts): Buffer {
  const percents = percentStyles(xmlOf(parts['xl/styles.xml']));
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (!name.includes('worksheets/')) continue;
    const xml = xmlOf(part);
    cells += cellsSpanned(xml);
    if (cells > MOST_CELLS) throw tooFar();
    if (percents.size > 0) parts[name] = Buffer.from(withPercentsAsText(xml, percents));
  }
  return Buffer.from(zipSync(parts, { level: 0 }));
}

/** Takes the other sheets out of the workbook's list, so that they are not read. If none matches, all stay. */
function keepSheets(parts: Parts, named: RegExp): void {
  const listing = xmlOf(parts['xl/workbook.xml']);
  const isWanted = (tag: string): boolean => named.test(attributeOf(tag, 'name') ?? '');
  if (!listing.match(SHEET_TAG)?.some(isWanted)) return;
  parts['xl/workbook.xml'] = Buffer.from(listing.replace(SHEET_TAG, (tag) => (isWanted(tag) ? tag : '')));
}

function cellOf(value: unknown): Cell {
  // Excel keeps a time as a fraction of a day, which lands a hair off the second.
  if (value instanceof Date) return new Date(Math.round(value.getTime() / 1000) * 1000);
  return value === null || typeof value === 'number' ? value : String(value).trim();
}

export async function readWorkbook(bytes: Buffer, named?: RegExp): Promise<Sheet[]> {
  try {
    const parts = partsWithinLimit(bytes);
    if (parts['content.xml']) return readOpenDocument(xmlOf(parts['content.xml']));
    if (!Object.keys(parts).some((name) => name.startsWith('xl/'))) throw invalid(say.otherFormat({ kind: 'ZIP' }));
    if (named) keepSheets(parts, named);
    const sheets = await readExcelFile(repacked(parts));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) })),
    }));
  } catch (error) {
    throw error instanceof Refusal ? error : invalid(say.notATable({ cause: messageOf(error) }));
  }
}
