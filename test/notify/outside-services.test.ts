import { createECDH } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { em500Swl, em500Udl } from '../../ingest/lorawan/milesight.ts';
import { SUPPLIER } from '../support/orders.ts';
import { newUser } from '../support/people.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { driven, oilTown } from '../support/service.ts';

test('a slow mail server is given three connections, and no more mails in a minute than it takes', async () => {
  const smtp = await startSmtp(testScope());
  const rig = await driven(testScope(), { mail: { ...smtp.settings, perMinute: 6 } });
  let [open, most] = [0, 0];
  smtp.beforeAnswer = async () => {
    most = Math.max(most, ++open);
    await sleep(1300);
    open -= 1;
  };
  const words = { en: 'Hello', es: 'Hola', ca: 'Hola' };
  for (let index = 0; index < 7; index++)
    rig.service.services.context.outbox.queueMail(
      { to: [`${index}@town.example`], language: 'en', subject: words, body: words },
      rig.clock.now(),
    );
  await rig.step();
  expect([most, smtp.mails.length]).toEqual([3, 6]);
  await rig.step(60_000);
  expect(smtp.mails).toHaveLength(7);
});

test('a server that says 432 is tried again quietly for five minutes', async () => {
  const smtp = await startSmtp(testScope());
  smtp.refusals[SUPPLIER] = 432;
  const rig = await driven(testScope(), oilTown({ mail: smtp.settings, supplier: { email: SUPPLIER } }));
  await rig.post('/orders', { vessel: 'school', quantity: 500 });
  await rig.step();
  expect(await rig.alertKinds('all')).toEqual([]);
  await rig.step(6 * 60_000);
  expect(await rig.alertKinds()).toEqual(['notice-failed']);
});

test('a push has a topic and a mailto subject, reuses its signature, and keeps the reason of a refusal', async () => {
  const scope = testScope();
  const service = await startHttp(scope);
  const settings = {
    maintenance: ['staff@town.example'],
    http: { publicUrl: 'https://box.local' },
    alerts: { pushServices: [service.url] },
  };
  const rig = await driven(scope, settings);
  const user = await newUser(rig, 'ana', 'maintenance');
  const curve = createECDH('prime256v1');
  const keys = { p256dh: curve.generateKeys('base64url'), auth: Buffer.alloc(16, 1).toString('base64url') };
  await user.post('/me/devices', { name: 'Phone', endpoint: `${service.url}/1`, keys });
  service.reply = { status: 403, body: '{"reason":"BadJwtToken"}' };
  await user.post('/me/notifications/test');
  await rig.step();
  await rig.step(60_000);
  const [first, second] = service.requests.map(({ headers }) => headers);
  expect([second.authorization, second.topic]).toEqual([first.authorization, expect.stringMatching(/^[\w-]{32}$/)]);
  expect(JSON.parse(Buffer.from(first.authorization.split('.')[1], 'base64url')).sub).toBe('mailto:staff@town.example');
  expect(rig.log.join()).toContain('BadJwtToken');
});

test('an uplink of ChirpStack at QoS 0 is warned of, once', async () => {
  const rig = await driven(testScope());
  for (const qos of [1, 0, 0, 1]) await rig.publish('application/1/device/00a1/event/up', {}, qos);
  expect(rig.log.filter((line) => line.includes('qos = 1'))).toHaveLength(1);
});

test("Milesight's alarm record gives no level, and its equipment record hides none", () => {
  const decode = (device, hex) => device.decode(Buffer.from(hex, 'hex'), 85);
  expect(decode(em500Udl, '83e9e803640001')).toHaveProperty('ignore');
  expect(decode(em500Udl, '0382f40183e9e803640001')).toMatchObject({ value: 500 });
  expect(decode(em500Swl, 'ff1b02f401000003777800')).toMatchObject({ value: 120 });
});
