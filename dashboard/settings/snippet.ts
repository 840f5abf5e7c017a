import type { Entry } from '../../core/config/editing/data.ts';
import { newId } from '../../core/config/editing/new-id.ts';
import { indented, itemLines } from '../../core/config/editing/yaml-text.ts';
import { VARIABLE } from '../../core/config/yaml-source.ts';
import { type Heard, type Recognition, recognise } from './recognise.ts';

/** As `silowatch init` and the examples write a list. */
const USUAL_INDENT = 2;
const FIRST_VESSEL = /^vessels:.*\n(?:[ \t]*(?:#.*)?\n)*( *)- /m;
const NOT_A_LEVEL = /time|^ts$|id$/i;
const NATIVE_TOPIC = /^silowatch\/([A-Za-z0-9][\w.-]{0,63})\/level$/;
const ONE_CUBIC_METRE: Entry = { kind: 'box', length: 1, width: 1, height: 1 };

/** YAML takes an item only at the same depth as the others of its list. */
export const indentOfVessels = (configText: string): number =>
  FIRST_VESSEL.exec(configText)?.[1]?.length ?? USUAL_INDENT;

function sensorEntry({ sensor, complete, models, values }: Recognition): Entry {
  if (complete) return sensor;
  const model = models.find(({ reads }) => reads) ?? models[0];
  if (model) return { ...sensor, device: model.device };
  const field = values.find((each) => !NOT_A_LEVEL.test(each.field ?? ''))?.field;
  return { format: 'json', topic: sensor.topic, field, quantity: 'volume', unit: 'L' };
}

/** A vessel entry that takes this message and is valid as it is. What a message cannot tell is a plain example. */
export function snippetFor(message: Heard, takenIds: Iterable<string>, indent: number): string {
  const ownId = NATIVE_TOPIC.exec(message.topic)?.[1];
  const vessel: Entry = { id: ownId ?? newId('new vessel', takenIds), unit: 'L', capacity: 1000, mode: 'approve' };
  const found = recognise(message);
  const sensor = sensorEntry(found);
  if (!ownId) Object.assign(vessel, sensor.format === 'json' ? { sensor } : { shape: ONE_CUBIC_METRE, sensor });
  const guessed = found.models.length > 0 && !found.complete;
  const remark = guessed
    ? [`# Check the device. It is one of: ${found.models.map(({ device }) => device).join(', ')}`]
    : [];
  // A sender chooses its topic and its keys, and must not get a variable read by them.
  const lines = itemLines(vessel, 0).map((line) => line.replace(VARIABLE, (whole) => `$${whole}`));
  return `${indented([...remark, ...lines], indent).join('\n')}\n`;
}
