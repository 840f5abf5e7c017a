import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Instant } from '../../clock.ts';
import { writeAtomically } from '../../files/atomic.ts';

/** The config as it was before one change. */
export interface EarlierVersion {
  text: string;
  /** The version that the change made. Going back is only safe while the file is still that one. */
  replacedBy: string;
  time: Instant;
  actor: string;
  /** Such as `vessels.school`. */
  changed: string[];
}

const MOST_KEPT = 30;
const FILE_NAME = /^(\d+)\.json$/;

/** A stack of earlier versions, in the data folder. They are never read as settings. */
export class Versions {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, 'config-versions');
  }

  latest(): EarlierVersion | undefined {
    const number = this.numbers().at(-1);
    try {
      return number === undefined ? undefined : JSON.parse(readFileSync(this.fileOf(number), 'utf8'));
    } catch {
      return undefined;
    }
  }

  push(version: EarlierVersion): void {
    const numbers = this.numbers();
    mkdirSync(this.folder, { recursive: true });
    writeAtomically(this.fileOf((numbers.at(-1) ?? 0) + 1), JSON.stringify(version));
    for (const old of numbers.slice(0, 1 - MOST_KEPT)) rmSync(this.fileOf(old));
  }

  dropLatest(): void {
    const number = this.numbers().at(-1);
    if (number !== undefined) rmSync(this.fileOf(number));
  }

  private fileOf(number: number): string {
    return join(this.folder, `${number}.json`);
  }

  private numbers(): number[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return names.flatMap((name) => (FILE_NAME.test(name) ? [Number.parseInt(name, 10)] : [])).sort((a, b) => a - b);
  }
}
