import type { Config } from '../../core/config/model.ts';
import type { ReadingSource } from '../../core/model/readings.ts';
import { Line } from '../modbus/line.ts';
import { JsonSource } from './json-address.ts';
import type { Source } from './source.ts';

export interface NamedSource {
  /** Its name among the service's parts. */
  part: string;
  source: Source;
  readings: ReadingSource;
}

export const sourcesOf = ({ modbus, jsonAddresses }: Config): NamedSource[] => [
  ...modbus.map((line): NamedSource => ({ part: `modbus:${line.id}`, source: new Line(line), readings: 'modbus' })),
  ...jsonAddresses.map(
    (address): NamedSource => ({ part: `json:${address.id}`, source: new JsonSource(address), readings: 'http' }),
  ),
];
