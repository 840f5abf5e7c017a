import { fold } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { invalid } from '../../core/errors.ts';
import type { Refuelling, Vehicle } from '../../core/model/billing.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';

export type VehicleEntry = Omit<Vehicle, 'id' | 'contract' | 'plateKey'>;

/** "1234 BCD", "1234-bcd" and "1234BCD" are one plate. */
export const plateKey = (plate: string): string => fold(plate).replaceAll(' ', '').toUpperCase();

/** The lots of one station: it sends a single list for all of them. */
export function fleetsOf({ config }: Context, contract: Contract): Contract[] {
  if (contract.kind !== 'fleet') throw invalid(say.notAFleet({ id: contract.id }));
  return [
    contract,
    ...[...config.contracts.values()].filter(
      (other) => other.kind === 'fleet' && other.supplier === contract.supplier && other.id !== contract.id,
    ),
  ];
}

/** The contract's fuel that a product name stands for: the one whose name covers most of it, as whole words. */
export function fuelOf(contract: Contract, product: string): string | undefined {
  const words = ` ${fold(product)} `;
  const matches = Object.entries(contract.fuels).flatMap(([fuel, { names }]) =>
    [fuel, ...names].filter((name) => words.includes(` ${fold(name)} `)).map((name) => ({ fuel, name })),
  );
  return matches.sort((a, b) => b.name.length - a.name.length)[0]?.fuel;
}

export class Register {
  private readonly vehicles: Vehicle[];

  constructor(context: Context, contract: Contract) {
    this.vehicles =
      contract.kind === 'fleet'
        ? fleetsOf(context, contract).flatMap(({ id }) => context.vehicles.where('contract = ?', id))
        : [];
  }

  find({ plate, card }: Pick<Refuelling, 'plate' | 'card'>): Vehicle | undefined {
    const key = plateKey(plate);
    // A list with no plates names the card instead.
    return (
      this.vehicles.find((vehicle) => vehicle.plateKey === key) ??
      this.vehicles.find((vehicle) => plate === card && plateKey(vehicle.card ?? '') === key)
    );
  }
}

/** Adds the vehicle to the lot that sells its fuel, or changes the one with that plate. */
export function saveVehicle(context: Context, named: Contract, entry: VehicleEntry, actor: string): Vehicle {
  const { vehicles, ledger } = context;
  const fleets = fleetsOf(context, named);
  const contract = fleets.find((fleet) => fuelOf(fleet, entry.fuel));
  if (!contract)
    throw invalid(
      say.unknownFuel({ fuel: entry.fuel, fuels: fleets.flatMap((fleet) => Object.keys(fleet.fuels)).join(', ') }),
    );
  if ((entry.from ?? 0) > (entry.until ?? Number.POSITIVE_INFINITY)) throw invalid(say.endsBeforeStart());
  const fields = {
    ...entry,
    fuel: fuelOf(contract, entry.fuel) ?? entry.fuel,
    contract: contract.id,
    plateKey: plateKey(entry.plate),
  };
  const known = new Register(context, named).find({ plate: entry.plate, card: null });
  const vehicle = known ? vehicles.save({ ...fields, id: known.id }) : vehicles.add(fields);
  ledger.record(actor, `vehicle:${vehicle.id}`, 'vehicle-saved', say.registered({ plate: vehicle.plate }), {
    detail: fields,
  });
  return vehicle;
}
