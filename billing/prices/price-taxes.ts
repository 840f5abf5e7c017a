import { fold } from '../../core/collections.ts';
import type { ReferencePrice } from '../../core/model/billing.ts';
import type { Text } from '../../core/text.ts';
import type { Prices } from '../../store/ledger/prices.ts';
import * as say from '../phrases.ts';
import type { Bulletin } from './bulletin.ts';

// The Commission's two weekly files, with taxes and without, differ only in their names and their figures.
// The limits come from its history workbook of 2005 to 2025.

const NEIGHBOURS_WITHIN_DAYS = 56;
/** In 99 weeks of 100, Spain's heating oil without taxes is under 0.8 of the week before's with them, and with taxes over 0.92. */
const LOWEST_SHARE_OF_NEIGHBOUR = 0.85;
/** In the median country this ratio is about 1.6 with taxes, and under this limit in fewer than 1 week of 100. Without taxes it is about 1. */
const LOWEST_PETROL_TO_HEATING = 1.15;
/** A price typed from the printed bulletin has fewer decimals than the file's. */
const SAME_PRICE_WITHIN = 0.01;

export function taxesInName(name: string): 'with' | 'without' | null {
  const words = fold(decodeSpaces(name));
  if (/\b(without|wo|w o|net of|no|sin|sense|hors) ?(duties|tax|impuesto|impost)/.test(words)) return 'without';
  return /\b(with|incl|including|inclusive of|con|amb) ?(duties|tax|impuesto|impost)/.test(words) ? 'with' : null;
}

/** A browser may save a download under its name in the address. */
const decodeSpaces = (name: string): string => name.replaceAll('%20', ' ');

function neighbourOf(stored: Prices, { series, day }: ReferencePrice): ReferencePrice | undefined {
  const distance = (price: ReferencePrice): number => Math.abs(price.day - day);
  return [stored.onOrBefore(series, day), stored.after(series, day)]
    .flatMap((price) => (price && distance(price) <= NEIGHBOURS_WITHIN_DAYS ? [price] : []))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Why a bulletin that does not say may be the one without taxes. Null if nothing suggests it. */
export function doubtAboutTaxes(bulletin: Bulletin, isNamedWithTaxes: boolean, stored: Prices): Text | null {
  const compared = bulletin.prices.flatMap((price) => {
    const neighbour = neighbourOf(stored, price);
    return neighbour ? [{ ...price, stored: neighbour.value, storedDay: neighbour.day }] : [];
  });
  const low = compared.find((each) => Number(each.value) < LOWEST_SHARE_OF_NEIGHBOUR * Number(each.stored));
  if (low) return say.farBelowNeighbour({ ...low, day: low.storedDay });
  if (isNamedWithTaxes) return null;
  const other = compared.find(
    (each) => each.day === each.storedDay && Math.abs(Number(each.value) - Number(each.stored)) > SAME_PRICE_WITHIN,
  );
  if (other) return say.wouldOverwrite(other);
  const isFlat = bulletin.petrolToHeating !== null && bulletin.petrolToHeating < LOWEST_PETROL_TO_HEATING;
  return isFlat && compared.length === 0 ? say.looksUntaxed() : null;
}
