import type { Instant } from '../core/clock.ts';
import type { Station, Vessel } from '../core/config/model.ts';
import { invalid, messageOf, Refusal } from '../core/errors.ts';
import { MOST_AHEAD } from '../core/judged-clock.ts';
import {
  type Fault,
  isDip,
  type Meaning,
  type Measurement,
  type ReadingSource,
  readingOf,
} from '../core/model/readings.ts';
import type { Text } from '../core/text.ts';
import { dayOf, hoursIntoDay, SECOND } from '../core/time.ts';
import type { Message, MessageSink } from '../core/topics.ts';
import type { Context } from '../store/context.ts';
import { DeferredSync } from '../store/journal/deferred-sync.ts';
import type { Arrival } from '../store/journal/insert-readings.ts';
import { fingerprint } from './fingerprint.ts';
import { decodeMessage, FORMATS } from './formats/catalogue.ts';
import { ANOTHER_SENSOR } from './formats/format.ts';
import { at, looseNumber, parseJson, textOfPayload } from './formats/payload.ts';
import * as say from './formats/phrases.ts';
import { GroupCommit } from './group-commit.ts';
import { type Route, Routes } from './routes.ts';

const OUTDOOR_RANGE = { from: -60, to: 60 };
const NATIVE_LEVEL_TOPIC = /^silowatch\/[^/]+\/level$/;

const notAuthorised = (): Refusal => new Refusal('forbidden', 'not authorised');

/** Turns messages into stored readings. Whatever the message, the sender hears back only after the commit. */
export class Intake {
  readonly commits: GroupCommit;
  private added = 0;
  private currentRoutes: Routes;
  private readonly lastArrivals = new Map<string, Instant>();
  /** Readings of the commit under way, to be inserted together. */
  private held: Arrival[] = [];

  constructor(private readonly context: Context) {
    this.commits = new GroupCommit((work) => this.transaction(work), context.log, new DeferredSync(context.db));
    this.currentRoutes = new Routes(context.config);
  }

  get stored(): number {
    return this.added + this.context.readings.filed;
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
    return this.commitAlone((arrival) => this.hold(vessel, meaning, arrival, source));
  }

  /** For an uplink by HTTP, whose vessels were found by its device. `reasons` say why any of them got no reading. */
  async submitUplink(message: Message, routes: readonly Route[]): Promise<{ stored: boolean; reasons: string[] }> {
    let reasons = [say.unknownDevice().en];
    const stored = await this.commitAlone((arrival) => {
      if (routes.length === 0) this.keepUnmatched(message, say.unknownDevice(), arrival);
      else reasons = this.holdFor(routes, message, arrival, 'http');
    });
    return { stored, reasons };
  }

  /** Shares a commit with the rest, but inserts apart from it, to learn whether `hold` brought anything new. */
  private commitAlone(hold: (arrival: Instant) => void): Promise<boolean> {
    const arrival = this.context.clock.now();
    let added = false;
    const store = (): undefined => {
      this.insertHeld();
      hold(arrival);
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
      this.added += this.context.readings.accept(this.held);
      this.held = [];
      return outcome;
    });
  }

  /** Due before the journal is asked about a reading. Returns how many were new. */
  private insertHeld(): number {
    const added = this.context.readings.addAll(this.held);
    this.held = [];
    this.added += added;
    return added;
  }

  private take(message: Message, arrival: Instant): Refusal | undefined {
    if (message.refused) return notAuthorised();
    const { topic, onlyFor } = message;
    const listening = this.routes.on(topic);
    const stations = this.routes.stations.get(topic) ?? [];
    const routes = onlyFor ? listening.filter(({ vessel }) => onlyFor.has(vessel.id)) : listening;
    if (listening.length + stations.length === 0) {
      this.keepUnmatched(message, NATIVE_LEVEL_TOPIC.test(topic) ? say.unknownVessel() : say.nobodyListens(), arrival);
      return undefined;
    }
    if (onlyFor && routes.length === 0) {
      this.keepUnmatched(message, say.notForThisSender(), arrival);
      return notAuthorised();
    }
    this.holdFor(routes, message, arrival, 'mqtt');
    for (const station of message.retained ? [] : stations) {
      if (!this.storeTemperature(station, textOfPayload(message.payload), arrival))
        this.keepUnmatched(message, say.notATemperature(), arrival);
    }
    return undefined;
  }

  /** Returns why the message was no reading, for each vessel for which it was none. */
  private holdFor(routes: readonly Route[], message: Message, arrival: Instant, source: ReadingSource): string[] {
    const text = textOfPayload(message.payload);
    const reasons: string[] = [];
    let foreign = routes.length > 0;
    for (const route of routes) {
      const meaning = this.decode(route, message, text, arrival);
      foreign &&= meaning === ANOTHER_SENSOR;
      if (meaning instanceof Refusal) {
        reasons.push(meaning.message);
        this.keepUnmatched(message, meaning.text, arrival, route.vessel.id);
      } else if ('ignore' in meaning) reasons.push(meaning.ignore);
      else if (!this.isRepeat(route, meaning, arrival))
        this.hold(route.vessel, meaning, arrival, route.isTwin ? 'twin' : source, message);
    }
    if (foreign) this.keepUnmatched(message, say.anotherSensor(), arrival);
    return reasons;
  }

  private keepUnmatched({ topic, payload }: Message, reason: Text, time: Instant, vessel: string | null = null): void {
    this.context.unmatched.add(topic, payload, reason, vessel, time);
  }

  private decode({ vessel, sensor }: Route, message: Message, text: string, arrival: Instant): Meaning | Refusal {
    try {
      return decodeMessage({ topic: message.topic, text, arrival, zone: vessel.timezone }, sensor, message.retained);
    } catch (error) {
      return error instanceof Refusal ? error : invalid(say.unreadable({ cause: messageOf(error) }));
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
    arrived: Instant,
    source: ReadingSource,
    message?: Message,
  ): void {
    const { clock } = this.context;
    if ('earlier' in meaning) for (const earlier of meaning.earlier ?? []) this.hold(vessel, earlier, arrived, source);
    // A person's time for a dip says nothing about the clock.
    const stated = meaning.time && !isDip(source) ? clock.witness(meaning.time) : meaning.time;
    const arrival = clock.wasInDoubt ? clock.now() : arrived;
    const ownTime = stated && stated <= arrival + MOST_AHEAD ? stated : null;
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
    const time = last >= arrival && last - arrival < MOST_AHEAD ? last + 1 : arrival;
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
