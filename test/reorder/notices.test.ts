import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { pdfText, saved } from '../support/files.ts';
import { lacks, shared } from '../support/needs.ts';
import { run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { connectMqtt, DAY, driven, GATEWAY, HOUR, iso, oilTown } from '../support/service.ts';

const ORDER = '/orders/PED-2026-0001';
const EMAIL = 'oil@supplier.example';
const order = (rig, kind = 'ordinary') => rig.post('/orders', { vessel: 'school', quantity: 1200, kind });

async function withMail(more = {}) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  return {
    scope,
    smtp,
    rig: await driven(scope, oilTown({ mail: smtp.settings, ...more, supplier: { email: EMAIL, ...more.supplier } })),
  };
}

test('the timer starts when the server takes the mail, not when it was queued', async () => {
  const { smtp, rig } = await withMail();
  await smtp.stop();
  await order(rig);
  await rig.step();
  expect([await rig.get(ORDER), await rig.alertKinds()]).toMatchObject([
    { state: 'awaiting-notice', due: null },
    ['notice-failed'],
  ]);

  await smtp.start();
  smtp.refusing = true;
  await rig.restart();
  await rig.step(HOUR);
  expect((await rig.get(ORDER)).notices).toMatchObject([
    { state: 'queued', attempts: 2, error: expect.stringContaining('No such mailbox') },
  ]);
  smtp.refusing = false;
  await rig.step(HOUR);
  await rig.step(HOUR);
  expect([smtp.mails.length, await rig.alertKinds()]).toEqual([1, []]);
  const { notifiedAt, due, notices } = await rig.get(ORDER);
  expect([notifiedAt, due]).toEqual([iso(rig.clock.now() - HOUR), iso(rig.clock.now() + 47 * HOUR)]);
  expect(notices[0].receipt).toMatchObject({ answer: '250 queued as 1', text: expect.stringContaining('/#/link/…') });
});

test('with no channel the order waits, visibly, for a person', async () => {
  const rig = await driven(testScope(), oilTown());
  await order(rig);
  await rig.step(3 * DAY);
  expect([await rig.get(ORDER), await rig.alertKinds()]).toMatchObject([
    { awaitsNotice: true, late: false },
    ['awaiting-notice'],
  ]);
  await expect(rig.post(`${ORDER}/notified`, { how: 'phone', time: '2026-01-01T10:00' })).rejects.toThrow(
    /400 The time must be between/,
  );
  expect(await rig.post(`${ORDER}/notified`, { how: 'phone', time: '2026-01-07T10:00' })).toMatchObject({
    due: '2026-01-09T09:00:00.000Z',
  });
  expect(await rig.alertKinds()).toEqual([]);
});

test('a reminder goes before the deadline and an alert after, each once, and a cancellation is passed on', async () => {
  const { smtp, rig } = await withMail({ maintenance: 'care@town.example' });
  await order(rig);
  await rig.step();
  await rig.post(`${ORDER}/acknowledge`);
  for (let hour = 2; hour <= 52; hour += 2) await rig.step(2 * HOUR);
  await rig.post(`${ORDER}/cancel`, { reason: 'bought elsewhere' });
  await rig.step();
  expect(smtp.to(EMAIL).map(({ subject }) => subject.split(/[. ]/)[0])).toEqual([
    'Order',
    'Reminder',
    'Overdue',
    'Cancelled',
  ]);
  expect(smtp.to('care@').map(({ subject }) => /is due|is late/.exec(subject)[0])).toEqual(['is due', 'is late']);
});

test('an urgent order that nobody acknowledges goes to the 24-hour contact', async () => {
  const { smtp, rig } = await withMail({
    supplier: { emergencyEmail: 'night@supplier.example', phone: '600 000 000' },
  });
  await order(rig, 'urgent');
  await rig.step();
  await rig.step(HOUR / 2);
  expect(smtp.to('night@')).toEqual([]);
  await rig.step(HOUR);
  expect([smtp.to('night@').length, await rig.get('/alerts')]).toMatchObject([
    1,
    [{ kind: 'order-unacknowledged', text: expect.stringContaining('600 000 000') }],
  ]);
  await rig.post(`${ORDER}/acknowledge`);
  expect(await rig.alertKinds()).toEqual([]);
});

