import { invalid } from '../errors.ts';
import { strictNumber } from '../numbers.ts';
import * as say from './phrases.ts';
import type { Cell } from './sheets.ts';

export type DecimalMark = 'point' | 'comma';

const WITH_POINT = /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+(?!.*e))(\.\d*)?(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+(?!.*e))(,\d*)?(e[+-]?\d+)?$/i;
const DECORATION = /^(€|\$|eur)|(€\/l|€|eur|%|°c|kwh|mwh|kg|t|l|lt|litros|litres|gal|m3|m³|mm|cm|m|km)$/gi;

const bare = (text: string): string =>
  text
    .replace(/[\s'’]/g, '')
    .replace('−', '-')
    .replace(DECORATION, '');

function valueWith(text: string, mark: DecimalMark): number | null {
  if (mark === 'point') return WITH_POINT.test(text) ? strictNumber(text.replaceAll(',', '')) : null;
  return WITH_COMMA.test(text) ? strictNumber(text.replaceAll('.', '').replace(',', '.')) : null;
}

export const looksNumeric = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' ||
  (typeof cell === 'string' && (valueWith(bare(cell), 'point') ?? valueWith(bare(cell), 'comma')) !== null);

/** The mark that the cells prove: `12,5` can only have a decimal comma, while `1,250` proves nothing. */
export function decimalMarkOf(cells: readonly Cell[]): DecimalMark | undefined {
  let balance = 0;
  for (const cell of cells) {
    if (typeof cell !== 'string') continue;
    const text = bare(cell);
    balance += Number(valueWith(text, 'point') !== null) - Number(valueWith(text, 'comma') !== null);
  }
  return balance === 0 ? undefined : balance > 0 ? 'point' : 'comma';
}

/**
 * Reads numbers the way the given cells write them; null for a cell that is no number. Where they leave the mark
 * open, `plausible` may settle it (a 2,000 L tank does not hold 1.25 million), and otherwise the cell is refused.
 */
export function numberReader(
  cells: readonly Cell[],
  stated?: DecimalMark,
  plausible: (value: number) => boolean = () => true,
): (cell: Cell | undefined, line: number) => number | null {
  const mark = stated ?? decimalMarkOf(cells);
  return (cell, line) => {
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : null;
    const [point, comma] = [valueWith(bare(cell), 'point'), valueWith(bare(cell), 'comma')];
    if (point === null || comma === null || point === comma) return point ?? comma;
    if (mark) return mark === 'point' ? point : comma;
    if (plausible(point) !== plausible(comma)) return plausible(point) ? point : comma;
    throw invalid(say.ambiguousNumber({ line, value: cell }));
  };
}
