import { within } from '../../contract/spans.ts';
import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import type { LevelSummary, Run } from '../../core/model/levels.ts';
import { whatCame } from '../../core/model/loads.ts';
import type { Period, Terms } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { total } from '../../core/numbers.ts';
import { DAY, dayOf, HOUR, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { Forecasts, HORIZON_DAYS } from '../forecast/cache.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { forecastOfRun } from '../forecast/usage.ts';
import { UsePath } from '../forecast/use-path.ts';
import { hasRoomForUrgentLoad, isWide, needOf, orderInDoubtAt, wantsDip } from './doubt.ts';
import type { Outlook } from './outlook.ts';
import {
  type Arrival,
  arrivalUnder,
  DEFAULT_AUTONOMY_DAYS,
  highPaths,
  type Situation,
  thresholdAt,
  usualLateness,
} from './policy.ts';
import { runAt } from './standby.ts';
import { ORDINARY_REST, type Stock, silenceAllowed, stockOf, type UnseenLoad } from './stock.ts';
import { isRising, trustOf } from './trust.ts';

const NEXT_LOOK = HOUR;
const RECORD_LENGTH = 10;
const KEEP_ARRIVALS = 7 * DAY;

function isSilent(vessel: Vessel, measured: LevelSummary, now: Instant): boolean {
  const { heardAt, source, interval } = measured;
  if (heardAt === null || !measured.hasSensor || source === 'import' || (source === 'manual' && interval === null))
    return false;
  return now - heardAt > silenceAllowed(vessel, measured);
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
  private readonly arrivals = new Map<Terms, Arrival>();
  private readonly knownArrivals = new WeakMap<Terms, { lateness: number; since: Instant; arrival: Arrival }>();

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
    const arrival = this.arrivals.get(terms) ?? this.arrivalFor(terms);
    this.arrivals.set(terms, arrival);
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
    const summary = levels.summary(vessel.id);
    // Just after a change of unit, the stored level may not have been converted yet.
    const measured = summary && (summary.unit ?? vessel.unit) === vessel.unit ? summary : null;
    const pauses = this.context.pauses.ofVessel(vessel.id, Math.min(now, measured?.time ?? now));
    // A sensor will show what a paused vessel used. Without one, it is taken to be out of use.
    const idle = measured?.hasSensor ? [] : within(pauses, { from: measured?.time ?? now, until: now });
    const run = runAt(vessel, measured, now);
    const { forecast, stock } = this.stockAndForecast(vessel, measured, run, idle, now);
    const contract = contractOf(config, vessel);
    const situation = contract && this.situationOf(vessel, contract, forecast);
    const expected = this.pathOf(vessel, forecast, 'expected');
    const high = situation?.high ?? this.pathOf(vessel, forecast, 'high');
    const days = contract?.autonomyDays ?? DEFAULT_AUTONOMY_DAYS;
    const outlook: Outlook = {
      at: now,
      measured,
      level: stock?.level ?? null,
      estimated: stock?.estimated ?? false,
      fullest: stock?.fullest ?? 0,
      claimed: stock?.claimed ?? 0,
      run,
      paused: pauses.some(({ from, until }) => from <= now && now < until),
      spared: total(idle.map(({ from, until }) => expected.between(from, until))),
      range: stock?.range ?? null,
      trust: trustOf(vessel, measured, stock),
      dipWanted: false,
      rising: isRising(measured, now),
      silent: measured !== null && isSilent(vessel, measured, now),
      forecast,
      autonomy: null,
      runOutAt: null,
      reserve: { days, expected: expected.between(now, now + days * DAY), high: high.between(now, now + days * DAY) },
      threshold: situation ? thresholdAt(situation, now) : null,
      orderByAt: null,
      need: null,
    };
    if (stock) {
      const daysUntil = (time: Instant | null): number =>
        Math.min(HORIZON_DAYS, time === null ? HORIZON_DAYS : (time - now) / DAY);
      const usable = stock.level - vessel.unusable;
      const leastUsable = (isWide(vessel, stock.range) ? stock.range.low : stock.level) - vessel.unusable;
      outlook.runOutAt = expected.whenUsed(now, usable);
      if (forecast || usable <= 0)
        outlook.autonomy = { expected: daysUntil(outlook.runOutAt), low: daysUntil(high.whenUsed(now, leastUsable)) };
      if (situation) {
        const inDoubtAt = orderInDoubtAt(situation, outlook);
        const isDueInDoubt = inDoubtAt !== null && inDoubtAt <= now;
        const tooSoon = outlook.run !== null && !hasRoomForUrgentLoad(vessel, stock);
        outlook.need = tooSoon
          ? null
          : (needOf(situation, stock, measured?.step ?? 0, now) ?? (isDueInDoubt ? 'ordinary' : null));
        outlook.orderByAt = outlook.need ? now : orderBy(situation, expected, stock.range.low, now);
        if (!outlook.need && inDoubtAt !== null)
          outlook.orderByAt = Math.min(inDoubtAt, outlook.orderByAt ?? inDoubtAt);
      }
      outlook.dipWanted = wantsDip(vessel, outlook, high, this.latest.get(vessel.id)?.dipWanted ?? false);
    }
    this.latest.set(vessel.id, outlook);
    return outlook;
  }

  /**
   * A reading that stands still may be hiding use, so the forecast must not learn from it that there is none. It is
   * then made as on the day that the reading stopped.
   */
  private stockAndForecast(
    vessel: Vessel,
    measured: LevelSummary | null,
    run: Run | null,
    idle: readonly Period[],
    now: Instant,
  ): { stock: Stock | null; forecast: Forecast | null } {
    const zone = vessel.timezone;
    const today = dayOf(now, zone);
    if (!measured || measured.time === null) return { stock: null, forecast: this.forecasts.of(vessel, today, today) };
    const { rest, time, step } = measured;
    const loads = this.unseenLoads(
      vessel,
      (measured.source === 'heat-meter' ? measured.provenUntil : rest?.since) ?? time,
    );
    const asOf = (since: Instant, known: LevelSummary): { stock: Stock | null; forecast: Forecast | null } => {
      const forecast = run
        ? forecastOfRun(dayOf(since, zone), HORIZON_DAYS, run.perHour)
        : this.forecasts.of(vessel, dayOf(since, zone), today);
      const use = forecast && {
        expected: this.pathOf(vessel, forecast, 'expected'),
        high: this.pathOf(vessel, forecast, 'high'),
      };
      return { forecast, stock: stockOf({ vessel, measured: known, use, loads, idle }, now) };
    };
    if (rest && (step > 0 || time - rest.since >= ORDINARY_REST)) {
      const sinceRest = asOf(rest.since, measured);
      if (step > 0 || sinceRest.stock?.unsure) return sinceRest;
    }
    return asOf(time, { ...measured, rest: null });
  }

  /** Working out a deadline is slow, so those already known are kept for a while, unless the supplier's record changes. */
  private arrivalFor(terms: Terms): Arrival {
    const { orders, clock } = this.context;
    const lateness = usualLateness(orders.lateness(terms.contract.id, RECORD_LENGTH));
    const known = this.knownArrivals.get(terms);
    if (known?.lateness === lateness && Math.abs(clock.now() - known.since) < KEEP_ARRIVALS) return known.arrival;
    const arrival = arrivalUnder(terms, lateness);
    this.knownArrivals.set(terms, { lateness, since: clock.now(), arrival });
    return arrival;
  }

  private unseenLoads(vessel: Vessel, since: Instant): UnseenLoad[] {
    return this.context.deliveries
      .ofVessel(vessel.id, since + 1)
      .filter(({ sensor }) => !sensor)
      .flatMap((delivery) => {
        const { certain, atMost } = whatCame(delivery);
        const inStock = (quantity: number): number => convertStock(quantity, delivery.unit, vessel.unit, vessel);
        return atMost > 0 ? [{ time: delivery.time, certain: inStock(certain), atMost: inStock(atMost) }] : [];
      });
  }
}
