import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PNG, pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { newUser, PASSWORD } from '../support/people.ts';
import { Scope } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, winter } from '../support/service.ts';
import { fillTown, twoTowns, uplinkOf } from '../support/two-towns.ts';

const NOW = winter('2026-01-12T09:00');
const LIMITS = { contract: { contracts: ['alpha-oil', 'alpha-fleet'] }, site: { sites: ['alpha-site'] } };
const RECORDS = ['vessels', 'orders', 'contracts', 'deliveries', 'penalties', 'alerts', 'logbook'];
const NEEDED_QUERY = { month: '2026-01', from: '2026-01-01', until: '2026-01-31' };

/** Routes that change something and are not under a record, each with a request aimed at the other town. */
const aimedAt = (other) => ({
  'POST /orders': { vessel: 'zeta-radio', quantity: 50 },
  'POST /orders/acknowledge': { numbers: other.orders },
  'POST /plan/bookings': { day: '2026-01-13', vessels: ['zeta-radio'] },
  'POST /plan/bookings/preview': { day: '2026-01-13', vessels: ['zeta-radio'] },
  'POST /deliveries/accept': { ids: other.deliveries },
  'POST /logbook': { vessel: 'zeta-radio', kind: 'spill', date: '2026-01-12' },
  'POST /alerts/acknowledge': { ids: other.alerts },
  'POST /uplinks': { ...uplinkOf('zeta'), object: { cm: 60 } },
});
/** Those that change only the caller's own account. */
const OWN_ACCOUNT = /^\w+ \/(auth|me|plan\/feed)\b/;

async function routesOf(rig) {
  const { paths } = await rig.get('/openapi.json');
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([, { security }]) => security?.length !== 0)
      .map(([method, { parameters = [] }]) => {
        const short = path.replace('/api/v1', '');
        const query = parameters.filter((parameter) => parameter.in === 'query');
        const record = RECORDS.find((name) => short.startsWith(`/${name}/{`));
        return { method: method.toUpperCase(), path: short, line: `${method.toUpperCase()} ${short}`, query, record };
      }),
  );
}

/** Every way to fill in a path: its first id from one town's records, and any later one from another's. */
function urlsOf({ path, query }, first, later = first) {
  const slots = [...path.matchAll(/\/([\w-]+)\/\{\w+\}/g)];
  const fill = (urls, [slot, kind], index) =>
    urls.flatMap((url) =>
      ((index === 0 ? first : later)[kind] ?? ['1']).map((id) => url.replace(slot, `/${kind}/${id}`)),
    );
  const needed = query.filter(({ required }) => required).map(({ name }) => [name, NEEDED_QUERY[name]]);
  return [...new Set(slots.reduce(fill, [path]))].map((url) => `${url}?${new URLSearchParams(needed)}`);
}

async function shown({ status, headers, bytes }) {
  const type = headers.get('content-type');
  const textOf = async (content, isPdf) => (isPdf ? await pdfText(content) : Buffer.from(content).toString());
  // An archive's index holds the digests of PDFs, which differ from one drawing to the next.
  const unpacked =
    /zip|spreadsheetml/.test(type) && Object.entries(unzipSync(bytes)).filter(([name]) => name !== 'index.csv');
  const texts = unpacked
    ? unpacked.map(([name, content]) => textOf(content, name.endsWith('.pdf')))
    : [textOf(bytes, type === 'application/pdf')];
  return `${status} total=${headers.get('x-total-count')} ${(await Promise.all(texts)).join('\n')}`;
}

