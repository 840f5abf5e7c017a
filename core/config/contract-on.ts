import type { Day } from '../time.ts';
import type { Contract } from './contract.ts';
import type { NewTerms } from './contract-changes.ts';

/** The contract's last day, extensions included. Undefined if it has no end. */
export function lastDayOf({ end, extensions = [] }: Pick<Contract, 'end' | 'extensions'>): Day | undefined {
  return end === undefined ? undefined : Math.max(end, ...extensions.map(({ until }) => until));
}

export function withTerms(contract: Contract, terms: NewTerms): Contract {
  const fuels = { ...contract.fuels };
  for (const [fuel, { price }] of Object.entries(terms.fuels ?? {})) {
    fuels[fuel] = { names: fuels[fuel]?.names ?? [], price };
  }
  return {
    ...contract,
    supplier: terms.supplier ?? contract.supplier,
    vatPercent: terms.vatPercent ?? contract.vatPercent,
    value: terms.value ?? contract.value,
    budget: terms.budget ?? contract.budget,
    price: terms.price ?? contract.price,
    fuels,
  };
}

/**
 * The contract as the config gives it for a day: with the `changes` up to that day applied, and `end` moved by its
 * extensions. It is right for today and later. For the past, billing goes by the terms recorded at the time.
 */
export function contractOn(contract: Contract, day: Day): Contract {
  if (!contract.changes && !contract.extensions) return contract;
  const applied = (contract.changes ?? []).filter(({ from }) => from <= day).sort((a, b) => a.from - b.from);
  return { ...applied.reduce(withTerms, contract), end: lastDayOf(contract) };
}

/** The supplier keeps the vessels filled without the town, and its word counts until the town objects. */
export const isSupplierManaged = (contract: Contract | undefined): boolean => contract?.managedBy === 'supplier';

/** The supplier that manages the contract's vessels on a day, if one does. */
export const keeperOn = (contract: Contract | undefined, day: Day): string | undefined =>
  contract && isSupplierManaged(contract) ? contractOn(contract, day).supplier : undefined;
