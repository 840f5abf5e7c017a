import type { Config } from '../../core/config/model.ts';
import type { Problem } from '../../core/config/problems.ts';
import type { Sensor } from '../../core/config/vessel.ts';
import { invalid } from '../../core/errors.ts';
import type { Meaning } from '../../core/model/readings.ts';
import { convertStock, measures } from '../../core/model/units.ts';
import { heightOf, shapeProblem, volumeAt } from '../geometry.ts';
import { ANOTHER_SENSOR, type Format, type Incoming } from './format.ts';
import { teltonika, victron } from './gateways.ts';
import { esphome, tasmota, zigbee2mqtt } from './home-automation.ts';
import { chirpstack, tts } from './lorawan.ts';
import { json, native } from './native.ts';
import { at, parseJson, textOf } from './payload.ts';
import { rtl433, theengs } from './radio.ts';

export const FORMATS = new Map<string, Format>(
  Object.entries({
    native,
    json,
    chirpstack,
    tts,
    tasmota,
    esphome,
    zigbee2mqtt,
    rtl_433: rtl433,
    theengs,
    victron,
    teltonika,
  }),
);

const FORMAT_NAMES = [...FORMATS.keys()].join(', ');

export function formatNamed(name: string): Format {
  const format = FORMATS.get(name);
  if (!format) throw invalid(`"${name}" is not a format; choose from ${FORMAT_NAMES}`);
  return format;
}

/** What one message means for one sensor. A retained copy only counts if it says when it was measured. */
export function decodeMessage(message: Incoming, sensor: Sensor, retained = false): Meaning {
  if (sensor.match) {
    const parsed = parseJson(message.text);
    if (Object.entries(sensor.match).some(([path, value]) => textOf(at(parsed, path)) !== value)) return ANOTHER_SENSOR;
  }
  const meaning = formatNamed(sensor.format).decode(message, sensor);
  return retained && !('ignore' in meaning) && !meaning.time ? { ignore: 'a retained replay of unknown age' } : meaning;
}

/** The part of checking a config that needs the catalogue and the geometry. */
export function checkSensors(config: Config): Problem[] {
  return [...config.vessels.values()].flatMap((vessel, index) => {
    const problems: Problem[] = [];
    const report = (message: string, ...path: string[]): number =>
      problems.push({ path: ['vessels', index, ...path], message });
    const { sensor, shape } = vessel;
    const format = FORMATS.get(sensor.format);
    const lacking = format?.lacks?.(sensor);
    if (!format) report(`choose from ${FORMAT_NAMES}`, 'sensor', 'format');
    if (lacking) report(`needs ${lacking}`, 'sensor');
    if (sensor.quantity && sensor.unit && !measures(sensor.unit, sensor.quantity))
      report(`is not a unit of ${sensor.quantity}`, 'sensor', 'unit');
    const byHeight = ['distance', 'fill_height', 'pressure'].includes(sensor.quantity ?? '');
    if (byHeight && !shape) report(`is required to turn a ${sensor.quantity} into an amount`, 'shape');
    if (!shape) return problems;
    const fault = shapeProblem(shape);
    const holds = convertStock(volumeAt(shape, heightOf(shape), vessel), 'm3', vessel.unit, vessel);
    if (fault) report(fault, 'shape');
    else if (holds < vessel.safeFill * 0.9 || holds > vessel.capacity * 3) {
      report(
        `holds ${holds.toPrecision(4)} ${vessel.unit}, but the capacity is ${vessel.capacity}; sizes are in metres`,
        'shape',
      );
    }
    return problems;
  });
}
