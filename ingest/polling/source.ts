import type { Fault, Measurement } from '../../core/model/readings.ts';
import type { Quantity } from '../../core/model/units.ts';

/** `error` means that the device did not answer, which is silence and not a reading. */
export type Polled = { point: { vessel: string; quantity: Quantity } } & (
  | { meaning: Measurement | Fault }
  | { error: string }
);

/** Something that gives readings only when it is asked. */
export interface Source {
  /** For the log. */
  readonly name: string;
  readonly settings: { id: string; everySeconds: number };
  poll(): Promise<Polled[]>;
  close(): Promise<void>;
}
