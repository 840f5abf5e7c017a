import { PNG } from './files.ts';
import { example } from './service.ts';

const FAULTS = { minor: 100, serious: 200, 'very-serious': 300 };
const DEVICES = { alpha: '00000000000000a1', zeta: '00000000000000f1' };
export const TOWNS = Object.keys(DEVICES);

/** One oil supplier and one filling station serve two towns. Every name of a town's holds the town's own. */
export function twoTowns() {
  const [{ delivery: _, ...heating }, fleet] = example('maria').contracts;
  const contractsOf = (town) => [
    {
      ...heating,
      id: `${town}-oil`,
      name: `Oil of ${town}`,
      buyer: { name: `Council of ${town}` },
      price: { ...heating.price, series: `${town}-series` },
      faults: FAULTS,
    },
    { ...fleet, id: `${town}-fleet`, name: `Fleet of ${town}`, buyer: { name: `Council of ${town}` }, faults: FAULTS },
  ];
  const vesselsOf = (town) =>
    ['tank', 'spare'].map((name) => ({
      id: `${town}-${name}`,
      site: `${town}-site`,
      contract: `${town}-oil`,
      unit: 'L',
      capacity: 2000,
      annualUse: 6000,
    }));
  const measuredByRadio = (town) => ({
    id: `${town}-radio`,
    site: `${town}-site`,
    contract: `${town}-oil`,
    unit: 'L',
    capacity: 1000,
    shape: { kind: 'box', length: 1, width: 1, height: 1 },
    sensor: {
      format: 'chirpstack',
      topic: `application/a/device/${DEVICES[town]}/event/up`,
      field: 'cm',
      quantity: 'distance',
      unit: 'cm',
    },
  });
  return {
    suppliers: [
      { id: 'gasoleos', name: 'Gasóleos' },
      { id: 'estacion', name: 'Estación' },
    ],
    sites: TOWNS.map((town, index) => ({
      id: `${town}-site`,
      name: `Schools of ${town}`,
      address: `${town} street`,
      coordinates: { latitude: 41 + index, longitude: 2 },
    })),
    contracts: TOWNS.flatMap(contractsOf),
    vessels: TOWNS.flatMap((town) => [...vesselsOf(town), measuredByRadio(town)]),
  };
}

export const uplinkOf = (town) => ({ deviceInfo: { applicationId: 'a', devEui: DEVICES[town] }, object: { cm: 20 } });

/** Gives a town one record of every kind, without moving the clock. Returns their ids by the path that they go in. */
export async function fillTown(rig, town) {
  const time = new Date(rig.clock.now()).toISOString();
  const [tank, oil, fleet] = [`${town}-tank`, `${town}-oil`, `${town}-fleet`];
  await rig.post('/prices', { series: `${town}-series`, date: '2026-01-05', value: '1100' });
  await rig.post(
    `/vessels/${tank}/import`,
    Buffer.from('time,level (L)\n2026-01-02 08:00,1600\n2026-01-03 08:00,1570\n'),
  );
  await rig.post(`/vessels/${tank}/dips`, { value: 1300 });
  await rig.post(`/vessels/${town}-spare/dips`, { value: 0 });
  await rig.post('/uplinks', uplinkOf(town));
  await rig.step();
  const { number } = await rig.post('/orders', { vessel: tank, quantity: 500 });
  await rig.post(`/orders/${number}/notified`, { how: `phone of ${town}` });
  const delivery = await rig.post(`/orders/${number}/notes`, { number: `${town}-1`, time, quantity: 200 });
  const { attachments } = await rig.post(`/deliveries/${delivery.id}/attachments?name=${town}.png`, PNG);
  const penalty = await rig.post(`/contracts/${oil}/faults`, {
    severity: 'minor',
    description: `Spill in ${town}`,
    time,
  });
  const van = await rig.post(`/contracts/${fleet}/vehicles`, {
    plate: `${town} 1`,
    fuel: 'diesel',
    department: `${town} works`,
  });
  const list = `Fecha;Hora;Matrícula;Producto;Litros;Importe\n04/01/2026;08:00;${town} 1;Gasóleo A;10;15,06\n`;
  await rig.post(`/contracts/${fleet}/refuellings/import?name=${town}.csv`, Buffer.from(list));
  await rig.step();
  const entry = await rig.post('/logbook', { vessel: tank, kind: 'spill', date: time.slice(0, 10), remark: town });
  const { files } = await rig.post(`/logbook/${entry.id}/files?name=${town}.png`, PNG);
  const firstOf = async (path) => (await rig.get(path))[0].id;
  return {
    vessels: [tank],
    vehicles: [van.id],
    orders: [number],
    contracts: [oil, fleet],
    deliveries: [delivery.id],
    attachments: [attachments[0].id],
    penalties: [penalty.id],
    alerts: [await firstOf(`/alerts?vessel=${town}-spare`)],
    imports: [await firstOf(`/vessels/${tank}/imports`), await firstOf(`/contracts/${fleet}/imports`)],
    refuellings: [await firstOf(`/contracts/${fleet}/refuellings?month=2026-01`)],
    logbook: [entry.id],
    files: [files[0].id],
    statements: ['2026-01'],
  };
}
