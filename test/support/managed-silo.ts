import { testScope } from './scoped.ts';
import { startSmtp } from './servers.ts';
import { driven, example, HOUR, iso, winter } from './service.ts';

export const KEEPER = 'comandes@estelles.example';
export const TOWN = 'town@sant-joan.example';
export const KWH_PER_M3 = 250 * 3.477;

export function managedTown({ contract = {}, vessel = {}, ...more } = {}) {
  const town = example('sant-joan');
  return {
    ...town,
    maintenance: [TOWN],
    suppliers: [
      { ...town.suppliers[0], language: 'en' },
      { id: 'rival', name: 'Rival' },
    ],
    contracts: [{ ...town.contracts[0], managedBy: 'supplier', delivery: {}, ...contract }],
    vessels: [{ ...town.vessels[0], heatMeter: { efficiencyPercent: 85 }, ...vessel }],
    ...more,
  };
}

/** Sant Joan's silo on a heat meter alone, run by its supplier. `level` is the truth, in m³. */
export async function managedSilo(level, { efficiency = 0.85, start = '2026-01-05T08:00', ...changes } = {}) {
  const smtp = await startSmtp(testScope());
  const settings = managedTown({ ...changes, mail: smtp.settings });
  const rig = await driven(testScope(), settings, winter(start));
  const supplier = rig.as(
    (await rig.post('/tokens', { name: 'estelles', role: 'supplier', supplier: 'estelles' })).token,
  );
  let [count, notes] = [100_000, 0];
  const silo = {
    rig,
    smtp,
    settings,
    supplier,
    level,
    async burn(hours, perDay = 1, every = 6) {
      for (let hour = 0; hour < hours; hour += every) {
        const burnt = Math.min(silo.level, (perDay * every) / 24);
        silo.level -= burnt;
        count += burnt * KWH_PER_M3 * efficiency;
        rig.clock.advance(every * HOUR);
        await rig.publish('silowatch/sitja/heat', String(Math.round(count)));
        await rig.step();
      }
    },
    note: (quantity, more = {}) => ({
      number: `A${++notes}`,
      time: iso(rig.clock.now()),
      quantity,
      moisture: [30, 30, 30, 30, 30],
      ...more,
    }),
    /** The supplier brings so many tonnes and enters its note. */
    async deliver(path, tonnes, more = {}) {
      silo.level += tonnes * 4;
      rig.clock.advance(60_000);
      const delivery = await supplier.post(`${path}/notes`, silo.note(tonnes, more));
      await rig.step();
      return delivery;
    },
    shown: () => rig.get('/vessels/sitja'),
  };
  await rig.publish('silowatch/sitja/heat', String(count));
  rig.clock.advance(60_000);
  await supplier.post('/vessels/sitja/dips', { value: level });
  await rig.step();
  return silo;
}
