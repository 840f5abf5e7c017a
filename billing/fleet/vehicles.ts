// Changes to the register. Each is recorded with its old value, told to the station, and judged again with the sales.

import { isSame } from '../../contract/periods.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import { found, invalidField } from '../../core/errors.ts';
import type { Vehicle } from '../../core/model/billing.ts';
import { inSlices } from '../../core/slices.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts, untranslated } from '../../core/text.ts';
import { type Day, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { effectsInWords } from '../terms/effects.ts';
import { historyOf } from '../terms/history.ts';
import { supposing } from '../terms/supposing.ts';
import { inTurn } from '../turns.ts';
import * as say from './phrases.ts';
import { fleetsOf, fuelOf, isCutNumber, plateKey, Register } from './register.ts';
import { reviewLots } from './review.ts';

/** What is left out stays as it was, and null clears it. */
export type VehicleEntry = Pick<Vehicle, 'plate' | 'fuel' | 'department'> & {
  [Key in 'kind' | 'card' | 'from' | 'until' | 'limit']?: Vehicle[Key] | undefined;
};

/** A vehicle leaves the fleet today, or was never in it. */
export interface Removal {
  id: number;
  mistake: boolean;
}

/** A new vehicle has the id 0, and one entered by mistake has no `after`. */
interface VehicleChange {
  before: Vehicle | undefined;
  after: Vehicle | undefined;
}

const BLANK = { id: 0, kind: 'vehicle', card: null, from: null, until: null, limit: null } as const;

/** The entry laid over what is known of its plate, in the lot that sells its fuel. */
function entered(fleets: readonly Contract[], known: Vehicle | undefined, entry: VehicleEntry, today: Day): Vehicle {
  const contract = fleets.find((fleet) => fuelOf(fleet, entry.fuel));
  const fuels = fleets.flatMap((fleet) => Object.keys(fleet.fuels)).join(', ');
  if (!contract) throw invalidField('fuel', say.unknownFuel({ fuel: entry.fuel, fuels }));
  if (entry.card && isCutNumber(entry.card)) throw invalidField('card', say.cutCard({ card: entry.card }));
  const given = Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
  const vehicle: Vehicle = {
    ...BLANK,
    ...known,
    ...given,
    plate: entry.plate,
    department: entry.department,
    fuel: fuelOf(contract, entry.fuel) ?? entry.fuel,
    contract: contract.id,
    plateKey: plateKey(entry.plate),
    removedOn: undefined,
  };
  if ((vehicle.from ?? 0) > (vehicle.until ?? Number.POSITIVE_INFINITY))
    throw invalidField('until', say.endsBeforeStart());
  if (!known?.card || known.card === vehicle.card) return vehicle;
  return { ...vehicle, formerCards: [...(known.formerCards ?? []), { card: known.card, until: today }] };
}

async function changesFor(
  context: Context,
  named: Contract,
  wanted: readonly VehicleEntry[] | Removal,
): Promise<VehicleChange[]> {
  const fleets = fleetsOf(context, named);
  const today = dayOf(context.clock.now(), context.config.timezone);
  if ('id' in wanted) {
    const stored = context.vehicles.get(wanted.id);
    const before = found(fleets.some(({ id }) => id === stored?.contract) ? stored : null, wanted.id);
    return [{ before, after: wanted.mistake ? undefined : { ...before, removedOn: before.removedOn ?? today } }];
  }
  const register = new Register(context, named);
  const byPlate = new Map<string, VehicleChange>();
  await inSlices(wanted, (entry) => {
    const before = register.find({ plate: entry.plate, card: null });
    byPlate.set(plateKey(entry.plate), { before, after: entered(fleets, before, entry, today) });
  });
  return [...byPlate.values()];
}

function detailsOf({ fuel, department, card, from, until, limit }: Vehicle): Text {
  const details = [
    untranslated(`${fuel}, ${department}`),
    card && say.withCard({ card }),
    from !== null && say.validFrom({ day: from }),
    until !== null && say.validUntil({ day: until }),
    limit && say.LIMIT_PER[limit.per](limit),
  ];
  return joinTexts(
    details.filter((detail): detail is Text => Boolean(detail)),
    ', ',
  );
}

/** Null if nothing that people know it by has changed. */
function inWords({ before, after }: VehicleChange): Text | null {
  const stands = (vehicle: Vehicle | undefined): vehicle is Vehicle =>
    vehicle !== undefined && vehicle.removedOn === undefined;
  if (!stands(after)) return before ? say.vehicleRemoved({ plate: before.plate, was: detailsOf(before) }) : null;
  const values = { plate: after.plate, details: detailsOf(after) };
  if (!stands(before)) return say.vehicleAdded(values);
  return isSame(detailsOf(before), values.details) ? null : say.vehicleChanged({ ...values, was: detailsOf(before) });
}

function tellStation(context: Context, contract: Contract, changes: Text[]): void {
  const { config, outbox, clock } = context;
  const station = config.suppliers.get(historyOf(context, contract).supplierAt(clock.now()).id);
  if (!config.mail || !station || changes.length === 0) return;
  const buyer = buyerOf(config, contract)?.name ?? contractName(contract);
  const mail = {
    to: station.email,
    language: station.language ?? config.language,
    subject: say.registerChanged({ buyer }),
    body: joinTexts([say.applyFromToday(), ...changes, untranslated(buyer)], '\n\n'),
    about: `contract:${contract.id}`,
  };
  outbox.queueMail(mail, clock.now());
}

/** What the change would do to the refuellings and their faults. Nothing is stored. */
export async function previewVehicles(
  context: Context,
  named: Contract,
  wanted: readonly VehicleEntry[] | Removal,
): Promise<Text[]> {
  const changes = await changesFor(context, named, wanted);
  const ofContract = (lot: string): Vehicle[] => [
    ...context.vehicles.ofContract(lot).filter(({ id }) => !changes.some(({ before }) => before?.id === id)),
    ...changes.flatMap(({ after }) => (after?.contract === lot ? [after] : [])),
  ];
  const effects = await effectsInWords(
    context,
    supposing(context, 'vehicles', { ofContract }),
    fleetsOf(context, named),
  );
  return [...changes.flatMap((change) => inWords(change) ?? []), ...effects];
}

/** Adds vehicles, changes those with the same plates, or removes one. Nothing is stored if one of them is refused. */
export function changeVehicles(
  context: Context,
  named: Contract,
  wanted: readonly VehicleEntry[] | Removal,
  actor: string,
): Promise<Vehicle[]> {
  const { vehicles, ledger, db } = context;
  const saved: Vehicle[] = [];
  const told: Text[] = [];
  const store = (change: VehicleChange): void => {
    const { before, after } = change;
    if (after) {
      const { id: _, ...fields } = after;
      saved.push(before ? vehicles.save(after) : vehicles.add(fields));
    } else if (before) vehicles.remove(before.id);
    const text = inWords(change);
    if (!text) return;
    told.push(text);
    const type = after && after.removedOn === undefined ? 'vehicle-saved' : 'vehicle-removed';
    ledger.record(actor, `vehicle:${before?.id ?? saved.at(-1)?.id}`, type, text, {
      detail: { ...(after ?? before), before },
    });
  };
  return inTurn(context, async () => {
    await inSlices(await changesFor(context, named, wanted), store, (slice) => db.transaction(slice));
    db.transaction(() => tellStation(context, named, told));
    await reviewLots(context, named, actor);
    return saved;
  });
}
