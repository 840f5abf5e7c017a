import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sensorSchema } from '../../core/config/vessel.ts';
import { Refusal } from '../../core/errors.ts';
import { decodeMessage, FORMATS } from '../../ingest/formats/catalogue.ts';
import { DEVICES } from '../../ingest/lorawan/devices.ts';
import { lacks, shared } from '../support/needs.ts';

const ARRIVAL = Date.parse('2026-10-25T01:31:00Z');
const decode = (settings, topic, text, { zone = 'UTC', retained = false } = {}) =>
  decodeMessage({ topic, text, arrival: ARRIVAL, zone }, sensorSchema.parse(settings), retained);

function expectMeaning(meaning, means, id) {
  if (!('value' in means)) return expect(meaning, id).toHaveProperty(Object.keys(means)[0]);
  expect(meaning, id).toMatchObject({ ...means, time: means.time && Date.parse(means.time) });
}

test.each([...FORMATS])('the sample of format %s', (format, { sample }) => {
  expect(decode({ format, ...sample.sensor }, sample.topic, sample.payload)).toMatchObject({
    value: sample.value,
    unit: sample.unit,
  });
});

test.each([...DEVICES])('the sample of device %s', (_, device) => {
  expect(device.decode(Buffer.from(device.sample.hex, 'hex'), device.sample.port)).toMatchObject({
    value: device.sample.value,
  });
});

describe.skipIf(lacks('shared'))('the shared cases', () => {
  test('messages', () => {
    const cases = readFileSync(shared('sensors/messages.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    // A repeat only shows after its original; the intake test covers it.
    for (const { id, source, topic, payload, means, device, assume_zone, retain } of cases.filter(
      (each) => !each.duplicate_of,
    )) {
      const stated = source === 'teltonika' ? { quantity: 'distance', unit: 'm' } : {};
      // This local time occurs twice, and the one nearer the arrival is right.
      const expected = id === 'tasmota-05' ? { ...means, time: '2026-10-25T01:30:00Z' } : means;
      expectMeaning(
        decode({ format: source, device, ...stated }, topic, payload, { zone: assume_zone, retained: retain }),
        expected,
        id,
      );
    }
  });

  test('LoRaWAN frames', () => {
    for (const { id, device, hex, fPort, means } of JSON.parse(
      readFileSync(shared('sensors/lorawan-vectors.json'), 'utf8'),
    ).vectors) {
      // Milesight's decoder and its frames disagree about this record's unit, so it gives no level.
      const expected = id === 'em500-alarm' ? { ignore: true } : means;
      expectMeaning(DEVICES.get(device).decode(Buffer.from(hex, 'hex'), fPort), expected, id);
    }
  });
});

test('battery, temperature and signal are kept', () => {
  const payload = JSON.stringify({
    fPort: 2,
    data: Buffer.from('0ce40434' + '00ffce01', 'hex').toString('base64'),
    rxInfo: [{ rssi: -110 }, { rssi: -97 }],
  });
  expect(decode({ format: 'chirpstack', device: 'ldds75' }, 'x/event/up', payload)).toMatchObject({
    value: 1076,
    batteryVolts: 3.3,
    temperature: -5,
    signal: -97,
  });
});

test("a field of the network's decoded object may carry its unit as text", () => {
  const settings = { format: 'tts', field: 'Distance', quantity: 'distance', unit: 'mm' };
  const uplink = (Distance) => JSON.stringify({ uplink_message: { f_port: 2, decoded_payload: { Distance } } });
  expect(decode(settings, 'v3/a/devices/b/up', uplink('2821 mm'))).toMatchObject({ value: 2821, unit: 'mm' });
  for (const broken of ['No Sensor', '', null, 0, false])
    expect(decode(settings, 'v3/a/devices/b/up', uplink(broken))).toHaveProperty('fault');
});

test('logged Milesight records keep their own times', () => {
  const record = (seconds, millimetres) =>
    Buffer.from([0x20, 0xce, ...new Uint8Array(Uint32Array.of(seconds).buffer), millimetres & 255, millimetres >> 8]);
  const meaning = DEVICES.get('milesight-em500-udl').decode(
    Buffer.concat([record(1768465800, 900), record(1768462200, 880)]),
    85,
  );
  expect(meaning).toMatchObject({ value: 900, time: 1768465800000, earlier: [{ value: 880, time: 1768462200000 }] });
});

test('any JSON by path, scale and unit', () => {
  const settings = {
    format: 'json',
    field: 'd[1].raw',
    timeField: 'at',
    scale: 0.1,
    quantity: 'percent',
    unit: '%',
    match: { id: 7 },
  };
  expect(decode(settings, 't', '{"id":7,"at":1768465800,"d":[0,{"raw":633}]}')).toMatchObject({
    value: 63.3,
    time: 1768465800000,
  });
  expect(decode(settings, 't', '{"id":8,"d":[0,{"raw":633}]}')).toHaveProperty('ignore');
});

test.each([
  '',
  ' ',
  'null',
  'true',
  '[]',
  '{}',
  '{"value":null}',
  '{"value":""}',
  '0x10',
  '1,5',
  'NaN',
  '1e999',
  '{"value":1,"unit":"pints"}',
])('the native payload %j is never a level', (text) => {
  expect(() => decode({ unit: 'L' }, 't', text)).toThrow(Refusal);
});

test('no frame crashes a device decoder or gives a distance of zero', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...DEVICES.values()),
      fc.nat(20),
      fc.uint8Array({ maxLength: 24 }),
      (device, kept, tail) => {
        const meaning = device.decode(
          Buffer.concat([Buffer.from(device.sample.hex, 'hex').subarray(0, kept), tail]),
          device.sample.port,
        );
        expect(meaning.quantity === 'distance' ? meaning.value : 1).toBeGreaterThan(0);
      },
    ),
    { numRuns: 5000 },
  );
});

