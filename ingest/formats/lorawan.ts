import type { Instant } from '../../core/clock.ts';
import type { Sensor } from '../../core/config/vessel.ts';
import { invalid } from '../../core/errors.ts';
import type { Meaning } from '../../core/model/readings.ts';
import type { Text } from '../../core/text.ts';
import { DEVICE_NAMES, deviceNamed } from '../lorawan/devices.ts';
import type { Format } from './format.ts';
import { at, measured, needsMeaning, numberAt, parseObject, statedHealth, textOf, timeFrom } from './payload.ts';
import * as say from './phrases.ts';

interface Uplink {
  port: number;
  base64: unknown;
  decoded: unknown;
  time: Instant | null;
  gateways: unknown;
  /** The network's own name for the device's model. */
  model: unknown;
}

const lastLevel = (topic: string): string => topic.slice(topic.lastIndexOf('/') + 1);

function meaningOf(uplink: Uplink, sensor: Sensor): Meaning {
  const strengths = Array.isArray(uplink.gateways)
    ? uplink.gateways.flatMap((gateway) => numberAt(gateway, 'rssi') ?? [])
    : [];
  const signal = strengths.length > 0 ? strengths.reduce((best, rssi) => Math.max(best, rssi)) : undefined;
  if (sensor.field) {
    const raw = at(uplink.decoded, sensor.field.replace(/^(object|(uplink_message\.)?decoded_payload)\./, ''));
    if (raw === undefined) return { ignore: `the decoded object has no "${sensor.field}"` };
    return { signal, ...measured(raw, {}, sensor, uplink.time), ...statedHealth(uplink.decoded, sensor) };
  }
  if (typeof uplink.base64 !== 'string' || uplink.base64 === '' || uplink.port === 0)
    return { ignore: 'an uplink with no application data' };
  const device = deviceNamed(sensor.device ?? textOf(uplink.model));
  if (!device) throw invalid(say.deviceNotSet({ devices: DEVICE_NAMES }));
  const meaning = device.decode(Buffer.from(uplink.base64, 'base64'), uplink.port);
  return 'ignore' in meaning
    ? meaning
    : { ...meaning, signal: signal ?? meaning.signal, time: meaning.time ?? uplink.time };
}

function lacks(sensor: Sensor): Text | undefined {
  if (sensor.field) return needsMeaning(sensor);
  return deviceNamed(sensor.device ?? '') ? undefined : say.needsDevice({ devices: DEVICE_NAMES });
}

export const chirpstack: Format = {
  decode(message, sensor) {
    if (/\/(event\/(?!up$)\w+|command\/\w+)$/.test(message.topic))
      return { ignore: `a "${lastLevel(message.topic)}" event` };
    const json = parseObject(message.text);
    const time = timeFrom(json.time, message);
    const model = at(json, 'deviceInfo.deviceProfileName');
    return meaningOf(
      {
        port: numberAt(json, 'fPort') ?? 0,
        base64: json.data,
        decoded: json.object,
        time,
        gateways: json.rxInfo,
        model,
      },
      sensor,
    );
  },
  lacks,
  recognises: /^application\/[^/]+\/device\//,
  sample: {
    topic: 'application/1/device/a84041000181c061/event/up',
    payload: '{"time": "2026-02-01T10:00:00Z", "fPort": 2, "data": "DOQDIAAAlgE="}',
    sensor: { device: 'dragino-dds75' },
    value: 800,
    unit: 'mm',
  },
};

export const tts: Format = {
  decode(message, sensor) {
    const json = parseObject(message.text);
    const uplink = json.uplink_message;
    if (!uplink) return { ignore: `a "${lastLevel(message.topic)}" message` };
    if (json.simulated === true) return { ignore: 'a simulated uplink' };
    return meaningOf(
      {
        // The Things Stack leaves out fields that are zero.
        port: numberAt(uplink, 'f_port') ?? 0,
        base64: at(uplink, 'frm_payload'),
        decoded: at(uplink, 'decoded_payload'),
        time: timeFrom(json.received_at ?? at(uplink, 'received_at'), message),
        gateways: at(uplink, 'rx_metadata'),
        model: at(uplink, 'version_ids.model_id'),
      },
      sensor,
    );
  },
  lacks,
  recognises: /^v3\/[^/]+\/devices\//,
  sample: {
    topic: 'v3/town@ttn/devices/library/up',
    payload: '{"received_at": "2026-02-01T10:00:00Z", "uplink_message": {"f_port": 85, "frm_payload": "AXVQA4LoAw=="}}',
    sensor: { device: 'milesight-em500-udl' },
    value: 1000,
    unit: 'mm',
  },
};
