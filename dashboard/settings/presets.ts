import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { PACKAGE_ROOT } from '../../core/package.ts';
import type { Text } from '../../core/template.ts';

/** An entry of examples/presets.yaml. */
export interface Preset {
  name: string;
  /** The list of the config that it goes in. */
  list: 'modbus' | 'jsonAddresses';
  /** What the line or address starts with, and the point but for its vessel. */
  line?: Record<string, unknown>;
  point: Record<string, unknown>;
  note?: Text;
  source: string;
  triedOnHardware: boolean;
}

export const readPresets = (): Preset[] =>
  parse(readFileSync(join(PACKAGE_ROOT, 'examples', 'presets.yaml'), 'utf8'), { merge: true }).map(
    ({ sample: _, ...preset }: Preset & { sample: unknown }) => preset,
  );