test('no payload crashes a format or gives a value that is not finite', () => {
  const keys = fc.constantFrom(
    'value',
    'time',
    'unit',
    'data',
    'fPort',
    'uplink_message',
    'rxInfo',
    'SR04',
    'Distance',
    'liquid_depth',
    'depth_cm',
    'id',
    'lvl_cm',
    'level',
    'VR',
    'TS',
    'tank',
    'toString',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.jsonValue({ maxDepth: 1 }), fc.double(), fc.dictionary(keys, tie('value'))),
  }));
  fc.assert(
    fc.property(
      fc.constantFrom(...FORMATS),
      fc.oneof(
        value.map((json) => JSON.stringify(json)),
        fc.string(),
      ),
      ([format, { sample }], text) => {
        try {
          expect(
            Number.isFinite(decode({ format, unit: sample.unit, ...sample.sensor }, sample.topic, text).value ?? 0),
          ).toBe(true);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      },
    ),
    { numRuns: 8000 },
  );
});

describe("a sensor's unit does not follow its value", () => {
  const depth = (message, settings = {}) =>
    decode({ format: 'zigbee2mqtt', ...settings }, 'zigbee2mqtt/depot', JSON.stringify(message));

  test.each([{}, { installation_height: 2.2 }, { installation_height: 2200 }])(
    'a Zigbee gauge in metres, with settings %j, drains through every whole metre',
    (settings) => {
      for (let centimetres = 0; centimetres <= 220; centimetres++) {
        for (const liquid_level_percent of [undefined, 50, Math.round(centimetres / 2.2)]) {
          const value = centimetres / 100;
          expect(depth({ ...settings, liquid_depth: value, liquid_level_percent })).toMatchObject({ value, unit: 'm' });
        }
      }
    },
  );

  test('a Zigbee gauge in centimetres is never read as metres on its way down', () => {
    const settings = { installation_height: 3000, liquid_depth_max: 200 };
    for (let value = 2; value <= 280; value++) {
      const message = { ...settings, liquid_depth: value, liquid_level_percent: Math.round(value / 2.8) };
      expect(depth(message)).toMatchObject({ value, unit: 'cm' });
    }
    expect(depth({ ...settings, liquid_depth: 1, liquid_level_percent: 0 }).fault).toMatch(/set the unit/);
  });

  test('a depth that nothing explains asks for the unit, which then holds at every size', () => {
    expect(depth({ liquid_depth: 235 }).fault).toMatch(/set the unit/);
    for (const value of [235, 9, 1])
      expect(depth({ liquid_depth: value }, { unit: 'cm' })).toMatchObject({ value, unit: 'cm' });
  });

  test.each([
    ['263', 'mm'],
    ['200', 'mm'],
    ['26.3', 'cm'],
    ['20.0', 'cm'],
  ])("a VL53L0X's %s is in %s, by the way its firmware prints", (printed, unit) => {
    const meaning = decode({ format: 'tasmota' }, 'tele/a/SENSOR', `{"VL53L0X":{"Distance":${printed}}}`);
    expect(meaning).toMatchObject({ value: Number(printed), unit });
  });
});

test('EM410 history records taken in the blind zone are left out, and tilted ones are doubted', () => {
  const [BLIND, BLIND_RELEASED, TILTED, THRESHOLD] = [4, 8, 32, 1];
  const history = (...events) => {
    const records = events.map((event, index) => {
      const record = Buffer.from('20ce'.padEnd(26, '0'), 'hex');
      record.writeUInt32LE(1768465800 + index, 2);
      record.writeUInt16LE(900 + index, 6);
      record.writeUInt8(event, 12);
      return record;
    });
    return DEVICES.get('milesight-em410-rdl').decode(Buffer.concat(records), 85);
  };
  expect(history(BLIND)).toEqual({ fault: 'in the blind zone', time: 1768465800000 });
  expect(history(TILTED)).toMatchObject({ value: 900, suspect: 'the sensor is tilted' });
  const { earlier, ...latest } = history(THRESHOLD, BLIND, TILTED, BLIND_RELEASED);
  expect([...earlier, latest].map(({ value, suspect }) => [value, suspect])).toEqual([
    [900, undefined],
    [902, 'the sensor is tilted'],
    [903, undefined],
  ]);
});
