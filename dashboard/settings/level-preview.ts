import { resolveConfig, type Vessel } from '../../core/config/model.ts';
import { textOf, textOfError } from '../../core/config/problems.ts';
import { configSchema } from '../../core/config/schema.ts';
import type { VesselEntry } from '../../core/config/vessel.ts';
import { found } from '../../core/errors.ts';
import { isDip, type Meaning, type Measurement, type ReadingSource, readingOf } from '../../core/model/readings.ts';
import { convertStock, type Quantity, sizeOf } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { decodeMessage } from '../../ingest/formats/catalogue.ts';
import { heightOf, volumeAt } from '../../ingest/geometry.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import { ownSensor } from '../../ingest/routes.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';

export interface Measured {
  quantity: Quantity;
  value: number;
  unit: string;
}

export interface LevelPreview {
  /** What the shape holds when full, in the vessel's unit. */
  holds: number | null;
  measured: Measured | null;
  level: number | null;
  /** Why there is no level. */
  problem: Text | null;
  dip: {
    level: number | null;
    /** The `sensor.offset` at which the sensor would agree with the dip. */
    offset: number | null;
  } | null;
}

const READINGS_LOOKED_AT = 20;

function resolved({ config }: Context, entry: VesselEntry): Vessel {
  const alone = resolveConfig({ ...configSchema.parse({}), timezone: config.timezone, vessels: [entry] });
  return found(alone.vessels.get(entry.id), entry.id);
}

/** The message that is waiting on the sensor's topic, or else the last reading stored from it. */
function lastMeaning({ unmatched, readings, config }: Context, vessel: Vessel): Meaning | undefined {
  const message = unmatched.recentWhole().find(({ topic }) => topic === vessel.sensor.topic);
  const sameSensor = config.vessels.get(vessel.id)?.sensor.topic === vessel.sensor.topic;
  const stored = (sameSensor ? readings.newest(vessel.id, READINGS_LOOKED_AT) : []).find(
    ({ source, value }) => !isDip(source) && value !== null,
  );
  if (message && message.time > (stored?.received ?? 0)) {
    const incoming = { topic: message.topic, text: message.payload, arrival: message.time, zone: vessel.timezone };
    return decodeMessage(incoming, ownSensor(vessel));
  }
  if (!stored?.quantity || stored.value === null || !stored.unit) return undefined;
  return { quantity: stored.quantity, value: stored.value, unit: stored.unit, time: stored.time };
}

function convert(
  vessel: Vessel,
  measured: Measurement,
  source: ReadingSource,
): Pick<LevelPreview, 'level' | 'problem'> {
  const converted = levelOf(readingOf(vessel.id, measured, 0, 0, source), vessel);
  return 'level' in converted
    ? { level: rounded(converted.level), problem: null }
    : { level: null, problem: converted.fault() };
}

function read(
  context: Context,
  vessel: Vessel,
  given?: Measured,
): Pick<LevelPreview, 'measured' | 'level' | 'problem'> {
  const nothing = { measured: null, level: null };
  let meaning: Meaning | undefined;
  try {
    meaning = given ? { ...given, time: null } : lastMeaning(context, vessel);
  } catch (error) {
    return { ...nothing, problem: textOfError(error) };
  }
  if (!meaning) return { ...nothing, problem: null };
  if ('ignore' in meaning) return { ...nothing, problem: say.noMeasurement({ cause: textOf(meaning.ignore) }) };
  if ('fault' in meaning) return { ...nothing, problem: say.noMeasurement({ cause: textOf(meaning.fault) }) };
  const { quantity, value, unit } = meaning;
  return { measured: { quantity, value, unit }, ...convert(vessel, meaning, 'mqtt') };
}

function offsetToMatch({ shape }: Vessel, measured: Measured | null, dipMetres: number): number | null {
  if (!shape || (measured?.quantity !== 'distance' && measured?.quantity !== 'fill_height')) return null;
  const metres = measured.value * sizeOf(measured.unit, measured.quantity);
  return rounded(measured.quantity === 'distance' ? dipMetres + metres - heightOf(shape) : dipMetres - metres);
}

/** What an entry that has not been saved would make of its sensor's last message, and of a dip in centimetres. */
export function previewLevel(
  context: Context,
  entry: VesselEntry,
  given?: Measured,
  dipCentimetres?: number,
): LevelPreview {
  const vessel = resolved(context, entry);
  const { shape } = vessel;
  const holds = shape
    ? rounded(convertStock(volumeAt(shape, heightOf(shape), vessel), 'm3', vessel.unit, vessel))
    : null;
  const reading = read(context, vessel, given);
  if (dipCentimetres === undefined) return { holds, ...reading, dip: null };
  const { level } = convert(
    vessel,
    { quantity: 'fill_height', value: dipCentimetres, unit: 'cm', time: null },
    'manual',
  );
  const offset =
    level === null ? null : offsetToMatch(vessel, reading.measured, dipCentimetres * sizeOf('cm', 'fill_height'));
  return { holds, ...reading, dip: { level, offset } };
}
