import { unzipSync, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { invalid, messageOf, Refusal } from '../errors.ts';
import * as say from './phrases.ts';
import type { Cell, Sheet } from './sheets.ts';

const MOST_MEGABYTES = 200;
const MOST_CELLS = 20_000_000;

const tooFar = (): Refusal =>
  new Refusal('too-large', say.expandsTooFar({ megabytes: MOST_MEGABYTES, cells: MOST_CELLS }));

/** The reader builds the whole rectangle up to the furthest cell, however few are filled. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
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

/** Repacks the parts within the limits. Each is inflated only to its declared size, so a lying header gains nothing. */
function withinLimits(bytes: Buffer): Buffer {
  let expanded = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      expanded += originalSize;
      if (expanded > MOST_MEGABYTES * 2 ** 20) throw tooFar();
      return true;
    },
  });
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (name.includes('worksheets/'))
      cells += cellsSpanned(Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1'));
  }
  if (cells > MOST_CELLS) throw tooFar();
  return Buffer.from(zipSync(parts, { level: 0 }));
}

function cellOf(value: unknown): Cell {
  // Excel keeps a time as a fraction of a day, which lands a hair off the second.
  if (value instanceof Date) return new Date(Math.round(value.getTime() / 1000) * 1000);
  return value === null || typeof value === 'number' ? value : String(value).trim();
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readExcelFile(withinLimits(bytes));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) })),
    }));
  } catch (error) {
    throw error instanceof Refusal ? error : invalid(say.notATable({ cause: messageOf(error) }));
  }
}
