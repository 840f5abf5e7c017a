import { fold } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { type Refuelling, type Sale, saleOf } from '../../core/model/billing.ts';
import { dayOf, MINUTE } from '../../core/time.ts';
import { fuelOf, plateKey, type Register } from './register.ts';

// A sale comes again in a re-sent, overlapping or re-saved list. It is known by who took how much of what, and when;
// never by its price, which the station may correct, or by its seconds, which a spreadsheet drops.

/** The versions of one stored sale, oldest first. */
export type Versions = Refuelling[];

/** A spreadsheet also drops a ticket's leading zeros. */
const ticketOf = ({ ticket }: Sale): string | null => (ticket ? plateKey(ticket).replace(/^0+(?=.)/, '') : null);
const minuteOf = ({ time }: Sale): number => Math.floor(time / MINUTE);
const hasSeconds = ({ time }: Sale): boolean => time % MINUTE !== 0;

function isSameMoment(a: Sale, b: Sale): boolean {
  if (!a.hasTime || !b.hasTime) return true;
  return hasSeconds(a) && hasSeconds(b) ? a.time === b.time : minuteOf(a) === minuteOf(b);
}

function isSameSale(a: Sale, b: Sale): boolean {
  const differ = (one: string | null, other: string | null): boolean => one !== null && other !== null && one !== other;
  return a.litres === b.litres && isSameMoment(a, b) && !differ(ticketOf(a), ticketOf(b));
}

/** Surest first, so that a line with a corrected price never takes the place of its unchanged twin. */
export const LIKENESSES: ((a: Sale, b: Sale) => boolean)[] = [
  (a, b) => a.amount === b.amount && isSameSale(a, b),
  isSameSale,
  (a, b) => ticketOf(a) !== null && ticketOf(a) === ticketOf(b),
];

/** The stored sales that a list might repeat. Each answers for one line only: two equal lines are two sales. */
export class StoredSales {
  private readonly byDay = new Map<string, Set<Versions>>();
  private readonly bySale = new Map<number, Versions>();

  constructor(
    private readonly lots: readonly Contract[],
    private readonly register: Register,
    private readonly zone: string,
  ) {}

  add(version: Refuelling): void {
    const versions = this.bySale.get(saleOf(version)) ?? [];
    versions.push(version);
    versions.sort((a, b) => a.id - b.id);
    this.bySale.set(saleOf(version), versions);
    const key = this.keyOf(version);
    this.byDay.set(key, (this.byDay.get(key) ?? new Set<Versions>()).add(versions));
  }

  take(line: Sale, isAlike: (a: Sale, b: Sale) => boolean): Versions | undefined {
    const sameDay = this.bySale.size > 0 ? this.byDay.get(this.keyOf(line)) : undefined;
    for (const versions of sameDay ?? []) {
      if (!versions.some((version) => isAlike(version, line))) continue;
      sameDay?.delete(versions);
      return versions;
    }
    return undefined;
  }

  private keyOf(sale: Sale): string {
    const vehicle = this.register.find(sale)?.plateKey ?? plateKey(sale.plate);
    const fuel = this.lots.map((lot) => fuelOf(lot, sale.product)).find(Boolean) ?? fold(sale.product);
    return `${vehicle} ${fuel} ${dayOf(sale.time, this.zone)}`;
  }
}

/** Whether the line says anything that this version does not. What it merely leaves out is no news. */
export function saysMore(line: Sale, version: Sale): boolean {
  const changes = (['amount', 'litres', 'promotionPrice', 'signed'] as const).some(
    (field) => line[field] !== null && line[field] !== version[field],
  );
  const fills = (['station', 'department', 'ticket', 'odometer'] as const).some(
    (field) => line[field] !== null && version[field] === null,
  );
  return changes || fills || (line.hasTime && !version.hasTime);
}

/** The sale as the line now tells it, keeping whatever the line leaves out. */
export function correctedBy(line: Sale, latest: Refuelling): Omit<Refuelling, 'id'> {
  const { id: _, ...kept } = latest;
  const given = Object.fromEntries(Object.entries(line).filter(([, value]) => value !== null));
  const when = line.hasTime && !(latest.hasTime && isSameMoment(line, latest)) ? line : latest;
  return {
    ...kept,
    ...given,
    time: when.time,
    hasTime: when.hasTime,
    unitPrice: line.amount === latest.amount ? (line.unitPrice ?? latest.unitPrice) : line.unitPrice,
    corrects: saleOf(latest),
    correctedFrom: { amount: latest.amount, unitPrice: latest.unitPrice, litres: latest.litres },
  };
}
