import { buffer } from 'node:stream/consumers';
import type { Instant } from '../core/clock.ts';
import type { Contract } from '../core/config/contract.ts';
import type { Config } from '../core/config/model.ts';
import { unloadingAt } from '../core/config/unloading.ts';
import { rounded } from '../core/numbers.ts';
import type { Random } from '../core/random.ts';
import {
  atLocalTime,
  DAY,
  dayOf,
  HOUR,
  isoDay,
  isoTime,
  MINUTE,
  parseIsoDay,
  startOfDay,
  weekdayOf,
} from '../core/time.ts';

/** An order as its MQTT notice states it. */
export interface Trip {
  number: string;
  contract: string;
  vessel: string;
  quantity: number;
  unit: string;
  due: string;
  bookedFor?: string | null;
  link: string;
  arrives: Instant;
}

const LATE_CHANCE = 0.15;
const WORKING_HOURS = { from: 8 * 60, to: 18 * 60 };

async function paper(kind: string): Promise<Blob> {
  const { default: PDFDocument } = await import('pdfkit');
  const page = new PDFDocument().text(`Simulated ${kind}`);
  page.end();
  return new Blob([await buffer(page)]);
}

/** Takes orders from their notices, is sometimes late, and does its paperwork through each order's link. */
export class SimulatedSupplier {
  readonly trips = new Map<string, Trip>();
  private unacknowledged: Trip[] = [];

  constructor(
    private readonly config: Config,
    private readonly random: Random,
    /** Where the service answers. Links are only ever followed there, whatever host a notice names. */
    private readonly serviceUrl: string | undefined,
  ) {}

  hear(payload: Buffer, now: Instant): void {
    const { type, data } = JSON.parse(payload.toString()) as { type: string; data: Trip };
    const contract = this.contractOf(data);
    if (type === 'order.cancelled') this.trips.delete(data.number);
    const known = this.trips.get(data.number);
    if (type === 'order.amended' && known) known.quantity = data.quantity;
    if (!contract || (type !== 'order.placed' && type !== 'order.escalated')) return;
    const trip = { ...data, arrives: this.slotFrom(contract, this.readyAt(data, type === 'order.placed', now)) };
    this.trips.set(trip.number, trip);
    this.unacknowledged.push(trip);
  }

  async acknowledge(): Promise<void> {
    for (const trip of this.unacknowledged.splice(0)) {
      await this.post(
        trip,
        'acknowledge',
        trip.arrives <= Date.parse(trip.due) ? { arrivalAt: isoTime(trip.arrives) } : {},
      );
    }
  }

  arrivals(now: Instant): Trip[] {
    const arrived = [...this.trips.values()].filter((trip) => trip.arrives <= now);
    for (const { number } of arrived) this.trips.delete(number);
    return arrived;
  }

  async writeNote(trip: Trip, quantity: number, now: Instant): Promise<void> {
    const { delivery, moisture, origins } = this.config.contracts.get(trip.contract) ?? {};
    const special: Record<string, string | undefined> = {
      meterVerifiedOn: isoDay(Math.floor(now / DAY) - 100),
      kilometres: String(Math.round(this.random.between(8, 40))),
      originClass: this.random.pick(origins?.classes ?? []),
      incidents: '—',
      particleSize: 'P45S',
    };
    const { id } = await this.post(trip, 'notes', {
      number: `A-${trip.number.replace(/\D/g, '').slice(2)}`,
      time: isoTime(now),
      quantity: rounded(quantity, 2),
      moisture: Array.from({ length: moisture?.measures ?? 0 }, () => Math.round(this.random.between(26, 33))),
      fields: Object.fromEntries(
        [...(delivery?.fields ?? []), ...(delivery?.optionalFields ?? [])].map((field) => [
          field,
          special[field] ?? `SIM-${Math.floor(this.random.between(100, 999))}`,
        ]),
      ),
    });
    for (const kind of id ? (delivery?.attachments ?? []) : [])
      await this.post(trip, `deliveries/${id}/attachments?kind=${kind}&name=${kind}.pdf`, await paper(kind));
  }

  /** A booked day is kept, an order made urgent is never late, and any other sometimes is. */
  private readyAt({ due, bookedFor }: Trip, isFirstNotice: boolean, now: Instant): Instant {
    const bookedDay = isFirstNotice && bookedFor ? parseIsoDay(bookedFor) : null;
    if (bookedDay !== null) return Math.max(now, startOfDay(bookedDay, this.config.timezone));
    if (isFirstNotice && this.random.next() < LATE_CHANCE) return Date.parse(due) + this.random.between(1, 2) * DAY;
    return now + this.random.between(0.25, 0.5) * (Date.parse(due) - now);
  }

  /** With the hours of the trip's own site. */
  private contractOf(trip: Trip): Contract | undefined {
    const contract = this.config.contracts.get(trip.contract);
    const vessel = this.config.vessels.get(trip.vessel);
    return contract && vessel
      ? { ...contract, unloading: unloadingAt(vessel.site.unloading, contract.unloading) }
      : contract;
  }

  /** The first moment from `time` at which the site takes deliveries and a driver is at work. */
  private slotFrom({ unloading }: Contract, time: Instant): Instant {
    const zone = this.config.timezone;
    const from = Math.max(unloading.from, WORKING_HOURS.from);
    const to = Math.min(unloading.to, WORKING_HOURS.to);
    // A site that unloads only at night gets a driver at night.
    const hours = from < to ? { from, to } : unloading;
    const margin = Math.min(HOUR, ((hours.to - hours.from) * MINUTE) / 2);
    for (let day = dayOf(time, zone); ; day++) {
      const isOpen = unloading.days.includes(weekdayOf(day)) && !unloading.closed.includes(day);
      if (isOpen && time <= atLocalTime(day, hours.to, zone) - margin)
        return Math.max(time, atLocalTime(day, hours.from, zone) + margin);
    }
  }

  /** A person may have closed the order meanwhile; like a real driver, this one shrugs at a refusal. */
  private async post(trip: Trip, action: string, body: object): Promise<{ id?: number }> {
    if (!this.serviceUrl) return {};
    const token = encodeURIComponent(trip.link.split('/').at(-1) ?? '');
    const response = await fetch(`${this.serviceUrl}/link/${token}/${action}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: body instanceof Blob ? body : JSON.stringify(body),
    });
    return (await response.json()) as { id?: number };
  }
}
