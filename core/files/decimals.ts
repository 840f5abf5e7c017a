import { strictNumber, tidy } from '../numbers.ts';
import * as say from './phrases.ts';
import { Question } from './question.ts';
import type { Cell } from './rows.ts';

export type DecimalMark = 'point' | 'comma';

const WITH_POINT = /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+(?!.*e))(\.\d*)?(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+(?!.*e))(,\d*)?(e[+-]?\d+)?$/i;
const DECORATION =
  /^(€|\$|eur)|(€\/l|€|eur|%|°c|kwh|mwh|kg|lb|t|[khm]?l|lts?|litr[eo]s?|liters?|(us|uk|imp\.?)?gal(lons?)?|m3|m³|mm|cm|m|km|in|ft|m?bar|[hk]?pa|psi)$/gi;
/** Most cells are this, and can mean only one thing. */
const PLAIN = /^-?\d+(\.(\d\d?|\d{4,}))?$/;

const DATE_OR_TIME = /\d[-/:]\d/;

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
  (typeof cell === 'string' &&
    !DATE_OR_TIME.test(cell) &&
    (PLAIN.test(cell) || (valueWith(bare(cell), 'point') ?? valueWith(bare(cell), 'comma')) !== null));

/** A share as a spreadsheet shows it, but never with the three decimals that could pass for thousands. */
export const percentText = (share: number): string =>
  `${tidy(share * 100)}%`.replace(/(\.\d{3})%/, (_, decimals) => `${decimals}0%`);

/** The mark that the cells prove: `12,5` can only have a decimal comma, while `1,250` proves nothing. */
export function decimalMarkOf(cells: Iterable<Cell>): DecimalMark | undefined {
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
  cells: Iterable<Cell>,
  stated?: DecimalMark,
  usuallyPlausible: (value: number) => boolean = () => true,
): (cell: Cell | undefined, line: number, plausible?: (value: number) => boolean) => number | null {
  // The cells are only gone through if some number needs it.
  let settled: { mark: DecimalMark | undefined } | undefined;
  return (cell, line, plausible = usuallyPlausible) => {
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : null;
    if (PLAIN.test(cell)) return Number(cell);
    const text = bare(cell);
    const point = valueWith(text, 'point');
    const comma = valueWith(text, 'comma');
    if (point === null || comma === null || point === comma) return point ?? comma;
    settled ??= { mark: stated ?? decimalMarkOf(cells) };
    if (settled.mark) return settled.mark === 'point' ? point : comma;
    if (plausible(point) !== plausible(comma)) return plausible(point) ? point : comma;
    throw new Question(say.ambiguousNumber({ line, value: cell }), 'decimal', ['comma', 'point']);
  };
}
