import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import { isReceived } from '../../../core/model/deliveries.ts';
import { standingNote } from '../../../core/model/loads.ts';
import { convertStock } from '../../../core/model/units.ts';
import type { Day } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import { HAULED_AWAY_WITHIN, SAME_EVENT } from '../parameters.ts';
import type { Evidence, Load } from '../state.ts';

/** The checks for leaks and frozen sensors look this many days back from the first day that they ask about. */
const WEATHER_LOOK_BACK = 60;

interface Span {
  from: Instant;
  to: Instant;
}

const overlaps = (span: Span, from: Instant, to: Instant): boolean => span.from <= to && span.to >= from;

/** What the ledger and the weather say about one vessel. Each is read when first asked for, and then kept. */
export class StoredEvidence implements Evidence {
  private known: { since: Instant; loads: Load[]; excuses: Span[] } | undefined;
  private weather: { since: Day; temperatures: Map<Day, number> } | undefined;

  constructor(
    private readonly context: Context,
    private readonly vessel: Vessel,
  ) {}

  loads(from: Instant, to: Instant): Load[] {
    return this.ledgerSince(from).loads.filter((load) => overlaps(load, from, to));
  }

  excused(from: Instant, to: Instant): boolean {
    return this.ledgerSince(from).excuses.some((span) => overlaps(span, from, to));
  }

  outdoors(day: Day): number | undefined {
    if (!this.weather || day < this.weather.since) {
      const since = day - WEATHER_LOOK_BACK;
      this.weather = { since, temperatures: this.context.temperatures.since(this.vessel.station.id, since) };
    }
    return this.weather.temperatures.get(day);
  }

  private ledgerSince(since: Instant): { loads: Load[]; excuses: Span[] } {
    if (this.known && this.known.since <= since) return this.known;
    const { orders, deliveries, pauses } = this.context;
    const { vessel } = this;
    const loads: Load[] = [];
    const excuses: Span[] = pauses.ofVessel(vessel.id, since).map(({ from, until }) => ({ from, to: until }));
    for (const order of orders.ofVessel(vessel.id, since)) {
      const quantity = convertStock(order.quantity, order.unit, vessel.unit, vessel);
      loads.push({ quantity, from: order.createdAt, to: order.closedAt ?? Number.POSITIVE_INFINITY, noted: false });
    }
    for (const delivery of deliveries.ofVessel(vessel.id, since - HAULED_AWAY_WITHIN)) {
      const { note, sensor, state, unit } = delivery;
      if (state === 'rejected' && sensor) excuses.push({ from: sensor.end + 1, to: sensor.end + HAULED_AWAY_WITHIN });
      const noted = standingNote(delivery)?.quantity ?? delivery.counted;
      if (!note || !noted || !isReceived(delivery)) continue;
      const quantity = convertStock(noted, unit, vessel.unit, vessel);
      loads.push({ quantity, from: note.time - SAME_EVENT, to: note.time + SAME_EVENT, noted: true });
    }
    this.known = { since, loads, excuses };
    return this.known;
  }
}
