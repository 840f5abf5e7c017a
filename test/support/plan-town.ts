import { driven, oilTown, winter } from './service.ts';

export const MONDAY = winter('2026-01-05T09:00');
export const DAILY_USE = 40;
export const HALL = {
  id: 'hall',
  name: 'Town hall',
  address: 'Plaza 1, María',
  coordinates: { latitude: 37.71, longitude: -2.165 },
  contact: '=Reception',
  phone: '+34 950 000 000',
  access: 'Back gate;\nring twice, then wait',
  unloading: { days: ['tue', 'thu'], from: '09:00', to: '13:00' },
};

/**
 * Tanks of 2,000 L (1,900 L safe) that burn 40 L a day, under a contract that allows booking, on a Monday morning.
 * `levels` names them. The one called `hall` stands at a site with every detail; the others lie in a row to its east.
 */
export async function planTown(scope, levels, { contract = {}, vessels = {}, ...more } = {}) {
  const settings = oilTown({
    contract: { load: { step: 10, topUp: false, withoutNotice: true }, ...contract },
    vessel: { annualUse: DAILY_USE * 365, usage: 'steady' },
    ...more,
  });
  const ids = Object.keys(levels);
  settings.sites = ids.map((id, index) =>
    id === 'hall' ? HALL : { id, coordinates: { latitude: 37.7, longitude: -2.15 + index / 100 } },
  );
  settings.vessels = ids.map((id) => ({ ...settings.vessels[0], id, site: id, ...vessels[id] }));
  settings.suppliers.push({ id: 'rival', name: 'Rival' });
  const rig = await driven(scope, settings, MONDAY);
  for (const [id, level] of Object.entries(levels)) await rig.level(id, level);
  await rig.step();
  const asSupplier = async (supplier) =>
    rig.as((await rig.post('/tokens', { name: supplier, role: 'supplier', supplier })).token);
  return { rig, settings, supplier: await asSupplier('gasoleos'), rival: await asSupplier('rival') };
}