describe.skipIf(lacks('pdftotext'))('staff who are limited to one of two towns', () => {
  const scope = new Scope();
  const callers = {};
  const alone = {};
  let rig = null;
  let routes = null;
  let own = null;
  let other = null;
  let othersAtFirst = null;

  /** All that a caller can read about a town's records, by address. The event stream has a test of its own. */
  async function readAll(caller, town, isWanted = () => true) {
    const answers = {};
    for (const route of routes.filter(({ method, path }) => method === 'GET' && !/^\/(events|openapi)/.test(path)))
      for (const url of isWanted(route) ? urlsOf(route, town) : [])
        answers[url] = await shown(await caller.call('GET', url));
    return answers;
  }
  const othersRecords = () =>
    readAll(rig, other, ({ record, path }) => record || /^\/(alerts|orders|prices)$/.test(path));

  beforeAll(async () => {
    rig = await driven(scope, twoTowns(), NOW);
    routes = await routesOf(rig);
    callers.contract = rig.as(
      (await rig.post('/tokens', { name: 'alpha', role: 'manager', limits: LIMITS.contract })).token,
    );
    callers.site = await newUser(rig, 'alpha', 'manager', { limits: LIMITS.site });
    own = await fillTown(rig, 'alpha');
    for (const [name, caller] of Object.entries(callers)) alone[name] = await readAll(caller, own);
    alone.session = await callers.site.get('/auth/session');
    other = await fillTown(rig, 'zeta');
    othersAtFirst = await othersRecords();
  }, 120_000);
  afterAll(() => scope.close());

  test.each(Object.keys(LIMITS))(
    "by %s: every answer, count and file is as if the other town's records did not exist",
    async (name) => {
      const answers = await readAll(callers[name], own);
      expect(answers).toEqual(alone[name]);
      expect(Object.keys(answers).filter((url) => /zeta/i.test(answers[url]))).toEqual([]);
      for (const list of [
        'vessels',
        'orders',
        'deliveries',
        'alerts',
        'plan',
        'plan.csv',
        'metrics',
        'audit',
        'audit.csv',
        'logbook',
        'figures',
        'figures.xlsx',
      ]) {
        expect(answers[`/${list}?`], list).toMatch(/^200.*alpha/s);
        expect(await shown(await rig.call('GET', `/${list}`)), list).toMatch(/zeta/);
      }
      expect(answers['/contracts/alpha-oil/statements/2026-01/statement.pdf?']).toMatch(
        name === 'site' ? /^404/ : /^200.*alpha/,
      );
    },
  );

  test("the menu's numbers and the event stream say nothing of the other town", async () => {
    expect(await callers.site.get('/auth/session')).toEqual(alone.session);
    expect(alone.session).toMatchObject({
      hasOrders: true,
      hasContracts: false,
      waiting: { orders: expect.any(Number) },
    });
    const stream = await fetch(`${rig.service.url}/api/v1/events`, { headers: callers.site.credentials });
    rig.service.services.changed('zeta-tank');
    let heard = '';
    for await (const chunk of stream.body) {
      heard += Buffer.from(chunk);
      if (heard.includes('changed')) break;
    }
    expect(heard).toMatch(/^(event: \w+\ndata: 2026-01-12T08:00:00.000Z\n\n)+$/);
  });

  test.each(Object.keys(LIMITS))('by %s: no filter, id or request reaches the other town', async (name) => {
    const { call } = callers[name];
    const bodies = aimedAt(other);
    const filters = {
      vessel: 'zeta-tank',
      vessels: 'zeta-tank',
      site: 'zeta-site',
      contract: 'zeta-oil',
      search: 'zeta',
    };
    const faults = [];
    for (const route of routes.filter(({ line }) => !OWN_ACCOUNT.test(line) && line !== 'GET /events')) {
      const { method, line, record, query, path } = route;
      const ask = (url) => call(method, url, bodies[line] ?? (method === 'POST' || method === 'PUT' ? {} : undefined));
      const check = async (url, statuses) => {
        const answer = await ask(url);
        // An answer may repeat an id that it was asked for.
        const asked = url.match(/zeta-\w+/)?.[0] ?? bodies[line]?.vessel ?? bodies[line]?.vessels?.[0];
        const text = (await shown(answer)).replaceAll(asked ?? '', '');
        if (/zeta/i.test(text) || !statuses.test(String(answer.status)))
          faults.push(`${method} ${url}: ${text.slice(0, 200)}`);
      };
      if (record) for (const url of urlsOf(route, other)) await check(url, /^40[34]$/);
      else if (method !== 'GET') await check(urlsOf(route, other)[0], line in bodies ? /^(20.|40[34])$/ : /^403$/);
      if (/\{.*\{(?!month)/.test(path)) for (const url of urlsOf(route, own, other)) await check(url, /^4/);
      for (const { name: filter } of method === 'GET' ? query : []) {
        const value = { ...filters, order: other.orders[0] }[filter];
        if (value) await check(`${urlsOf(route, own)[0]}&${filter}=${value}`, /^[24]/);
      }
    }
    const attached = await call('POST', `/orders/${own.orders[0]}/deliveries/${other.deliveries[0]}/attachments`, PNG);
    expect([faults, attached.status]).toEqual([[], 404]);
    await rig.step();
    expect(await othersRecords()).toEqual(othersAtFirst);
  });

  test('they can still work on their own town', async () => {
    expect(await callers.site.post('/alerts/acknowledge', { ids: own.alerts })).toEqual({ acknowledged: 1 });
    expect(await callers.site.post('/orders', { vessel: 'alpha-radio', quantity: 50 })).toMatchObject({ quantity: 50 });
    const decision = { decision: 'waived', reason: 'cleaned up' };
    expect(await callers.contract.post(`/penalties/${own.penalties[0]}/decision`, decision)).toMatchObject({
      state: 'waived',
    });
  });
});

test('limits are checked, take effect at once, outlast a change of role, and never open up by accident', async () => {
  const rig = await driven(testScope(), twoTowns(), NOW);
  const user = await newUser(rig, 'ana', 'maintenance');
  const seen = async () => [...new Set((await user.get('/vessels')).map(({ id }) => id.split('-')[0]))].sort();
  await user.put('/me/notifications', { sites: ['alpha-site'] });
  await rig.put('/users/ana', { limits: { sites: ['zeta-site'] } });
  expect((await user.get('/me/notifications')).contact.sites).toEqual([]);
  await expect(user.put('/me/notifications', { sites: ['alpha-site'] })).rejects.toThrow(/no site/);
  await rig.put('/users/ana', { role: 'manager' });
  expect(await seen()).toEqual(['zeta']);

  await expect(rig.put('/users/ana', { limits: {} })).rejects.toThrow(/^400.*at least one/);
  await expect(rig.put('/users/ana', { limits: { sites: ['zeta'] }, password: `${PASSWORD}!` })).rejects.toThrow(
    /no site "zeta"/,
  );
  await expect(rig.put('/users/ana', { role: 'admin', limits: LIMITS.site })).rejects.toThrow(
    /^400.*cannot be limited/,
  );
  await expect(rig.post('/tokens', { name: 'x', role: 'viewer', sites: ['zeta-site'] })).rejects.toThrow(
    /^400.*limits/,
  );
  await expect(user.put('/me/notifications', { turn: 5 })).rejects.toThrow(/^400/);
  await expect(user.put('/me/notifications', { email: 'a@town.example, b@town.example' })).rejects.toThrow(/^400/);
  expect(await seen()).toEqual(['zeta']);

  const { sites, vessels, ...rest } = twoTowns();
  await rig.reconfigure({
    ...rest,
    sites: sites.slice(0, 1),
    vessels: vessels.map((vessel) => ({ ...vessel, site: 'alpha-site' })),
  });
  expect(await seen()).toEqual([]);
  await rig.put('/users/ana', { limits: null });
  expect(await seen()).toEqual(['alpha', 'zeta']);
  expect((await rig.get('/audit')).filter(({ type }) => type === 'limits-changed')).toHaveLength(2);
});
