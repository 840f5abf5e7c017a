import { join } from 'node:path';
import { DAY, HOUR } from '../core/time.ts';
import { DATABASE_FILE, Database } from '../store/database.ts';
import type { Scope } from '../test/support/processes.ts';
import { driven, example, iso, oilTown } from '../test/support/service.ts';

const PATTERNS = 10;
/** Every hour of every vessel would be 88 million rows a year, which nothing measured here reads. */
const FULL_HOURS_EVERY = 100;

export const settingsFor = (count: number, dataDir: string): object => ({
  ...oilTown({ contract: { budget: undefined } }),
  dataDir,
  weather: example('maria').weather,
  vessels: Array.from({ length: count }, (_, index) => ({
    id: `v${index}`,
    unit: 'L',
    capacity: 2000,
    contract: 'maria-heating',
  })),
});

/** Hourly levels of a heated building whose tank is filled whenever it falls to 500 L. */
function history(pattern: number, days: number): string {
  const rows = ['time,level'];
  let level = 1000 + 90 * pattern;
  for (let time = Date.now() - days * DAY; time < Date.now(); time += HOUR) {
    const cold = Math.max(0.05, 0.4 + 0.6 * Math.cos((2 * Math.PI * (time / DAY - 15)) / 365.25));
    level = level < 500 ? 1900 : level - cold * (1 + pattern / 10) * (1 + 0.5 * Math.sin(time / DAY));
    rows.push(`${iso(time)},${level.toFixed(1)}`);
  }
  return rows.join('\n');
}

/** A data folder for `count` vessels: ten go through the real import, and the rest get copies of their summaries. */
export async function seedFleet(scope: Scope, count: number, days: number): Promise<string> {
  const dataDir = scope.folder();
  const vessels = Array.from({ length: PATTERNS }, (_, index) => ({ id: `v${index}`, unit: 'L', capacity: 2000 }));
  const rig = await driven(scope, { dataDir, vessels }, Date.now() + 60_000);
  for (const [pattern, { id }] of vessels.entries()) {
    const levels = history(pattern, days);
    await rig.post(`/vessels/${id}/import`, Buffer.from(levels));
    // The past is never ordered on, so each also gets a level of today.
    await rig.level(id, Number(levels.split(',').at(-1)));
    await rig.step();
  }
  await rig.service.stop();

  const db = new Database(join(dataDir, DATABASE_FILE));
  const copy = (table: string, columns: string, index: number, more = ''): unknown =>
    db.run(
      `INSERT INTO ${table} (vessel, ${columns}) SELECT ?, ${columns} FROM ${table} WHERE vessel = ? ${more}`,
      ...[`v${index}`, `v${index % PATTERNS}`],
    );
  const lastWeek = `AND hour > ${Math.floor((Date.now() - 7 * DAY) / HOUR)}`;
  db.transaction(() => {
    for (let index = PATTERNS; index < count; index++) {
      copy('level_states', 'summary, fingerprint, tracker', index);
      copy('level_days', 'block, data', index);
      copy('level_steps', 'kind, start, "end", quantity, density, handled', index);
      copy('level_hours', 'hour, level', index, index % FULL_HOURS_EVERY === 0 ? '' : lastWeek);
    }
  });
  // The copying leaves a far longer log than the service ever does.
  db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  db.close();
  return dataDir;
}
