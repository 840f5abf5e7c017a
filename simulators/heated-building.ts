import type { Instant } from '../core/clock.ts';
import type { Random } from '../core/random.ts';
import { DAY, HOUR } from '../core/time.ts';
import type { OwnUse } from './uses.ts';

/** The share of a day's fuel burnt in each hour: a morning warm-up, a working day, and a little at night. */
const HOURLY_WEIGHTS = [1, 1, 1, 1, 2, 8, 12, 12, 10, 8, 7, 6, 6, 6, 6, 5, 4, 2, 1, 1, 1, 1, 1, 1];
const WHOLE_DAY = HOURLY_WEIGHTS.reduce((sum, weight) => sum + weight, 0);
/** Mean days between mishaps, and their sizes as shares of capacity. A leak's is a share a day. */
const THEFTS = { apart: 200, least: 0.1, most: 0.5 };
const LEAKS = { apart: 400, least: 0.01, most: 0.03, lasts: 21 * DAY };
/** Thieves leave this much behind, which the hose does not reach. */
const LEFT_BY_THIEVES = 0.15;

export interface Loss {
  /** The alert that it calls for. */
  kind: 'theft' | 'leak' | 'running';
  from: Instant;
  to: Instant;
  size: number;
}

/** The truth about one vessel that heats a building with a recorded daily use. Amounts are shares of capacity. */
export class HeatedBuilding {
  level: number;
  /** All that the boiler has burnt. */
  burnt = 0;
  readonly spills: Instant[] = [];
  readonly dryDays = new Set<number>();
  readonly losses: Loss[] = [];

  constructor(
    private readonly useOn: (day: number) => number,
    private readonly random: Random,
    private readonly suffersLosses: boolean,
    private readonly unusual: { use?: OwnUse | undefined; bursts?: boolean | undefined } = {},
  ) {
    for (const run of unusual.use?.runs ?? []) this.losses.push({ ...run, kind: 'running', size: 0 });
    this.level = random.between(0.6, 0.9);
  }

  /** Lets the hour that ends at `time` pass. */
  passHour(time: Instant): void {
    const day = Math.floor((time - HOUR) / DAY);
    const hour = Math.floor(((time - HOUR) % DAY) / HOUR);
    const wanted = this.unusual.use?.inHour(time) ?? (this.useOn(day) * (HOURLY_WEIGHTS[hour] ?? 0)) / WHOLE_DAY;
    if (wanted > this.level) this.dryDays.add(day);
    this.burnt += Math.min(wanted, this.level);
    this.level = Math.max(0, this.level - wanted);
    if (this.suffersLosses) this.lose(time, hour);
  }

  fill(time: Instant, load: number): void {
    if (this.level + load > 1) this.spills.push(time);
    this.level = Math.min(1, this.level + load);
  }

  private lose(time: Instant, hour: number): void {
    const { random, losses } = this;
    const leak = losses.find(({ kind, to }) => kind === 'leak' && time <= to);
    if (leak) this.level = Math.max(0, this.level - (leak.size * HOUR) / DAY);
    const burst = this.unusual.bursts && losses.find(({ kind, to }) => kind === 'theft' && time <= to);
    if (burst) this.level = Math.max(0, this.level - (burst.size * HOUR) / (burst.to - burst.from));
    if (hour !== 2 || leak || burst) return;
    if (random.next() < 1 / LEAKS.apart)
      losses.push({ kind: 'leak', from: time, to: time + LEAKS.lasts, size: random.between(LEAKS.least, LEAKS.most) });
    const size = Math.min(random.between(THEFTS.least, THEFTS.most), this.level - LEFT_BY_THIEVES);
    if (random.next() >= 1 / THEFTS.apart || size < THEFTS.least) return;
    if (this.unusual.bursts) {
      losses.push({ kind: 'theft', from: time, to: time + Math.round(random.between(6, 24)) * HOUR, size });
      return;
    }
    losses.push({ kind: 'theft', from: time - HOUR, to: time, size });
    this.level -= size;
  }
}
