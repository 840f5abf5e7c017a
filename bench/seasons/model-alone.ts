// Feeds the sensor model directly, with no sockets or database. Orders follow the true level, so that a change to the
// model changes what it concludes and never what happens.
import type { Instant } from '../../core/clock.ts';
import { resolveConfig, type Vessel } from '../../core/config/model.ts';
import { configSchema } from '../../core/config/schema.ts';
import type { Jump } from '../../core/model/levels.ts';
import { type Measurement, type ReadingSource, readingOf } from '../../core/model/readings.ts';
import { mean } from '../../core/numbers.ts';
import { DAY, HOUR } from '../../core/time.ts';
import { conditionsOf } from '../../ingest/levels/conditions.ts';
import { summaryOf } from '../../ingest/levels/estimate/summary.ts';
import { track } from '../../ingest/levels/estimate/tracker.ts';
import { Collected } from '../../ingest/levels/history/collected.ts';
import { tellsAnotherTheft } from '../../ingest/levels/losses/theft.ts';
import { stockUp } from '../../ingest/levels/sensor/heat-meter.ts';
import { freshState, type Load, type Tracking } from '../../ingest/levels/state.ts';
import { watchedUntil } from '../../reorder/lateness/readings.ts';
import { reportOf } from '../../simulators/sensors.ts';
import type { Conclusions, SeenAlert } from './score.ts';
import type { Season, Site, Truck } from './sites.ts';
import { CAPACITY, countOf, dipOf, entryOf, NORMALS, sendTruck, trueHeatPerKilogram } from './town.ts';

const TURN = 6 * HOUR;
const DEADLINE = 2 * DAY;
/** Shares of capacity. An order goes out at the first, or at four of the heaviest days, and fills to the second. */
const ORDER_AT = { level: 0.35, heaviestDays: 4, highest: 0.6 };
const FILL_TO = 0.95;
/** An order that no rise has closed is closed by its note after this long. */
const NOTE_COMES_AFTER = 3 * DAY;
/** A caretaker dips this often while the sensor is in doubt, or beside a heat meter. */
const DIP_EVERY = { inDoubt: 14 * DAY, besideMeter: 30 * DAY };
/** A rise measures its load if it is within this share of it, or its own margin. */
const MEASURED_WITHIN = 0.1;

export interface ModelConclusions extends Conclusions {
  loads: number;
  loadsMeasured: number;
  falseLoads: number;
  /** The mean distance between the level shown and the true one, as a share of capacity. */
  error: number;
}

function vesselAt(site: Site): Vessel {
  const file = configSchema.parse({ timezone: 'UTC', vessels: [entryOf(site)], weather: { normals: NORMALS } });
  return resolveConfig(file).vessels.get(site.id) as Vessel;
}

const shows = (rise: Jump, { arrives }: Truck): boolean => rise.start <= arrives && arrives <= rise.end + TURN;

class Run {
  readonly alerts: SeenAlert[] = [];
  readonly blamed = new Set<string>();
  readonly errors: number[] = [];
  private readonly found = new Collected();
  private readonly orders: Load[] = [];
  private readonly tracking: Tracking;
  private readonly heatPerKilogram: number;
  private open: string[] = [];
  private dippedAt = 0;

  constructor(
    private readonly site: Site,
    season: Season,
  ) {
    const evidence = {
      loads: (from: Instant, to: Instant) => this.orders.filter((order) => order.from <= to && order.to >= from),
      excused: () => false,
      outdoors: (day: number) => season.file.temperatures.get(day),
    };
    this.tracking = { vessel: vesselAt(site), state: freshState(), findings: this.found, evidence };
    this.heatPerKilogram = trueHeatPerKilogram(site);
  }

  get rises(): Jump[] {
    return [...this.found.jumps.values()].flatMap(({ jump, retracted }) =>
      jump.kind === 'rise' && !retracted ? [jump] : [],
    );
  }

  passHour(time: Instant): void {
    const { building, trucks, sensor, kind } = this.site;
    building.passHour(time);
    const truck = trucks.at(-1);
    if (truck?.arrives === time) {
      truck.unloaded = Math.round(truck.brings * (this.orders.at(-1)?.quantity ?? 0));
      building.fill(time, truck.unloaded / CAPACITY);
      stockUp(this.tracking, time, truck.unloaded);
    }
    if ((time / HOUR) % sensor.everyHours !== 0) return;
    const level = reportOf(sensor, time, building.level);
    if (level !== null) this.send(time, this.amount(Number((CAPACITY * level).toFixed(1))), 'mqtt');
    if (kind.measures === 'heat')
      this.send(
        time,
        { quantity: 'heat', unit: 'kWh', value: countOf(this.site, time) * this.heatPerKilogram },
        'mqtt',
      );
  }

