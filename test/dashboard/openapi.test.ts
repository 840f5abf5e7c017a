import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conformanceTo } from '../support/conformance.ts';
import { ROOT } from '../support/needs.ts';
import { run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, oilTown } from '../support/service.ts';

test("the kept response schemas are those of today's handlers (npm run schemas)", async () => {
  const { stdout } = await run(process.execPath, [join(ROOT, 'scripts/responses.mjs')]);
  expect(JSON.parse(readFileSync(join(ROOT, 'dashboard/responses.json'), 'utf8'))).toEqual(JSON.parse(stdout));
});

test('every operation says what it answers, and answers are held to it', async () => {
  const rig = await driven(testScope(), oilTown());
  const description = await rig.get('/openapi.json');
  const undescribed = Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(
        ([, { responses }]) =>
          !Object.keys(Object.entries(responses).find(([status]) => status < 300)?.[1].content ?? {}).length,
      )
      .map(([method]) => `${method} ${path}`),
  );
  expect(undescribed).toEqual([]);
  expect(Object.keys(description.paths['/api/v1/orders'].post.responses).join()).toBe(
    '201,400,401,403,404,409,413,429,503',
  );

  const faultIn = (answer) => conformanceTo(description)('POST', `${rig.service.url}/api/v1/orders`, answer);
  const placed = await rig.call('POST', '/orders', { vessel: 'school', quantity: 500 });
  expect(faultIn(placed)).toBeNull();
  expect(faultIn({ ...placed, status: 200 })).toMatch(/200, which is not described/);
  expect(faultIn({ ...placed, body: { ...placed.body, state: 'lost' } })).toMatch(/state must be equal/);
});

test("a malformed request is refused in the sender's language", async () => {
  const rig = await driven(testScope(), oilTown());
  const { status, body } = await rig.call('POST', '/orders', { quantity: -1 }, { 'accept-language': 'es' });
  expect(status).toBe(400);
  expect(body.error).toMatchObject({
    code: 'invalid',
    message: expect.stringContaining('quantity: debe ser mayor que 0'),
  });
});
