import type { Instant } from '../../core/clock.ts';
import type { Sensor } from '../../core/config/vessel.ts';
import type { Ignored, Meaning } from '../../core/model/readings.ts';
import type { Text } from '../../core/text.ts';
import * as say from './phrases.ts';

export interface Incoming {
  topic: string;
  text: string;
  arrival: Instant;
  /** For times that carry no zone. */
  zone: string;
}

/** One family of messages. To add one, write an entry and list it in catalogue.ts; its sample becomes a test. */
export interface Format {
  /** Throws a Refusal for a payload that is not of this family at all. */
  decode(message: Incoming, sensor: Sensor): Meaning;
  /** What the sensor's settings lack, if anything. */
  lacks?(sensor: Sensor): Text | undefined;
  /** Tells this family's messages on the commissioning page. */
  recognises?: RegExp;
  /** The same value again within this many seconds is a repeat, not a reading. */
  repeatSeconds?: number;
  sample: { topic: string; payload: string; sensor?: Partial<Sensor>; value: number; unit: string };
}

export const ANOTHER_SENSOR: Ignored = { ignore: say.anotherSensor().en };
