import { type Sensor, sensorSchema } from '../../core/config/vessel.ts';
import type { Meaning, Measurement } from '../../core/model/readings.ts';
import { decodeMessage, FORMATS } from '../../ingest/formats/catalogue.ts';
import { at, looseNumber, textOf } from '../../ingest/formats/payload.ts';
import { isFromWmbusmeters } from '../../ingest/formats/wmbusmeters.ts';
import { DEVICES, deviceNamed } from '../../ingest/lorawan/devices.ts';
import type { UnmatchedMessage } from '../../store/journal/unmatched.ts';

export type Heard = Pick<UnmatchedMessage, 'topic' | 'payload' | 'time'>;

/** What can be told about a sensor from one of its messages. */
export interface Recognition {
  /** As its network calls it, or else its topic. */
  name: string;
  /** The start of a vessel's `sensor` entry. It has a `device` only where the message names one. */
  sensor: { format: string; topic: string; device?: string };
  /** These settings read the message as they are. If not, a model or a value must be chosen. */
  complete: boolean;
  /** What they read in it, for a message that is not LoRaWAN's. */
  reads?: { value: number; unit: string } | undefined;
  /** For a LoRaWAN message: the known models, each with what it would read in these bytes. */
  models: { device: string; reads: { value: number; unit: string } | null }[];
  /** Every number in the message, with the `field` that leads to it; null for a message that is one bare number. */
  values: { field: string | null; value: number }[];
}

const MOST_VALUES = 60;
const MOST_DEPTH = 6;
const LONGEST_NAME = 80;
const NATIVE_TOPIC = /^silowatch\/[^/]+\/level$/;

/** Where each LoRaWAN network server puts the device's name, its model, and what its own codec made of the bytes. */
const LORAWAN: Record<string, { name: string; model: string; decoded: string }> = {
  chirpstack: { name: 'deviceInfo.deviceName', model: 'deviceInfo.deviceProfileName', decoded: 'object' },
  tts: {
    name: 'end_device_ids.device_id',
    model: 'uplink_message.version_ids.model_id',
    decoded: 'uplink_message.decoded_payload',
  },
};

function jsonIn(payload: string): unknown {
  try {
    return JSON.parse(payload.replace(/^\ufeff/, ''));
  } catch {
    return payload;
  }
}

function fieldsIn(json: unknown, path: string, depth: number): string[] {
  if (typeof json !== 'object' || json === null) return looseNumber(json) ? [path] : [];
  if (depth >= MOST_DEPTH) return [];
  const step = (key: string): string => (Array.isArray(json) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
  return Object.entries(json).flatMap(([key, value]) => fieldsIn(value, step(key), depth + 1));
}

function valuesIn(json: unknown): Recognition['values'] {
  return fieldsIn(json, '', 0)
    .slice(0, MOST_VALUES)
    .flatMap((field) => {
      const number = looseNumber(field === '' ? json : at(json, field));
      return number ? [{ field: field || null, value: number.value }] : [];
    });
}

/** Null for a payload that these settings cannot read at all. */
export function meaningOf({ topic, payload, time }: Heard, sensor: Sensor, zone: string): Meaning | null {
  try {
    return decodeMessage({ topic, text: payload.replace(/^\ufeff/, ''), arrival: time, zone }, sensor);
  } catch {
    return null;
  }
}

export function measurementIn(message: Heard, sensor: Sensor, zone: string): Measurement | null {
  const meaning = meaningOf(message, sensor, zone);
  return meaning && 'value' in meaning ? meaning : null;
}

/** A join, a status event or a gateway's own traffic comes on another topic than the levels will. */
export function mayGiveLevels({ sensor, complete, models, values }: Recognition): boolean {
  return models.length > 0 ? sensor.topic.endsWith('/up') : complete || values.length > 0;
}

/** A profile is named by a person, as in "Dragino LDDS75 EU868", so each of its words is tried too. */
function modelNamed(profile: string): string | undefined {
  const names = [profile, profile.replace(/\s+/g, '-'), ...profile.split(/[\s_()]+/)];
  const device = names.map(deviceNamed).find(Boolean);
  return [...DEVICES].find(([, each]) => each === device)?.[0];
}

export function recognise(message: Heard): Recognition {
  const { topic } = message;
  const json = jsonIn(message.payload);
  const known = isFromWmbusmeters(json)
    ? 'wmbusmeters'
    : [...FORMATS].find(([, { recognises }]) => recognises?.test(topic))?.[0];
  const format = NATIVE_TOPIC.test(topic) ? 'native' : (known ?? 'json');
  const network = LORAWAN[format];
  const reading = (device: string | undefined): Measurement | null =>
    measurementIn(message, { ...sensorSchema.parse({}), format, device }, 'UTC');

  if (!network) {
    const device =
      format === 'rtl_433' || format === 'wmbusmeters'
        ? textOf(at(json, 'id')).slice(0, LONGEST_NAME) || undefined
        : undefined;
    const measured = format === 'json' ? null : reading(device);
    const reads = measured ? { value: measured.value, unit: measured.unit } : undefined;
    const complete = format === 'native' || measured !== null;
    return { name: topic, sensor: { format, topic, device }, complete, reads, models: [], values: valuesIn(json) };
  }
  const device = modelNamed(textOf(at(json, network.model)).slice(0, LONGEST_NAME));
  const models = [...DEVICES.keys()].map((each) => {
    const measured = reading(each);
    return { device: each, reads: measured && { value: measured.value, unit: measured.unit } };
  });
  return {
    name: textOf(at(json, network.name)).slice(0, LONGEST_NAME) || topic,
    sensor: { format, topic, device },
    complete: device !== undefined,
    models,
    values: valuesIn(at(json, network.decoded)),
  };
}
