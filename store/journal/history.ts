import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Instant } from '../../core/clock.ts';
import { messageOf, Refusal } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import { phrase } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { Influx } from '../influx/client.ts';
import type { Position, StoredReading } from './readings.ts';

const PAGE = 5000;
// The last instant InfluxDB can name, in 2262.
const END_OF_TIME = 9_223_372_036_000;

const unreadable = phrase(
  'Older readings are in InfluxDB, which cannot be read now ({cause}).',
  'Las lecturas antiguas están en InfluxDB, que ahora no se puede leer ({cause}).',
  'Les lectures antigues són a InfluxDB, que ara no es pot llegir ({cause}).',
);

const inOrder = (a: Position, b: Position): number => a.time - b.time || a.twin - b.twin;

/** A vessel's raw readings, wherever they are: InfluxDB, SQLite, or part in each. */
export class History {
  constructor(
    private readonly context: Context,
    private readonly influx: Influx | null,
  ) {}

  /** Readings before this were moved to InfluxDB and are no longer here. */
  movedBefore(vessel: string): Instant {
    return this.context.meta.get(`moved:${vessel}`, 0);
  }

  /** Readings before this cannot be had any more, so summaries of that time must be left alone. */
  lostBefore(vessel: string): Instant {
    return Math.max(this.context.meta.get(`discarded:${vessel}`, 0), this.influx ? 0 : this.movedBefore(vessel));
  }

  /** In order of time. With `localFirst`, InfluxDB is only asked for what SQLite no longer has. */
  async *pages(vessel: string, from = 0, before = END_OF_TIME, localFirst = false): AsyncGenerator<StoredReading[]> {
    let after: Position = { time: from, twin: -1 };
    let influx = this.influx;
    const span = (influx?.settings.queryHours ?? Number.POSITIVE_INFINITY) * HOUR;
    const end = Number.isFinite(span) ? Math.min(before, this.context.clock.now() + DAY) : before;
    if (Number.isFinite(span)) after.time = Math.max(from, this.firstTime(vessel));

    while (after.time < end) {
      const isLocal = after.time >= this.movedBefore(vessel);
      const until = Math.min(end, after.time + span);
      // SQLite is read first: a reading trimmed meanwhile is then already in InfluxDB's answer.
      const local = this.context.readings.ofVessel(vessel, after, until, PAGE);
      let remote: StoredReading[] = [];
      try {
        if (influx && !(localFirst && isLocal)) remote = await influx.readings(vessel, after.time, until, PAGE);
      } catch (error) {
        if (!isLocal) throw new Refusal('unavailable', unreadable({ cause: withoutCredentials(messageOf(error)) }));
        influx = null;
      }
      const page = this.merge(local, remote, after, this.context.imports.undoneOf(vessel));
      after = page.next ?? { time: until, twin: -1 };
      if (page.readings.length > 0) yield page.readings;
      await nextTurn();
    }
  }

  private firstTime(vessel: string): Instant {
    const local = this.context.readings.ofVessel(vessel, { time: 0, twin: -1 }, END_OF_TIME, 1)[0]?.time ?? END_OF_TIME;
    return Math.min(local, this.context.meta.get(`first:${vessel}`, END_OF_TIME));
  }

  /** Joins two pages as far as both are known to be complete. `next` is null once both have run out. */
  private merge(
    local: StoredReading[],
    remote: StoredReading[],
    after: Position,
    undone: ReadonlySet<Instant>,
  ): { readings: StoredReading[]; next: Position | null } {
    const limits: Position[] = [];
    if (local.length === PAGE) limits.push(local[PAGE - 1] as Position);
    // InfluxDB's page may end in the middle of a set of twins, so its last instant is read again.
    const lastRemote = remote[PAGE - 1]?.time;
    if (lastRemote !== undefined)
      limits.push(lastRemote > after.time ? { time: lastRemote, twin: -1 } : { time: lastRemote + 1, twin: -1 });
    const [next = null] = limits.sort(inOrder);
    const readings = [...local, ...remote]
      .filter((reading) => inOrder(reading, after) > 0 && (!next || inOrder(reading, next) <= 0))
      .filter(({ source, received }) => source !== 'import' || !undone.has(received))
      .sort(inOrder)
      .filter((reading, index, all) => index === 0 || inOrder(reading, all[index - 1] as Position) !== 0);
    return { readings, next };
  }
}