describe.skipIf(lacks('shared', 'xmllint', 'pdftotext'))("in the supplier's language", () => {
  const name = 'Escola <b>&"Cañada"\r\nBcc: spy@evil.example';
  test.each([
    ['es', 'Pedido', 'Cantidad 1200 L'],
    ['ca', 'Comanda', 'Quantitat 1.200 L'],
    ['en', 'Order', 'Quantity 1,200 L'],
  ])('%s: with a PDF and a valid UBL order, and names kept as text', async (language, title, quantity) => {
    const { scope, smtp, rig } = await withMail({ supplier: { language }, vessel: { name } });
    await order(rig);
    await rig.step();
    const [
      {
        subject,
        bcc,
        html,
        attachments: [pdf, ubl],
      },
    ] = smtp.mails;
    expect([subject, bcc, html]).toEqual([`${title} PED-2026-0001: ${name.replace('\r\n', ' ')}`, undefined, false]);
    expect(await pdfText(pdf.content)).toContain(quantity);
    expect(
      await run('xmllint', [
        '--nonet',
        '--noout',
        '--schema',
        shared('ubl/xsd/maindoc/UBL-Order-2.1.xsd'),
        saved(scope, 'o.xml', ubl.content),
      ]),
    ).toMatchObject({ code: 0 });
    expect(ubl.content.toString()).toContain('<cbc:Quantity unitCode="LTR">1200</cbc:Quantity>');
    expect(ubl.content.toString()).not.toMatch(/\/>|><\//);
  });
});

test('a webhook is signed, and retried with the same id', async () => {
  const scope = testScope();
  const server = await startHttp(scope);
  const key = Buffer.alloc(32, 7);
  const rig = await driven(
    scope,
    oilTown({ supplier: { webhook: { url: server.url, secret: `whsec_${key.toString('base64')}` } } }),
  );
  await order(rig);
  for (const status of [500, 302, 204]) {
    server.reply = { status, headers: { location: '/elsewhere' } };
    await rig.step(HOUR);
  }
  expect(new Set(server.requests.map(({ headers, url }) => headers['webhook-id'] + url)).size).toBe(1);
  const { headers, body } = server.requests[2];
  expect(headers['webhook-signature']).toBe(
    `v1,${createHmac('sha256', key).update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`).digest('base64')}`,
  );
  expect(Math.abs(headers['webhook-timestamp'] * 1000 - Date.now())).toBeLessThan(300_000);
  expect(JSON.parse(body)).toMatchObject({
    type: 'order.placed',
    data: { number: 'PED-2026-0001', quantity: 1200, due: (await rig.get(ORDER)).due },
  });
});

test('an MQTT notice counts only once a subscriber has it', async () => {
  const scope = testScope();
  const user = { username: 'oil', password: 'p' };
  const rig = await driven(
    scope,
    oilTown({
      supplier: { mqttTopic: 'orders/oil' },
      mqtt: { users: [GATEWAY, { ...user, subscribe: ['orders/oil'] }] },
    }),
  );
  await order(rig);
  await rig.step();
  expect((await rig.get(ORDER)).state).toBe('awaiting-notice');
  const heard = [];
  await (await connectMqtt(scope, rig.service.mqttPorts.tcp, user))
    .on('message', (_, payload) => heard.push(JSON.parse(payload)))
    .subscribeAsync('orders/oil', { qos: 1 });
  await rig.step(HOUR);
  expect([heard, await rig.get(ORDER)]).toMatchObject([
    [{ data: { quantity: 1200 } }],
    { state: 'notified', notifiedAt: iso(rig.clock.now()) },
  ]);
});

test('an order keeps the terms it was placed under', async () => {
  const rig = await driven(testScope(), oilTown());
  await order(rig);
  await rig.reconfigure(oilTown({ contract: { deadlines: { ordinary: { hours: 1 } } } }));
  expect((await rig.post(`${ORDER}/notified`, { how: 'phone' })).due).toBe(iso(rig.clock.now() + 48 * HOUR));
});
