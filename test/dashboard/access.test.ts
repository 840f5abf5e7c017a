import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { driven, oilTown } from '../support/service.ts';

const ROLES = { viewer: 'v', maintenance: 'o', manager: 'm', admin: 'a', supplier: 's', keeper: 'k', sensor: 'r' };

/** Written out here, apart from the code, so that a new route fails until somebody has decided who may use it. */
const RULES = {
  open: `GET /, GET /assets/{file}, GET /healthz, GET /auth/session, POST /auth/login, POST /auth/setup,
    GET /link/{token}, GET /link/{token}/order.pdf, POST /link/{token}/acknowledge, POST /link/{token}/reports,
    POST /link/{token}/notes, POST /link/{token}/deliveries/{id}/attachments, GET /calendar/{token}/plan.ics,
    GET /link/joint/{token}, POST /link/joint/{token}/acknowledge, GET /link/penalty/{token},
    GET /link/penalty/{token}/evidence.pdf, POST /link/penalty/{token}/answers, PUT /link/{token}/deliveries/{id}/note,
    GET /manifest.webmanifest, GET /service-worker.js, GET /icons/{file},
    POST /link/{token}/deliveries/{id}/withdraw, POST /link/{token}/replacement,
    GET /link/{token}/deliveries/{id}/note.pdf`,
  vomask: `GET /vessels/{id}/study, GET /vessels/{id}/study.pdf, POST /vessels/{id}/study/history, GET /plan/trips,
    GET /vessels, GET /overview, GET /vessels/{id}, GET /vessels/{id}/chart, GET /vessels/{id}/use, GET /orders,
    GET /orders/{number}, GET /orders/{number}/order.pdf, GET /orders/{number}/order.xml, GET /events,
    GET /openapi.json, POST /auth/password, POST /auth/logout, GET /overview/filters, GET /map, GET /plan,
    GET /plan/totals, GET /plan.csv, GET /plan.ics, GET /plan/day-sheet.pdf, GET /plan/feed, POST /plan/feed,
    DELETE /plan/feed, GET /penalties, GET /penalties/{id}, GET /penalties/{id}/evidence.pdf, GET /statements,
    GET /contracts/{id}/statements/{month}, GET /contracts/{id}/statements/{month}/statement.pdf,
    GET /contracts/{id}/statements/{month}/statement.csv`,
  voma: `GET /figures, GET /figures.csv, GET /figures.xlsx, GET /figures.pdf, GET /emission-factors, GET /logbook,
    GET /logbook/choices, GET /logbook/{id}/files/{file}, GET /metrics, GET /vessels/{id}/readings.csv,
    GET /deliveries/{id}, GET /prices, GET /contracts,
    GET /contracts/{id}/vehicles,
    GET /contracts/{id}/refuellings, GET /vessels/{id}/imports, GET /vessels/{id}/pauses, GET /contracts/{id}/terms,
    GET /contracts/{id}/imports, GET /contracts/{id}/tender,
    POST /contracts/{id}/tender/score, POST /contracts/{id}/tender/score-file`,
  vomak: `GET /deliveries/{id}/note.pdf, GET /alerts, GET /vessels/{id}/readings, GET /deliveries, GET /deliveries/{id}/attachments/{file},
    GET /contracts/{id}/report, GET /contracts/{id}/report.pdf, GET /contracts/{id}/traceability.csv,
    GET /me/notifications, PUT /me/notifications, POST /me/notifications/test, POST /me/devices, DELETE /me/devices/{id}`,
  omak: `POST /alerts/{id}/acknowledge, POST /alerts/acknowledge, POST /vessels/{id}/dips, POST /vessels/{id}/void,
    POST /vessels/{id}/notes, PUT /deliveries/{id}/note, POST /deliveries/{id}/attachments, POST /deliveries/{id}/withdraw`,
  omar: `POST /vessels/{id}/readings, POST /uplinks`,
  omask: `POST /plan/bookings/preview, PUT /orders/{number}/booking, DELETE /orders/{number}/booking,
    GET /orders/{number}/deliveries/{id}/note.pdf,
    POST /orders/{number}/acknowledge, POST /orders/{number}/reports, POST /orders/{number}/notes,
    POST /orders/{number}/deliveries/{id}/attachments, PUT /orders/{number}/deliveries/{id}/note,
    POST /orders/acknowledge, POST /plan/bookings, POST /penalties/{id}/answers,
    POST /orders/{number}/deliveries/{id}/withdraw`,
  oma: `POST /logbook, PUT /logbook/{id}, DELETE /logbook/{id}, POST /logbook/{id}/files, DELETE /logbook/{id}/files/{file},
    POST /deliveries/accept, GET /commissioning,
    POST /vessels/{id}/import, POST /orders, POST /orders/{number}/cancel,
    POST /orders/{number}/escalate, POST /orders/{number}/notified, POST /orders/{number}/close,
    POST /orders/{number}/link, POST /deliveries/{id}/decision,
    POST /contracts/{id}/pump-delays,
    POST /vessels/{id}/import/preview, POST /vessels/{id}/imports/{import}/undo, POST /vessels/{id}/pauses,
    DELETE /vessels/{id}/pauses/{pause}, POST /orders/{number}/notice-lost, POST /orders/{number}/not-delivered,
    POST /orders/{number}/not-delivered/remove, POST /vessels/{id}/pauses/{pause}/withdraw`,
  ma: `GET /audit.csv, PUT /emission-factors, POST /logbook/{id}/deduction, GET /contracts/{id}/handover.zip,
    GET /contracts/{id}/handover/progress, POST /prices/preview, DELETE /prices/{series}/{date},
    POST /contracts/{id}/extensions/preview, DELETE /contracts/{id}/extensions/{until},
    POST /contracts/{id}/vehicles/preview, DELETE /contracts/{id}/vehicles/{number},
    GET /audit, POST /orders/{number}/approve, POST /orders/{number}/excuses, POST /orders/{number}/excuses/remove,
    POST /orders/{number}/fossil-fuel, POST /orders/{number}/defects, POST /orders/{number}/defects/correct,
    POST /contracts/{id}/orders, POST /penalties/{id}/decision, POST /contracts/{id}/faults, POST /prices,
    POST /prices/import, POST /contracts/{id}/statements/{month}/close,
    POST /contracts/{id}/statements/{month}/invoice-check, POST /contracts/{id}/vehicles,
    POST /contracts/{id}/vehicles/import, POST /contracts/{id}/refuellings/import, POST /penalties/{id}/send,
    POST /penalties/{id}/revoke, POST /contracts/{id}/terms, POST /contracts/{id}/terms/preview,
    POST /contracts/{id}/extensions, PUT /contracts/{id}/warranty, POST /contracts/{id}/imports/{number}/withdraw,
    POST /contracts/{id}/refuellings/{number}/withdraw, POST /contracts/{id}/refuellings/{number}/restore,
    POST /orders/{number}/relax`,
  a: `POST /clock/confirm, POST /settings/test/heartbeat, GET /users, POST /users, PUT /users/{name}, DELETE /users/{name}, GET /tokens, POST /tokens,
    DELETE /tokens/{name}, POST /config/reload, GET /limits, GET /settings, POST /settings, POST /settings/check,
    POST /settings/undo, POST /settings/undo/preview, POST /settings/restart, GET /settings/checklist, GET /settings/discovery,
    GET /settings/preview/order/{id}, GET /settings/preview/order/{id}/pdf, POST /settings/preview/contract,
    POST /settings/preview/level, POST /settings/read/closures, POST /settings/read/vessels, POST /settings/test/broker,
    POST /settings/test/mail, POST /settings/test/modbus, POST /settings/test/json, GET /settings/presets`,
};

