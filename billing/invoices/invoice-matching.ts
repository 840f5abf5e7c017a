import { fold, groupBy } from '../../core/collections.ts';
import type { StatementLine } from '../../core/model/billing.ts';
import { type Decimal, sum } from '../../core/model/money.ts';
import { dayOf } from '../../core/time.ts';
import type { InvoiceLine } from './facturae.ts';

/** Invoice lines, and the statement's lines that they are about. Either side may be empty. */
export interface Pairing {
  invoiced: InvoiceLine[];
  stated: StatementLine[];
  /** Paired by date, site and quantity, for want of a reference. */
  byFacts: boolean;
}

/** Quantities are written with at least two decimals. */
const QUANTITY_ROUNDING = '0.005';
const UNIT_CODES: Record<string, string> = { '03': 'kg', '04': 'L', '33': 'm3', '36': 'kWh' };
const PER_UNIT: Record<string, number> = { 'kg t': 1000, 'L m3': 1000, 'm3 L': 0.001 };

/** The statement's quantity in each unit that the invoice line could mean; Facturae has no code for tonnes or MWh. */
export function expectedQuantities(lines: readonly StatementLine[], unitCode: string | null): [Decimal, string][] {
  const quantity = sum(lines.map((line) => line.quantity ?? 0));
  const energy = lines.some((line) => line.megawattHours) ? sum(lines.map((line) => line.megawattHours ?? 0)) : null;
  const own = lines[0]?.unit ?? '';
  const unit = UNIT_CODES[unitCode ?? ''];
  if (!unit)
    return energy
      ? [
          [quantity, own],
          [energy, 'MWh'],
        ]
      : [[quantity, own]];
  if (unit === 'kWh' && energy) return [[energy.times(1000), unit]];
  const factor = unit === own ? 1 : PER_UNIT[`${unit} ${own}`];
  return [factor ? [quantity.times(factor), unit] : [quantity, own]];
}

export const isQuantityOf = (
  lines: readonly StatementLine[],
  quantity: Decimal | string,
  unitCode: string | null,
): boolean => expectedQuantities(lines, unitCode).some(([each]) => each.minus(quantity).abs().lt(QUANTITY_ROUNDING));

export function isDatedWithin({ days }: InvoiceLine, stated: StatementLine, zone: string): boolean {
  const day = dayOf(stated.time, zone);
  return !days || (day >= days.from && day <= days.until);
}

/** The sites that the line's words name, or failing that the invoice's. Null if they name none. */
function sitesNamed({ places }: InvoiceLine, sites: ReadonlyMap<string, string>): Set<string> | null {
  for (const words of places.map((place) => ` ${fold(place)} `)) {
    const named = [...sites].filter(([name]) => words.includes(` ${name} `));
    if (named.length > 0) return new Set(named.map(([, site]) => site));
  }
  return null;
}

/** Of those with the line's quantity, the one nearest to its amount. */
function closest(line: InvoiceLine, candidates: readonly StatementLine[]): StatementLine[] {
  const distance = ({ net }: StatementLine): number => Math.abs(Number(net) - Number(line.net));
  return candidates
    .filter((stated) => isQuantityOf([stated], line.quantity, line.unitCode))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 1);
}

/** All the loads, or all of one site's, if the line is their sum. */
function summed(line: InvoiceLine, candidates: StatementLine[]): StatementLine[] {
  const sums = [candidates, ...groupBy(candidates, ({ group }) => group).values()];
  return sums.find((lines) => lines.length > 1 && isQuantityOf(lines, line.quantity, line.unitCode)) ?? [];
}

/**
 * Surest first, so that a vague line never takes the delivery that another names exactly. Each is given the free
 * deliveries at the line's site, and those of them on its date.
 */
const WAYS_TO_MATCH: ((line: InvoiceLine, dated: StatementLine[], atSite: StatementLine[]) => StatementLine[])[] = [
  (line, dated) => (line.days ? closest(line, dated) : []),
  closest,
  summed,
  // What is left is paired in order to say what differs: the date, or else the quantity.
  (line, _, atSite) => closest(line, atSite),
  (_, dated) => (dated.length === 1 ? dated : []),
];

function pairByFacts(
  lines: readonly InvoiceLine[],
  free: Set<StatementLine>,
  all: readonly StatementLine[],
  zone: string,
): Pairing[] {
  const sites = new Map(
    all.flatMap(({ group, groupName, subject }) => [groupName, subject].map((name) => [fold(name), group] as const)),
  );
  const pairings = lines.map((line): Pairing => ({ invoiced: [line], stated: [], byFacts: true }));
  for (const match of WAYS_TO_MATCH) {
    for (const pairing of pairings) {
      const [line] = pairing.invoiced;
      if (!line || pairing.stated.length > 0 || free.size === 0) continue;
      const named = sitesNamed(line, sites);
      const atSite = [...free].filter(({ group }) => named?.has(group) ?? true);
      const dated = atSite.filter((stated) => isDatedWithin(line, stated, zone));
      pairing.stated = match(line, dated, atSite);
      for (const stated of pairing.stated) free.delete(stated);
    }
  }
  return pairings;
}

/** Pairs by note number, then by order number, and where the invoice gives neither, by date, site and quantity. */
export function pairLines(invoiced: readonly InvoiceLine[], stated: readonly StatementLine[], zone: string): Pairing[] {
  const byNote = groupBy(stated, ({ document }) => document && fold(document));
  const byOrder = groupBy(stated, ({ order }) => order && fold(order));
  // A station's list need not give tickets, and then those that its invoice cites name nothing.
  const lacksTickets = stated.some(({ key, document }) => key.startsWith('refuelling:') && document === null);
  const pairings: Pairing[] = [];
  const pairingOf = new Map<StatementLine, Pairing>();
  const unreferenced: InvoiceLine[] = [];
  for (const line of invoiced) {
    const noted = line.notes.flatMap((note) => byNote.get(fold(note)) ?? []);
    const ordered = (line.order && byOrder.get(fold(line.order))) || [];
    const named =
      noted.length > 0 ? noted : ordered.filter(({ document }) => line.notes.length === 0 || document === null);
    if (named.length === 0 && (lacksTickets || (line.notes.length === 0 && !line.hasOwnOrder))) {
      unreferenced.push(line);
      continue;
    }
    // Lines about the same deliveries are added up, so that a double charge or a credit note shows in the sum.
    const known = named.map((each) => pairingOf.get(each)).find(Boolean);
    const pairing = known ?? { invoiced: [], stated: [], byFacts: false };
    if (!known) pairings.push(pairing);
    pairing.invoiced.push(line);
    pairing.stated = [...new Set([...pairing.stated, ...named])];
    for (const each of named) pairingOf.set(each, pairing);
  }
  const free = new Set(stated.filter((line) => !pairingOf.has(line)));
  return [...pairings, ...pairByFacts(unreferenced, free, stated, zone)];
}
