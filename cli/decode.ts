import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { systemClock } from '../core/clock.ts';
import { sensorSchema } from '../core/config/vessel.ts';
import { invalid, Refusal } from '../core/errors.ts';
import { decodeText } from '../core/files/encoding.ts';
import type { Meaning } from '../core/model/readings.ts';
import { measures } from '../core/model/units.ts';
import { isoTime } from '../core/time.ts';
import { decodeMessage, formatNamed } from '../ingest/formats/catalogue.ts';
import { print } from './output.ts';

interface DecodeOptions {
  format: string;
  topic: string;
  device?: string;
  field?: string;
  quantity?: string;
  unit?: string;
  timezone?: string;
  retained?: boolean;
}

const MEASURES: Record<string, string> = {
  distance: 'from the sensor down to the surface',
  fill_height: 'from the floor up to the surface',
};

function linesFor(meaning: Meaning): (string | false)[] {
  if ('ignore' in meaning) return [`Not a reading: ${meaning.ignore}.`];
  const { temperature, batteryVolts, batteryPercent, signal, time } = meaning;
  return [
    'fault' in meaning
      ? `A sensor fault: ${meaning.fault}.`
      : `${meaning.quantity}: ${meaning.value} ${meaning.unit} ${MEASURES[meaning.quantity] ?? ''}`.trim(),
    'suspect' in meaning && meaning.suspect !== undefined && `It will not be trusted: ${meaning.suspect}.`,
    `time: ${time ? isoTime(time) : 'none given, so its arrival'}`,
    temperature !== undefined && `temperature: ${temperature} °C`,
    batteryVolts !== undefined && `battery: ${batteryVolts} V`,
    batteryPercent !== undefined && `battery: ${batteryPercent}%`,
    signal !== undefined && `signal: ${signal}`,
  ];
}

export async function decode(
  { topic, timezone, retained, ...settings }: DecodeOptions,
  command: Command,
): Promise<void> {
  const isNative = settings.format === 'native';
  const parsed = sensorSchema.safeParse({
    ...settings,
    unit: settings.unit ?? (isNative && !settings.quantity ? 'L' : undefined),
  });
  if (!parsed.success)
    throw invalid(parsed.error.issues.map(({ path, message }) => `--${path.join('.')} ${message}`).join('\n'));
  const sensor = parsed.data;
  // One message needs no telling apart from a neighbour's, and a network may name the device itself.
  const lacking =
    sensor.format === 'rtl_433' || (!sensor.device && !sensor.field && ['chirpstack', 'tts'].includes(sensor.format))
      ? undefined
      : formatNamed(sensor.format).lacks?.(sensor);
  if (lacking) throw invalid(`This format needs ${lacking.en}.`);
  if (sensor.quantity && sensor.unit && !measures(sensor.unit, sensor.quantity))
    throw invalid(`${sensor.unit} is not a unit of ${sensor.quantity}.`);
  if (process.stdin.isTTY) console.error('Paste the payload, then press Ctrl-D.');

  const text = decodeText(await buffer(process.stdin)).trim();
  let meaning: Meaning;
  try {
    meaning = decodeMessage(
      { topic, text, arrival: systemClock.now(), zone: timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone },
      sensor,
      retained,
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    meaning = { fault: error.message };
  }
  const json =
    'value' in meaning
      ? {
          quantity: meaning.quantity,
          value: meaning.value,
          unit: meaning.unit,
          time: meaning.time && isoTime(meaning.time),
        }
      : 'fault' in meaning
        ? { fault: meaning.fault }
        : meaning;
  print(command, json, () => linesFor(meaning));
}
