import { testScope } from './scoped.ts';
import { startSmtp } from './servers.ts';
import { driven, example, HOUR, iso, oilTown } from './service.ts';

export const MINUTE = 60_000;
export const ORDER = '/orders/PED-2026-0001';
export const SECOND_ORDER = '/orders/PED-2026-0002';
export const CHIPS = '/orders/COM-2026-0001';
export const SUPPLIER = 'oil@supplier.example';
export const DRY = [30, 30, 30, 30, 30];
export const WET = [35, 35, 35, 37, 37];

/** A tank that burns 40 L a day, whatever the weather. */
export const steadyTown = (more = {}) =>
  oilTown({ ...more, vessel: { annualUse: 14_600, usage: 'steady', ...more.vessel } });

export const note = (rig, more = {}) => ({ number: 'A1', time: iso(rig.clock.now()), quantity: 1000, ...more });
export const openOrders = (rig) => rig.get('/orders?state=open');
export const penaltiesOf = async (rig, path = ORDER) =>
  (await rig.get(path)).penalties.map(({ amount, state }) => `${amount} ${state}`);
export const linkTo = async (rig, path) => `/link/${(await rig.post(`${path}/link`)).link.split('/').at(-1)}`;

/** A level that falls by a litre every ten hours, so that it is plainly alive. */
export const hold = (rig, hours, level, every = 1) =>
  rig.hours(hours, (hour) => ({ school: level - hour / 10 }), every);

/** 1,000 L ordered for a watched tank at 500 L, with notice given on 5 January at noon. */
export async function ordered(more = {}, quantity = 1000) {
  const rig = await driven(testScope(), oilTown({ ...more, vessel: { mode: 'watch' } }));
  await hold(rig, 12, 501.2, 2);
  await rig.post('/orders', { vessel: 'school', quantity });
  await rig.post(`${ORDER}/notified`, { how: 'phone' });
  return { rig, link: await linkTo(rig, ORDER), driver: rig.as(null) };
}

/** The same order for a tank with no sensor, which needs no readings. */
export async function orderedUnwatched(more = {}, quantity = 1000) {
  const rig = await driven(testScope(), oilTown({ ...more, vessel: { mode: 'watch' } }));
  await rig.step(12 * HOUR);
  await rig.post('/orders', { vessel: 'school', quantity });
  await rig.post(`${ORDER}/notified`, { how: 'phone' });
  return { rig, link: await linkTo(rig, ORDER), driver: rig.as(null) };
}

/** 10 t of chips ordered on Monday 5 January at midnight, so due at the end of Wednesday. */
export async function chipsOrdered(fossil = {}) {
  const town = example('sant-joan');
  const rig = await driven(testScope(), {
    ...town,
    contracts: [
      { ...town.contracts[0], delivery: {}, delay: [{ kind: 'statutory' }, { kind: 'fossil-fuel', ...fossil }] },
    ],
    vessels: [{ ...town.vessels[0], mode: 'watch' }],
  });
  await rig.post('/orders', { vessel: 'sitja', quantity: 10 });
  await rig.post(`${CHIPS}/notified`, { how: 'phone' });
  return rig;
}

/** The steady tank with its true level, and a supplier who is reached by mail. */
export async function burningTank(level, more = {}) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const settings = steadyTown({ ...more, mail: smtp.settings, supplier: { email: SUPPLIER, ...more.supplier } });
  const rig = await driven(scope, settings);
  const tank = {
    rig,
    smtp,
    settings,
    level,
    lowest: level,
    /** Lets hours pass at 40 L a day, with a reading every `every` hours unless the sensor is `silent`. */
    async burn(hours, { every = 6, silent = false } = {}) {
      const reading = () => {
        tank.level = Math.max(0, tank.level - (40 * every) / 24);
        tank.lowest = Math.min(tank.lowest, tank.level);
        return silent ? {} : { school: tank.level };
      };
      await rig.hours(hours, reading, every);
    },
    subjects: (address = SUPPLIER) => smtp.to(address).map(({ subject }) => subject),
    lastMail: (address = SUPPLIER) => smtp.to(address).at(-1),
  };
  // A first reading is only believed once a second bears it out.
  tank.level += 10;
  await tank.burn(6, { every: 2 });
  return tank;
}

/** The steady tank with no sensor, dipped at this level on 5 January, and a supplier who is reached by mail. */
export async function dippedTank(level, more = {}) {
  const smtp = await startSmtp(testScope());
  const rig = await driven(testScope(), steadyTown({ ...more, mail: smtp.settings, supplier: { email: SUPPLIER } }));
  await dip(rig, level);
  return {
    rig,
    smtp,
    subjects: () => smtp.to(SUPPLIER).map(({ subject }) => subject),
    lastMail: () => smtp.to(SUPPLIER).at(-1),
  };
}

/** Enters a dip a minute from now and lets the service act on it. Returns a way to void it two minutes later. */
export async function dip(rig, value, vessel = 'school') {
  rig.clock.advance(MINUTE);
  const time = iso(rig.clock.now());
  await rig.post(`/vessels/${vessel}/dips`, { value, time });
  await rig.step();
  return async () => {
    rig.clock.advance(2 * MINUTE);
    await rig.post(`/vessels/${vessel}/void`, { time });
    await rig.step();
  };
}

export const decide = (rig, id, decision, more = {}) =>
  rig.post(`/deliveries/${id}/decision`, { decision, remark: 'Checked at the tank', ...more });
export const levelOf = async (rig, vessel = 'school') => (await rig.get(`/vessels/${vessel}`)).level;
