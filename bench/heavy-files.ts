// Made-up files of any size, for the heavy jobs.
import { DAY, MINUTE } from '../core/time.ts';

const VEHICLES = 300;
const YEAR_START = Date.UTC(2025, 0, 1);
const LIST_SPAN = 364 * DAY;
const FIRST_MONDAY = Date.UTC(2024, 11, 23);
const HISTORY_ROW_BYTES = '2026-01-01T00:00:00Z,1234.5\n'.length;

const dateOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
const plateOf = (index: number): string => `${String(index % VEHICLES).padStart(4, '0')}BBB`;
const table = (heading: string, count: number, row: (index: number) => string): Buffer<ArrayBuffer> =>
  Buffer.from(`${heading}\n${Array.from({ length: count }, (_, index) => row(index)).join('\n')}\n`);

/** The year that the refuellings fill. */
export const FLEET_YEAR = {
  start: dateOf(YEAR_START),
  lastMonth: '2025-12',
  mondays: Array.from({ length: 54 }, (_, week) => dateOf(FIRST_MONDAY + week * 7 * DAY)),
};

export const vehicles = (): Buffer<ArrayBuffer> =>
  table('plate,fuel,department', VEHICLES, (index) => `${plateOf(index)},diesel,Works ${index % 10}`);

export const refuellings = (count: number): Buffer<ArrayBuffer> =>
  table('date,time,plate,product,litres,amount,station', count, (index) => {
    const time = YEAR_START + (index * LIST_SPAN) / count;
    const clock = new Date(time).toISOString().slice(11, 16);
    const litres = 20 + (index % 40);
    return `${dateOf(time)},${clock},${plateOf(index)},gasoil,${litres},${(litres * 1.35).toFixed(2)},Centre`;
  });

/** A reading a minute up to yesterday, from a tank that is filled whenever it has run down. */
export function levelHistory(bytes: number): Buffer<ArrayBuffer> {
  const count = Math.floor(bytes / HISTORY_ROW_BYTES);
  const start = Math.floor((Date.now() - DAY) / MINUTE - count) * MINUTE;
  return table('time,level', count, (index) => {
    const level = 1900 - ((index / 50) % 850) + Math.sin(index);
    return `${new Date(start + index * MINUTE).toISOString().slice(0, 19)}Z,${level.toFixed(1)}`;
  });
}
