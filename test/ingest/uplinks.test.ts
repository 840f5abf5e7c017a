import { expect, test } from 'vitest';
import { values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

const tank = (id, sensor) => ({
  id,
  unit: 'L',
  capacity: 2000,
  shape: { kind: 'box', length: 1, width: 1, height: 2 },
  sensor: { device: 'milesight-em500-udl', ...sensor },
});
const vessels = [
  tank('school', { format: 'chirpstack', topic: 'application/+/device/A84041000181C061/event/+' }),
  tank('hall', { format: 'chirpstack', match: { 'deviceInfo.deviceName': 'hall' } }),
  tank('library', { format: 'tts', topic: 'v3/town@ttn/devices/library/up' }),
  tank('depot', { format: 'tts' }),
];
const frame = (millimetres) => Buffer.from([3, 0x82, millimetres & 255, millimetres >> 8]).toString('base64');
const chirpstack = (devEui, millimetres, deviceName = 'tank') => ({
  time: '2026-01-04T10:00:00Z',
  deviceInfo: { applicationId: 'a1', devEui, deviceName },
  fPort: 85,
  data: frame(millimetres),
});
const tts = (device_id, millimetres, application_id = 'town') => ({
  end_device_ids: { device_id, application_ids: { application_id } },
  received_at: '2026-01-04T10:00:00Z',
  uplink_message: { f_port: 85, frm_payload: frame(millimetres), network_ids: { tenant_id: 'ttn' } },
});
const stored = (rig) => Promise.all(vessels.map(({ id }) => values(rig, id)));

test("one address takes a whole application's uplinks and routes them by device", async () => {
  const rig = await driven(testScope(), { vessels });
  const post = (body, query = '') => rig.post(`/uplinks${query}`, body);
  expect(await post(chirpstack('a84041000181c061', 500), '?event=up')).toEqual({ stored: true });
  expect(await post(chirpstack('a84041000181c061', 500), '?event=up')).toEqual({ stored: false });
  expect(await post(chirpstack('0000000000000002', 600, 'hall'))).toEqual({ stored: true });
  expect(await post(tts('library', 700))).toEqual({ stored: true });

  const notAnUplink = { stored: false, ignore: 'an event that is not an uplink' };
  expect(await post(chirpstack('a84041000181c061', 1), '?event=status')).toEqual(notAnUplink);
  expect(await post({ ...tts('library', 1), uplink_message: undefined, join_accept: {} })).toEqual(notAnUplink);
  for (const stranger of [tts('library', 2, 'county'), chirpstack('0000000000000003', 3)])
    expect(await post(stranger)).toEqual({ stored: false, ignore: 'no vessel has this device' });
  for (const other of ['\n\u0004', '500', { deviceInfo: { devEui: 'a/#' } }])
    await expect(post(other)).rejects.toThrow(/^400 .*send JSON/);

  expect(await stored(rig)).toEqual([[500], [600], [700], []]);
  const { unmatched } = (await rig.call('GET', '/commissioning', undefined, { 'accept-language': 'ca' })).body;
  const reasons = { reason: 'no vessel has this device', reasonText: 'cap dipòsit no té aquest dispositiu' };
  expect(unmatched).toMatchObject([
    { topic: 'application/a1/device/0000000000000003/event/up', ...reasons },
    { topic: 'v3/county@ttn/devices/library/up', ...reasons },
  ]);
});

test("a vessel's own address refuses another device, and a token reaches only its own vessels", async () => {
  const rig = await driven(testScope(), { vessels });
  const post = (vessel, body) => rig.post(`/vessels/${vessel}/readings`, body);
  await expect(post('school', chirpstack('0000000000000003', 1))).rejects.toThrow(/^400 .*0000000000000003/);
  await expect(post('library', tts('museum', 2))).rejects.toThrow(/^400 .*museum/);
  await expect(post('library', tts('library', 3, 'county'))).rejects.toThrow(/^400/);
  await post('school', chirpstack('a84041000181c061', 500));
  await post('depot', tts('any-device', 800));

  const { token } = await rig.post('/tokens', { name: 'network', role: 'sensor', vessels: ['library'] });
  await rig.as(token).post('/uplinks', tts('library', 700));
  await expect(rig.as(token).post('/uplinks', chirpstack('02', 4, 'hall'))).rejects.toThrow(/^403/);
  expect(await stored(rig)).toEqual([[500], [], [700], [800]]);
});