const tokenFor = async (rig, role, more = {}) =>
  (await rig.post('/tokens', { name: role, role, ...(role === 'supplier' && { supplier: 'gasoleos' }), ...more }))
    .token;

test('every route lets in the roles it should, and no others', async () => {
  const town = oilTown();
  town.suppliers.push({ id: 'keeper', name: 'Keeper' });
  town.contracts.push({ ...town.contracts[0], id: 'kept', supplier: 'keeper', managedBy: 'supplier' });
  const rig = await driven(testScope(), town);
  const expected = new Map(
    Object.entries(RULES).flatMap(([who, routes]) => routes.split(/,\s+/).map((route) => [route, who])),
  );
  const tokens = {};
  for (const role of Object.keys(ROLES))
    tokens[role] = await tokenFor(rig, role, role === 'keeper' ? { role: 'supplier', supplier: role } : {});
  const found = new Map();
  for (const [path, methods] of Object.entries((await rig.get('/openapi.json')).paths)) {
    for (const method of Object.keys(methods).map((name) => name.toUpperCase())) {
      const status = async (token) => {
        const headers = token ? { authorization: `Bearer ${token}` } : {};
        const response = await fetch(rig.service.url + path.replace(/{\w+}/g, '999'), { method, headers });
        await response.body?.cancel();
        expect(response.status, `${method} ${path}`).toBeLessThan(500);
        return response.status;
      };
      let who = (await status(null)) === 401 ? '' : 'open';
      for (const letter of who ? '' : 'vomaskr') {
        const role = Object.keys(ROLES).find((name) => ROLES[name] === letter);
        if ((await status(tokens[role])) !== 403) who += letter;
      }
      found.set(`${method} ${path.replace('/api/v1', '')}`, who);
    }
  }
  expect(found).toEqual(expected);
});

test("a supplier sees its own vessels and orders, and nobody else's", async () => {
  const town = oilTown();
  const rig = await driven(testScope(), {
    suppliers: [...town.suppliers, { id: 'rival', name: 'Rival' }],
    contracts: [...town.contracts, { ...town.contracts[0], id: 'other', supplier: 'rival' }],
    vessels: [...town.vessels, { id: 'library', unit: 'L', capacity: 1000, contract: 'other' }],
  });
  const numbers = [];
  for (const vessel of ['school', 'library']) {
    await rig.level(vessel, 500);
    numbers.push((await rig.post('/orders', { vessel, quantity: 300 })).number);
    await rig.post(`/orders/${numbers.at(-1)}/notified`, { how: 'phone' });
  }
  const supplier = rig.as(await tokenFor(rig, 'supplier'));
  expect((await supplier.get('/vessels')).map(({ id }) => id)).toEqual(['school']);
  expect((await supplier.get('/orders')).map(({ number }) => number)).toEqual([numbers[0]]);
  expect(await supplier.get(`/orders/${numbers[0]}`)).not.toHaveProperty('penalties');
  const theirs = ['', '/chart', '/use'].map((end) => `/vessels/library${end}`);
  for (const path of [...theirs, ...['', '/order.pdf', '/order.xml'].map((end) => `/orders/${numbers[1]}${end}`)])
    expect((await supplier.call('GET', path)).status, path).toBe(404);
  await expect(supplier.post(`/orders/${numbers[1]}/acknowledge`)).rejects.toThrow(/^404/);

  const sensor = rig.as(await tokenFor(rig, 'sensor', { vessels: ['school'] }));
  expect(await sensor.post('/vessels/school/readings', { value: 499 })).toEqual({ stored: true });
  await expect(sensor.post('/vessels/library/readings', { value: 1 })).rejects.toThrow(/^40[34]/);
});
