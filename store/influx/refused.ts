import type { JournalEntry } from '../journal/readings.ts';
import type { Influx } from './client.ts';
import { InfluxRefusal } from './http.ts';
import { readingLines } from './lines.ts';

const BAD_POINT = new Set([400, 413, 422]);
/** InfluxDB 3 answers 422 as well when it has all the databases, tables or columns that it allows. */
const SERVERS_LIMIT = /would exceed (limit|number) of/i;
/** Bounds the search against a server that refuses everything. What is left unsearched counts as refused, and is kept. */
const MOST_WRITES = 1500;

/** Null if all the points were taken; otherwise how many InfluxDB says it dropped, or NaN if it does not say. */
export async function pointsDropped(influx: Influx, points: readonly string[]): Promise<number | null> {
  try {
    await influx.write(points);
    return null;
  } catch (error) {
    if (!(error instanceof InfluxRefusal && BAD_POINT.has(error.status)) || SERVERS_LIMIT.test(error.body)) throw error;
    return Number(/dropped=(\d+)/.exec(error.body)?.[1]);
  }
}

const fieldsOf = ({ value, temperature, batteryVolts, batteryPercent, signal, fault }: JournalEntry): number =>
  [value, temperature, batteryVolts, batteryPercent, signal, fault].reduce<number>(
    (bits, field) => bits * 2 + Number(field !== null),
    0,
  );

/** Sends readings, and returns the ids of those that InfluxDB refuses. They must not hold up the rest. */
export async function sendFindingRefused(influx: Influx, entries: readonly JournalEntry[]): Promise<number[]> {
  let writesLeft = MOST_WRITES;
  const send = async (part: readonly JournalEntry[]): Promise<number[]> => {
    const dropped = await pointsDropped(influx, readingLines(part));
    writesLeft -= 1;
    if (dropped === null) return [];
    if (dropped === part.length || part.length === 1 || writesLeft <= 0) return part.map(({ id }) => id);
    // A point is refused for its age or for one of its fields, so in this order the bad ones lie together.
    const sorted = part.toSorted((a, b) => fieldsOf(a) - fieldsOf(b) || a.time - b.time);
    const half = Math.ceil(sorted.length / 2);
    return [...(await send(sorted.slice(0, half))), ...(await send(sorted.slice(half)))];
  };
  return send(entries);
}
