import type { Measurement } from '../../core/model/readings.ts';
import { strictNumber } from '../../core/numbers.ts';
import type { Format } from './format.ts';
import { at, measured, needsMeaning, parseJson, parseObject, timeFrom } from './payload.ts';

const VICTRON_STATUS = ['ok', 'open circuit', 'short circuit', 'reverse polarity', 'unknown'];
const MOST_IN_A_BATCH = 1000;

export const victron: Format = {
  decode(message, sensor) {
    const leaf = /(?:^|\/)tank\/[^/]+\/(Level|Remaining|Status)$/.exec(message.topic)?.[1];
    const other = sensor.quantity === 'volume' ? 'Level' : sensor.quantity === 'percent' ? 'Remaining' : undefined;
    if (!leaf || leaf === other) return { ignore: 'not a level' };
    if (message.text.trim() === '') return { fault: 'the tank sensor was disconnected' };
    const { value } = parseObject(message.text);
    if (leaf === 'Status')
      return value === 0
        ? { ignore: 'the status is good' }
        : { fault: VICTRON_STATUS[strictNumber(value) ?? -1] ?? 'unknown' };
    return measured(
      value,
      leaf === 'Level' ? { quantity: 'percent', unit: '%' } : { quantity: 'volume', unit: 'm3' },
      sensor,
      null,
    );
  },
  recognises: /^N\/[^/]+\/tank\//,
  sample: { topic: 'N/c0619ab0/tank/21/Level', payload: '{"value": 41.5}', value: 41.5, unit: '%' },
};

/** Follows the router's default template; what its placeholders expand to is inferred, not confirmed. */
export const teltonika: Format = {
  decode(message, sensor) {
    const parsed = parseJson(message.text);
    const meanings = (Array.isArray(parsed) ? parsed.slice(-MOST_IN_A_BATCH) : [parsed]).map((record) =>
      measured(
        at(record, sensor.field?.replace(/^(\[0\]|0)\./, '') ?? 'VR'),
        {},
        sensor,
        timeFrom(at(record, sensor.timeField ?? 'TS'), message),
      ),
    );
    const values = meanings.filter((meaning): meaning is Measurement => 'value' in meaning);
    const last = values.pop();
    if (!last) return meanings[0] ?? { ignore: 'an empty batch' };
    return values.length > 0 ? { ...last, earlier: values } : last;
  },
  lacks: needsMeaning,
  sample: {
    topic: 'town/silo',
    payload: '{"TS": "1770000000", "VR": "[2.5]"}',
    sensor: { quantity: 'distance', unit: 'm' },
    value: 2.5,
    unit: 'm',
  },
};
