import type { Config, Vessel } from '../../core/config/model.ts';
import type { Problem } from '../../core/config/problems.ts';
import type { Sensor } from '../../core/config/vessel.ts';
import { invalid } from '../../core/errors.ts';
import type { Meaning } from '../../core/model/readings.ts';
import { convertStock, measures } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { heightOf, shapeProblem, volumeAt } from '../geometry.ts';
import { ANOTHER_SENSOR, type Format, type Incoming } from './format.ts';
import { teltonika, victron } from './gateways.ts';
import { esphome, tasmota } from './home-automation.ts';
import { chirpstack, tts } from './lorawan.ts';
import { json, native } from './native.ts';
import { at, parseJson, textOf } from './payload.ts';
import * as say from './phrases.ts';
import { rtl433, theengs } from './radio.ts';
import { wmbusmeters } from './wmbusmeters.ts';
import { zigbee2mqtt } from './zigbee.ts';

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
    wmbusmeters,
  }),
);

const FORMAT_NAMES = [...FORMATS.keys()].join(', ');
const MEASURED_BY_HEIGHT = ['distance', 'fill_height', 'pressure'];
/** Outside these multiples of the stated size, a shape was most likely typed in the wrong unit. */
const SHAPE_SIZE = { least: 0.9, most: 3 };

export function formatNamed(name: string): Format {
  const format = FORMATS.get(name);
  if (!format) throw invalid(say.unknownFormat({ name, names: FORMAT_NAMES }));
  return format;
}

/** Whether a message has the fields that mark it as this sensor's, where the sensor names any. */
export function meetsMatch(text: string, { match }: Sensor): boolean {
  if (!match) return true;
  const parsed = parseJson(text);
  return Object.entries(match).every(([path, value]) => textOf(at(parsed, path)) === value);
}

/** What one message means for one sensor. A retained copy only counts if it says when it was measured. */
export function decodeMessage(message: Incoming, sensor: Sensor, retained = false): Meaning {
  if (!meetsMatch(message.text, sensor)) return ANOTHER_SENSOR;
  const meaning = formatNamed(sensor.format).decode(message, sensor);
  return retained && !('ignore' in meaning) && !meaning.time ? { ignore: 'a retained replay of unknown age' } : meaning;
}

function sensorProblems({ sensor }: Vessel): Problem[] {
  const format = FORMATS.get(sensor.format);
  const lacking = format?.lacks?.(sensor);
  const problems: Problem[] = [];
  if (!format) problems.push({ path: ['sensor', 'format'], message: say.chooseFrom({ names: FORMAT_NAMES }) });
  if (lacking) problems.push({ path: ['sensor'], message: say.needs({ what: lacking }) });
  if (sensor.quantity && sensor.unit && !measures(sensor.unit, sensor.quantity))
    problems.push({ path: ['sensor', 'unit'], message: say.notAUnitOf({ quantity: sensor.quantity }) });
  return problems;
}

function shapeFault(vessel: Vessel): Text | undefined {
  const { shape, unit, capacity, safeFill } = vessel;
  const { quantity = '' } = vessel.sensor;
  if (!shape) return MEASURED_BY_HEIGHT.includes(quantity) ? say.shapeRequired({ quantity }) : undefined;
  const fault = shapeProblem(shape);
  if (fault) return fault;
  const holds = convertStock(volumeAt(shape, heightOf(shape), vessel), 'm3', unit, vessel);
  if (holds >= safeFill * SHAPE_SIZE.least && holds <= capacity * SHAPE_SIZE.most) return undefined;
  return say.shapeDisagrees({ holds: holds.toPrecision(4), unit, capacity: String(capacity) });
}

/** The part of checking a config that needs the catalogue and the geometry. */
export function checkSensors(config: Config): Problem[] {
  return [...config.vessels.values()].flatMap((vessel, index) => {
    const problems = sensorProblems(vessel);
    const fault = shapeFault(vessel);
    if (fault) problems.push({ path: ['shape'], message: fault });
    return problems.map(({ path, message }) => ({ path: ['vessels', index, ...path], message }));
  });
}