  takeTurn(now: Instant): void {
    const { kind, building } = this.site;
    const { level, provenUntil, distrusted } = summaryOf(this.tracking);
    if (level !== null && !distrusted) this.errors.push(Math.abs(level / CAPACITY - building.level));
    const dipDue =
      kind.measures === 'heat'
        ? this.dippedAt + DIP_EVERY.besideMeter
        : Math.max(this.dippedAt, provenUntil ?? 0) + DIP_EVERY.inDoubt;
    if (kind.needsCaretaker && now >= dipDue) {
      this.dippedAt = now;
      this.send(now, this.amount(dipOf(this.site)), 'manual');
    }
    this.followOrder(now);
    this.noteAlerts(now);
  }

  private amount(value: number): Omit<Measurement, 'time'> {
    const { unit } = this.tracking.vessel;
    return { quantity: unit === 'L' ? 'volume' : 'weight', unit, value };
  }

  private send(time: Instant, { quantity, unit, value }: Omit<Measurement, 'time'>, source: ReadingSource): void {
    track(this.tracking, readingOf(this.site.id, { quantity, unit, value, time }, time, time, source));
  }

  private followOrder(now: Instant): void {
    const { trucks, building, heaviestDay, kind } = this.site;
    const [order, truck] = [this.orders.at(-1), trucks.at(-1)];
    if (order && truck && order.to > now) {
      const noted = kind.measures === 'heat' && truck.unloaded !== null;
      const seen = noted || this.rises.some(({ end }) => end > order.from);
      if (seen || now > truck.arrives + NOTE_COMES_AFTER) order.to = now;
      else if (this.isShownLate(order, truck)) this.blamed.add(truck.order);
      return;
    }
    const line = Math.min(ORDER_AT.highest, Math.max(ORDER_AT.level, ORDER_AT.heaviestDays * heaviestDay));
    if (building.level > line) return;
    const quantity = CAPACITY * (FILL_TO - building.level);
    this.orders.push({ quantity, from: now, to: Number.POSITIVE_INFINITY, noted: false });
    sendTruck(this.site, String(this.orders.length), now, now + DEADLINE);
  }

  private isShownLate(order: Load, truck: Truck): boolean {
    const measured = summaryOf(this.tracking);
    const facts = { solid: this.tracking.vessel.solid, measured, isRestDoubted: false };
    return (watchedUntil(facts, { since: order.from, size: order.quantity }) ?? 0) > truck.due;
  }

  private noteAlerts(now: Instant): void {
    if (tellsAnotherTheft(this.tracking)) this.open = this.open.filter((kind) => kind !== 'theft');
    const open = Object.entries(conditionsOf(this.tracking, this.open)).flatMap(([kind, text]) => (text ? [kind] : []));
    for (const kind of open) if (!this.open.includes(kind)) this.alerts.push({ kind, openedAt: now });
    this.open = open;
  }
}

export function playModelAlone(season: Season, site: Site): ModelConclusions {
  const run = new Run(site, season);
  for (let time = season.from + HOUR; time <= season.to; time += HOUR) {
    run.passHour(time);
    if (time % TURN === 0) run.takeTurn(time);
  }
  const { alerts, blamed, rises, errors } = run;
  const trucks = site.kind.measures === 'level' ? site.trucks.filter(({ unloaded }) => unloaded !== null) : [];
  const measures = (rise: Jump, load: number): boolean =>
    Math.abs(rise.quantity - load) <= Math.max(MEASURED_WITHIN * load, rise.margin ?? 0);
  return {
    alerts,
    blamed,
    loads: trucks.length,
    loadsMeasured: trucks.filter((truck) =>
      rises.some((rise) => shows(rise, truck) && measures(rise, truck.unloaded ?? 0)),
    ).length,
    falseLoads: rises.filter((rise) => !site.trucks.some((truck) => shows(rise, truck))).length,
    error: mean(errors),
  };
}
