import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import type { LevelSummary, Range, Trust } from '../../core/model/levels.ts';
import { isReceived, type Terms } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { clamp } from '../../core/numbers.ts';
import { DAY, dayOf, HOUR, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { Forecasts, HORIZON_DAYS } from '../forecast/cache.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { UsePath } from '../forecast/use-path.ts';
import {
  type Arrival,
  arrivalUnder,
  DEFAULT_AUTONOMY_DAYS,
  highPaths,
  needAt,
  type Situation,
  SMALLEST_LOAD_SHARE,
  type Threshold,
  thresholdAt,
  usualLateness,
} from './policy.ts';
import { isRising, trustOf } from './trust.ts';

const NEXT_LOOK = HOUR;
const RECORD_LENGTH = 10;

/** Where a vessel stands now and what is coming. */
export interface Outlook {
  at: Instant;
  measured: LevelSummary | null;
  /** The measured level, or once that is old, the forecast's estimate. Null if there has never been one. */
  level: number | null;
  estimated: boolean;
  /** The most that may be in the vessel; an order must fit on top of this. */
  fullest: number;
  /** Where the true level lies now. Orders are timed on the low end. */
  range: Range | null;
  trust: Trust;
  /** Somebody should measure the level by hand. */
  dipWanted: boolean;
  /** A truck may be unloading this very minute, so nothing should be ordered. */
  rising: boolean;
  silent: boolean;
  forecast: Forecast | null;
  /** Days left at expected and at high use. At the horizon they mean "at least". */
  autonomy: { expected: number; low: number } | null;
  runOutAt: Instant | null;
  /** The contract's days of stock, and the level that they take at expected and at high use. */
  reserve: { days: number; expected: number; high: number };
  threshold: Threshold | null;
  orderByAt: Instant | null;
  need: 'ordinary' | 'urgent' | null;
}

export const termsFor = (contract: Contract, vessel: Vessel): Terms => ({ contract, timezone: vessel.timezone });

function silenceAllowed({ sensor }: Vessel, measured: LevelSummary): number {
  if (sensor.silentAfterHours) return sensor.silentAfterHours * HOUR;
  return measured.interval === null ? 26 * HOUR : Math.max(6 * HOUR, 3 * measured.interval);
}

/** The first day on which the expected level meets the threshold. */
export function orderBy(situation: Situation, expected: UsePath, level: number, now: Instant): Instant | null {
  const zone = situation.vessel.timezone;
  if (level <= thresholdAt(situation, now).level) return now;
  for (let day = dayOf(now, zone) + 1, last = day + HORIZON_DAYS - 2 * DEFAULT_AUTONOMY_DAYS; day < last; day++) {
    const midnight = startOfDay(day, zone);
    if (level - expected.between(now, midnight) <= thresholdAt(situation, midnight).level)
      return Math.max(now, startOfDay(day - 1, zone));
  }
  return null;
}

export class Outlooks {
  readonly forecasts: Forecasts;
  private readonly latest = new Map<string, Outlook>();
  private readonly arrivals = new Map<string, Arrival>();

  constructor(private readonly context: Context) {
    this.forecasts = new Forecasts(context);
  }

  /** As of the engine's last look. */
  cached(vessel: string): Outlook | undefined {
    return this.latest.get(vessel);
  }

  /** Reads the suppliers' records afresh from here on. */
  forgetArrivals(): void {
    this.arrivals.clear();
  }

  pathOf(vessel: Vessel, forecast: Forecast | null, which: 'expected' | 'high'): UsePath {
    return new UsePath(forecast?.first ?? 0, forecast?.[which] ?? [], vessel.timezone);
  }

  situationOf(vessel: Vessel, contract: Contract, forecast: Forecast | null): Situation {
    const terms = termsFor(contract, vessel);
    const key = `${contract.id} ${vessel.timezone}`;
    const arrival =
      this.arrivals.get(key) ??
      arrivalUnder(terms, usualLateness(this.context.orders.lateness(contract.id, RECORD_LENGTH)));
    this.arrivals.set(key, arrival);
    return {
      vessel,
      terms,
      arrival,
      ...highPaths(forecast, this.context.config.forecast, vessel.timezone),
      nextLook: NEXT_LOOK,
    };
  }

  assess(vessel: Vessel, now: Instant = this.context.clock.now()): Outlook {
    const { levels, config } = this.context;
    const measured = levels.summary(vessel.id);
    const today = dayOf(now, vessel.timezone);
    const forecast = this.forecasts.of(vessel, dayOf(measured?.time ?? now, vessel.timezone), today);
    const contract = contractOf(config, vessel);
    const situation = contract && this.situationOf(vessel, contract, forecast);
    const expected = this.pathOf(vessel, forecast, 'expected');
    const high = situation?.high ?? this.pathOf(vessel, forecast, 'high');
    const days = contract?.autonomyDays ?? DEFAULT_AUTONOMY_DAYS;
    const stock = this.stockOf(vessel, measured, expected, now);
    const outlook: Outlook = {
      at: now,
      measured,
      ...stock,
      range: null,
      trust: trustOf(measured, stock.estimated),
      dipWanted: Boolean(measured?.fault),
      rising: isRising(measured, now),
      silent:
        measured?.heardAt != null &&
        (measured.source !== 'manual' || measured.interval !== null) &&
        measured.source !== 'import' &&
        now - measured.heardAt > silenceAllowed(vessel, measured),
      forecast,
      autonomy: null,
      runOutAt: null,
      reserve: { days, expected: expected.between(now, now + days * DAY), high: high.between(now, now + days * DAY) },
      threshold: situation ? thresholdAt(situation, now) : null,
      orderByAt: null,
      need: null,
    };
    if (stock.level !== null) {
      const usable = stock.level - vessel.unusable;
      const daysUntil = (time: Instant | null): number =>
        Math.min(HORIZON_DAYS, time === null ? HORIZON_DAYS : (time - now) / DAY);
      outlook.runOutAt = expected.whenUsed(now, usable);
      if (forecast || usable <= 0)
        outlook.autonomy = { expected: daysUntil(outlook.runOutAt), low: daysUntil(high.whenUsed(now, usable)) };
      // Since the last reading the boiler has gone on burning, perhaps at the high rate.
      const cautious = Math.max(
        0,
        stock.level -
          (stock.estimated ? 0 : expected.between(measured?.time ?? now, now)) -
          this.doubt(measured, expected, high, now),
      );
      outlook.range = { low: cautious, high: stock.fullest };
      if (situation) outlook.need = needAt(situation, cautious, now);
      if (situation) outlook.orderByAt = outlook.need ? now : orderBy(situation, expected, cautious, now);
    }
    this.latest.set(vessel.id, outlook);
    return outlook;
  }

  private doubt(measured: LevelSummary | null, expected: UsePath, high: UsePath, now: Instant): number {
    return Math.max(0, high.between(measured?.time ?? now, now) - expected.between(measured?.time ?? now, now));
  }

  private stockOf(
    vessel: Vessel,
    measured: LevelSummary | null,
    expected: UsePath,
    now: Instant,
  ): Pick<Outlook, 'level' | 'estimated' | 'fullest'> {
    if (!measured || measured.level === null || measured.time === null)
      return { level: null, estimated: false, fullest: 0 };
    const since = measured.time;
    const unseen = this.context.deliveries
      .ofVessel(vessel.id, since + 1)
      .filter((delivery) => delivery.note && !delivery.sensor && isReceived(delivery));
    const stale = now - since > (measured.interval === null ? DAY : silenceAllowed(vessel, measured));
    // Imported history says where the level was, not that anything is known to have been used since.
    if (measured.source === 'import' || (!stale && unseen.length === 0))
      return { level: measured.level, estimated: false, fullest: measured.level };

    const amounts = unseen.map((delivery) =>
      convertStock(delivery.note?.quantity ?? 0, delivery.unit, vessel.unit, vessel),
    );
    const carry = (share: number): number => {
      let [level, time] = [measured.level ?? 0, since];
      for (const [index, delivery] of unseen.entries()) {
        level = Math.min(
          vessel.capacity,
          Math.max(0, level - share * expected.between(time, delivery.time)) + (amounts[index] ?? 0),
        );
        time = delivery.time;
      }
      return clamp(level - share * expected.between(time, now), 0, level);
    };
    // An estimate may be wrong. Where a useful load would fit even if nothing had been burnt, that is the load.
    const surelyFits = vessel.safeFill - carry(0) >= SMALLEST_LOAD_SHARE * vessel.safeFill;
    return { level: carry(1), estimated: true, fullest: carry(surelyFits ? 0 : 0.75) };
  }
}
