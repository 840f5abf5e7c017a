import { fold } from '../../core/collections.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { Contract } from '../../core/config/contract.ts';
import { invalid } from '../../core/errors.ts';
import type { Refuelling, Vehicle } from '../../core/model/billing.ts';
import type { Context } from '../../store/context.ts';
import { historyOf } from '../terms/history.ts';
import * as say from './phrases.ts';

/** "1234 BCD", "1234-bcd" and "1234BCD" are one plate. */
export const plateKey = (plate: string): string => fold(plate.normalize('NFKC')).replaceAll(' ', '').toUpperCase();

/** A spreadsheet saves a long number as 7,07883E+15, and the other digits are gone. */
export const isCutNumber = (text: string): boolean => /^\d([.,]\d+)?e\+\d+$|^\d[.,]\d+e\d+$/i.test(text);

/** The lots that one station serves for one buyer, this one first. They share a register and a monthly list. */
export function fleetsOf(context: Context, contract: Contract): Contract[] {
  const { config } = context;
  if (contract.kind !== 'fleet') throw invalid(say.notAFleet({ id: contract.id }));
  const suppliersOf = (lot: Contract): string[] =>
    historyOf(context, lot).periods.map(({ terms }) => terms.supplier.id);
  const suppliers = suppliersOf(contract);
  const isFellow = (other: Contract): boolean =>
    other.kind === 'fleet' &&
    other.id !== contract.id &&
    buyerOf(config, other)?.name === buyerOf(config, contract)?.name &&
    suppliersOf(other).some((supplier) => suppliers.includes(supplier));
  return [contract, ...[...config.contracts.values()].filter(isFellow)];
}

function matchFuel(fuels: Contract['fuels'], product: string): string | undefined {
  const words = ` ${fold(product)} `;
  const matches = Object.entries(fuels).flatMap(([fuel, { names }]) =>
    [fuel, ...names].filter((name) => words.includes(` ${fold(name)} `)).map((name) => ({ fuel, name })),
  );
  return matches.sort((a, b) => b.name.length - a.name.length)[0]?.fuel;
}

/** A list names the same few products thousands of times. */
const matched = new WeakMap<Contract['fuels'], Map<string, string | undefined>>();

/** The contract's fuel that a product name stands for: the one whose name covers most of it, as whole words. */
export function fuelOf({ fuels }: Pick<Contract, 'fuels'>, product: string): string | undefined {
  const known = matched.get(fuels) ?? new Map<string, string | undefined>();
  matched.set(fuels, known);
  if (!known.has(product)) known.set(product, matchFuel(fuels, product));
  return known.get(product);
}

export class Register {
  private readonly byPlate = new Map<string, Vehicle>();
  private readonly byCard = new Map<string, Vehicle>();

  constructor(context: Context, contract: Contract) {
    // The contract's own entry for a plate is added last, and so wins.
    for (const { id } of fleetsOf(context, contract).toReversed()) {
      for (const vehicle of context.vehicles.ofContract(id)) this.add(vehicle);
    }
  }

  add(vehicle: Vehicle): void {
    this.byPlate.set(vehicle.plateKey, vehicle);
    for (const { card } of vehicle.formerCards ?? []) {
      if (!this.byCard.has(plateKey(card))) this.byCard.set(plateKey(card), vehicle);
    }
    if (vehicle.card) this.byCard.set(plateKey(vehicle.card), vehicle);
  }

  find({ plate, card }: Pick<Refuelling, 'plate' | 'card'>): Vehicle | undefined {
    const key = plateKey(plate);
    // A list with no plates names the card instead.
    return this.byPlate.get(key) ?? (plate === card ? this.byCard.get(key) : undefined);
  }
}
