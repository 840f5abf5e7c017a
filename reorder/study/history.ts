import { invalid } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import type { FileHints } from '../../core/files/table.ts';
import { mean, rounded } from '../../core/numbers.ts';
import { monthOfDay } from '../../core/time.ts';
import type { UseHistory } from '../forecast/series.ts';
import { readUseFile } from '../forecast/use-file.ts';
import * as say from './phrases.ts';
import { monthIndexOf } from './years.ts';

const FEWEST_DAYS = 10;
const DAYS_IN_MONTH = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** A mean year's use from January to December, out of a history of daily use, or of one total for each month. */
function monthlyUseIn({ first, use }: UseHistory): number[] {
  const known = [...use.entries()].filter(([, amount]) => !Number.isNaN(amount));
  const isMonthly = new Set(known.map(([index]) => monthOfDay(first + index))).size === known.length;
  return DAYS_IN_MONTH.map((days, month) => {
    const amounts = known.filter(([index]) => monthIndexOf(first + index) === month).map(([, amount]) => amount);
    const fewest = isMonthly ? 1 : FEWEST_DAYS;
    if (amounts.length < fewest) throw invalid(say.monthMissing({ month: month + 1, days: fewest }));
    return rounded(mean(amounts) * (isMonthly ? 1 : days), 2);
  });
}

export async function readMonthlyUse(bytes: Uint8Array, hints: FileHints): Promise<number[]> {
  return monthlyUseIn(await readUseFile(Buffer.from(bytes), hints));
}

export const monthlyUseAside = (bytes: Buffer, hints: FileHints): Promise<number[]> =>
  readAside(import.meta.url, readMonthlyUse, bytes, hints);
