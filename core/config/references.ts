import { measures } from '../model/units.ts';
import type { Text } from '../text.ts';
import type { Contract } from './contract.ts';
import { contractOn } from './contract-on.ts';
import * as say from './phrases.ts';
import type { Path, Problem } from './problems.ts';
import type { ConfigFile } from './schema.ts';
import { FUELS, type VesselEntry } from './vessel.ts';

type Report = (path: Path, message: Text) => void;

const LISTS = [
  'vessels',
  'sites',
  'suppliers',
  'contracts',
  'calendars',
  'brokers',
  'modbus',
  'jsonAddresses',
] as const;
type List = (typeof LISTS)[number];

function checkVessel(vessel: VesselEntry, contract: Contract | undefined, report: Report): void {
  const safeFill = (vessel.capacity * (vessel.safeFillPercent ?? FUELS.oil.safeFillPercent)) / 100;
  if (vessel.unusable >= safeFill) report(['unusable'], say.aboveSafeFill());
  if ((vessel.minimumLevel ?? 0) >= safeFill) report(['minimumLevel'], say.aboveSafeFill());
  if (contract && contract.kind !== 'supply') report(['contract'], say.notSupply({ id: contract.id }));
  if (contract?.price && !contract.unit) report(['contract'], say.priceNeedsUnit({ id: contract.id }));
}

function checkContract(contract: Contract, report: Report): void {
  const { price, load } = contract;
  if (!contract.value && contract.delay.some((rule) => rule.kind === 'statutory' || rule.kind === 'percent')) {
    report(['value'], say.penaltyNeedsValue());
  }
  if (load.minimum > (load.maximum ?? load.minimum)) report(['load'], say.minimumAboveMaximum());
  if ((contract.start ?? 0) > (contract.end ?? Number.POSITIVE_INFINITY)) report(['end'], say.beforeStart());
  if (contract.kind === 'fleet' && Object.keys(contract.fuels).length === 0) report(['fuels'], say.fleetNeedsFuels());
  if (contract.budget && contract.kind === 'supply' && !price) report(['budget'], say.budgetNeedsPrice());
  if (price?.kind === 'bulletin' && (contract.unit ?? 'L') !== 'L') report(['unit'], say.bulletinInLitres());
  if (price?.kind === 'energy') {
    if (contract.unit !== 't') report(['unit'], say.energyInTonnes());
    if (!contract.moisture) report(['moisture'], say.energyNeedsMoisture());
    if (price.method === 'factor' && !(price.perTonne && price.table.every((row) => row.factor))) {
      report(['price'], say.factorsMissing());
    }
  }
  for (const [breach, severity] of Object.entries(contract.breaches)) {
    if (!contract.faults[severity]) report(['breaches', breach], say.noFaultAmount({ severity }));
  }
}

function checkExtensions({ end, extensions = [] }: Contract, report: Report): void {
  for (const [index, { until }] of extensions.entries()) {
    if (end === undefined) report(['end'], say.extensionNeedsEnd());
    else if (until <= end) report(['extensions', index, 'until'], say.notAfterEnd());
  }
}

/** Faults that no single key shows: repeated ids, references to nothing, and settings that need one another. */
export function crossCheck(file: ConfigFile): Problem[] {
  const problems: Problem[] = [];
  const at =
    (...base: PropertyKey[]): Report =>
    (path, message) =>
      problems.push({ path: [...base, ...path], message });
  const ids = new Map<List, Set<string>>();
  for (const list of LISTS) {
    const seen = new Set<string>();
    ids.set(list, seen);
    for (const [index, { id }] of file[list].entries()) {
      if (seen.has(id)) at(list, index)(['id'], say.usedTwice({ id }));
      seen.add(id);
    }
  }
  const refer = (path: Path, id: string | undefined, list: List): void => {
    if (id !== undefined && !ids.get(list)?.has(id)) at()(path, say.noSuchEntry({ id, list }));
  };

  if (!file.timezone && file.contracts.length > 0) at()(['timezone'], say.deadlinesNeedZone());
  if (file.mqtt.websocket?.tls && !file.mqtt.tls) at('mqtt')(['websocket', 'tls'], say.needsCertificate());
  for (const [index, vessel] of file.vessels.entries()) {
    refer(['vessels', index, 'site'], vessel.site, 'sites');
    refer(['vessels', index, 'contract'], vessel.contract, 'contracts');
    checkVessel(
      vessel,
      file.contracts.find(({ id }) => id === vessel.contract),
      at('vessels', index),
    );
  }
  for (const [index, contract] of file.contracts.entries()) {
    refer(['contracts', index, 'supplier'], contract.supplier, 'suppliers');
    const problemsBefore = problems.length;
    checkContract(contract, at('contracts', index));
    const isSound = problems.length === problemsBefore;
    checkExtensions(contract, at('contracts', index));
    for (const [position, change] of (contract.changes ?? []).entries()) {
      const path = ['contracts', index, 'changes', position];
      refer([...path, 'supplier'], change.supplier, 'suppliers');
      for (const fuel of Object.keys(change.fuels ?? {}))
        if (!Object.hasOwn(contract.fuels, fuel)) at(...path)(['fuels', fuel], say.noSuchFuel());
      if (isSound) checkContract(contractOn(contract, change.from), at(...path));
    }
  }
  for (const [index, site] of file.sites.entries()) refer(['sites', index, 'calendar'], site.calendar, 'calendars');
  const usernames = new Set<string>();
  for (const [index, user] of file.mqtt.users.entries()) {
    if (usernames.has(user.username)) at('mqtt', 'users', index)(['username'], say.usedTwice({ id: user.username }));
    usernames.add(user.username);
    for (const vessel of user.vessels ?? []) refer(['mqtt', 'users', index, 'vessels'], vessel, 'vessels');
  }
  for (const list of ['modbus', 'jsonAddresses'] as const)
    for (const [line, { points }] of file[list].entries()) {
      for (const [index, point] of points.entries()) {
        const path = [list, line, 'points', index];
        refer([...path, 'vessel'], point.vessel, 'vessels');
        if (!measures(point.unit, point.quantity)) at(...path)(['unit'], say.notAUnitOf({ quantity: point.quantity }));
      }
    }
  return problems;
}
