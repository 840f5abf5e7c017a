import type { Instant } from '../core/clock.ts';
import type { Station, Vessel } from '../core/config/model.ts';
import { invalid, messageOf, Refusal } from '../core/errors.ts';
import { type Fault, type Meaning, type Measurement, type ReadingSource, readingOf } from '../core/model/readings.ts';
import { dayOf, hoursIntoDay, MINUTE, SECOND } from '../core/time.ts';
import type { Message, MessageSink } from '../core/topics.ts';
import type { Context } from '../store/context.ts';
import type { Arrival } from '../store/insert-readings.ts';
import { decodeMessage, FORMATS } from './formats/catalogue.ts';
import { ANOTHER_SENSOR } from './formats/format.ts';
import { at, looseNumber, parseJson } from './formats/payload.ts';
import { GroupCommit } from './group-commit.ts';
import { type Route, Routes } from './routes.ts';

const CLOCK_TOLERANCE = 5 * MINUTE;
const OUTDOOR_RANGE = { from: -60, to: 60 };

/** A 53-bit FNV-style hash of the transmission and its payload. */
function fingerprint({ transmission = '', payload }: Message): number {
  let [low, high] = [0x811c9dc5, 0x1000193];
  const mix = (byte: number): void => {
    low = Math.imul(low ^ byte, 0x01000193);
    high = Math.imul(high ^ byte, 0x85ebca6b) ^ (high >>> 13);
  };
  for (let index = 0; index < transmission.length; index++) mix(transmission.charCodeAt(index));
  for (const byte of payload) mix(byte);
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Turns messages into stored readings. Whatever the message, the sender hears back only after the commit. */
export class Intake {
  readonly commits: GroupCommit;
  stored = 0;
  private currentRoutes: Routes;
  private readonly lastArrivals = new Map<string, Instant>();
  /** Readings of the commit under way, to be inserted together. */
  private held: Arrival[] = [];

  constructor(private readonly context: Context) {
    this.commits = new GroupCommit((work) => this.transaction(work), context.log);
    this.currentRoutes = new Routes(context.config);
  }

  get routes(): Routes {
    if (this.currentRoutes.config !== this.context.config) this.currentRoutes = new Routes(this.context.config);
    return this.currentRoutes;
  }

  readonly sink: MessageSink = (message, done) => {
    const arrival = this.context.clock.now();
    this.commits.add({ store: () => this.take(message, arrival), done });
  };

  /** For readings that come by HTTP, Modbus or hand. Resolves to whether it was new. */
  submit(vessel: Vessel, meaning: Measurement | Fault, source: ReadingSource): Promise<boolean> {
    const arrival = this.context.clock.now();
    let added = false;
    const store = (): undefined => {
      this.insertHeld();
      this.hold(vessel, meaning, arrival, source);
      added = this.insertHeld() > 0;
    };
    return new Promise((resolve, reject) =>
      this.commits.add({ store, done: (error) => (error ? reject(error) : resolve(added)) }),
    );
  }

  private transaction<T>(work: () => T): T {
    this.held = [];
    return this.context.db.transaction(() => {
      const outcome = work();
      this.insertHeld();
      return outcome;
    });
  }

  /** Also due before the journal is asked about a reading. Returns how many were new. */
  private insertHeld(): number {
    const added = this.context.readings.addAll(this.held);
    this.held = [];
    this.stored += added;
    return added;
  }

  private take(message: Message, arrival: Instant): Error | undefined {
    const { topic, payload, onlyFor } = message;
    const keep = (reason: string, vessel: string | null = null): undefined => {
      this.context.unmatched.add(topic, payload, reason, vessel, arrival);
    };
    const listening = this.routes.on(topic);
    const stations = this.routes.stations.get(topic) ?? [];
    const routes = onlyFor ? listening.filter(({ vessel }) => onlyFor.has(vessel.id)) : listening;
    if (onlyFor && routes.length === 0 && listening.length + stations.length > 0) {
      keep('the sender may not report for this vessel');
      return new Refusal('forbidden', 'not authorised');
    }
    if (routes.length + stations.length === 0) {
      return keep(/^silowatch\/[^/]+\/level$/.test(topic) ? 'unknown vessel' : 'no vessel listens on this topic');
    }
    // A byte-order mark comes with payloads sent from a file saved on Windows.
    const text = payload.toString().replace(/^\ufeff/, '');
    let foreign = routes.length > 0;
    for (const route of routes) {
      const meaning = this.decode(route, message, text, arrival);
      foreign &&= meaning === ANOTHER_SENSOR;
      if (meaning instanceof Error) keep(meaning.message, route.vessel.id);
      else if (!('ignore' in meaning) && !this.isRepeat(route, meaning, arrival))
        this.hold(route.vessel, meaning, arrival, 'mqtt', message);
    }
    if (foreign) keep(ANOTHER_SENSOR.ignore);
    for (const station of message.retained ? [] : stations) {
      if (!this.storeTemperature(station, text, arrival)) keep('not an outdoor temperature in °C');
    }
    return undefined;
  }

  private decode({ vessel, sensor }: Route, message: Message, text: string, arrival: Instant): Meaning | Error {
    try {
      return decodeMessage({ topic: message.topic, text, arrival, zone: vessel.timezone }, sensor, message.retained);
    } catch (error) {
      return error instanceof Refusal ? error : invalid(`the payload cannot be read: ${messageOf(error)}`);
    }
  }

  private isRepeat({ vessel, sensor }: Route, meaning: Measurement | Fault, arrival: Instant): boolean {
    const seconds = FORMATS.get(sensor.format)?.repeatSeconds;
    if (!seconds) return false;
    this.insertHeld();
    const [last] = this.context.readings.newest(vessel.id, 1);
    return (
      last !== undefined &&
      last.value === ('value' in meaning ? meaning.value : null) &&
      Math.abs((meaning.time ?? arrival) - last.time) < seconds * SECOND
    );
  }

  private hold(
    vessel: Vessel,
    meaning: Measurement | Fault,
    arrival: Instant,
    source: ReadingSource,
    message?: Message,
  ): void {
    if ('earlier' in meaning) for (const earlier of meaning.earlier ?? []) this.hold(vessel, earlier, arrival, source);
    const ownTime = meaning.time && meaning.time <= arrival + CLOCK_TOLERANCE ? meaning.time : null;
    // A reading with its own time is its own identity. One without is known again by its transmission.
    const origin = ownTime === null && message?.transmission ? fingerprint(message) : null;
    if (origin !== null && message?.resent) {
      this.insertHeld();
      if (this.context.readings.hasOrigin(vessel.id, origin, arrival)) return;
    }
    const reading = readingOf(vessel.id, meaning, ownTime ?? this.arrivalTime(vessel, arrival), arrival, source);
    this.held.push({ reading, origin, timedByArrival: ownTime === null });
  }

  /** A millisecond apart within a burst, so that each reading keeps its place and its own point in InfluxDB. */
  private arrivalTime(vessel: Vessel, arrival: Instant): Instant {
    const last = this.lastArrivals.get(vessel.id) ?? 0;
    const time = last >= arrival && last - arrival < CLOCK_TOLERANCE ? last + 1 : arrival;
    this.lastArrivals.set(vessel.id, time);
    return time;
  }

  private storeTemperature(station: Station, text: string, arrival: Instant): boolean {
    let celsius: number | undefined;
    try {
      const parsed = parseJson(text);
      celsius = looseNumber(station.field ? at(parsed, station.field) : (at(parsed, 'temperature') ?? parsed))?.value;
    } catch {
      return false;
    }
    if (celsius === undefined || celsius < OUTDOOR_RANGE.from || celsius > OUTDOOR_RANGE.to) return false;
    const day = dayOf(arrival, station.timezone);
    this.context.temperatures.measure(station.id, day, hoursIntoDay(arrival, station.timezone), celsius);
    return true;
  }
}
