import type { Instant } from '../../core/clock.ts';
import { DAY, type Day, dayOf, startOfDay } from '../../core/time.ts';

/** A run of daily use that can be asked about any two instants. Past its end, its last week goes on. */
export class UsePath {
  private readonly totals = [0];
  private readonly finalRate: number;

  constructor(
    private readonly first: Day,
    daily: ArrayLike<number>,
    private readonly zone: string,
  ) {
    for (let index = 0; index < daily.length; index++)
      this.totals.push((this.totals[index] ?? 0) + (daily[index] ?? 0));
    const week = Math.min(7, daily.length);
    this.finalRate =
      week === 0 ? 0 : ((this.totals[daily.length] ?? 0) - (this.totals[daily.length - week] ?? 0)) / week;
  }

  between(from: Instant, to: Instant): number {
    return Math.max(0, this.totalAt(to) - this.totalAt(from));
  }

  /** When `amount` will have been used; null if not within the path. */
  whenUsed(from: Instant, amount: number): Instant | null {
    if (amount <= 0) return from;
    const target = this.totalAt(from) + amount;
    const index = this.totals.findIndex((total) => total >= target);
    if (index < 1) return null;
    const [before = 0, after = 0] = [this.totals[index - 1], this.totals[index]];
    return Math.max(
      from,
      startOfDay(this.first + index - 1, this.zone) + Math.round((DAY * (target - before)) / (after - before)),
    );
  }

  private totalAt(instant: Instant): number {
    const day = dayOf(instant, this.zone);
    const position = Math.max(0, day - this.first + Math.min(1, (instant - startOfDay(day, this.zone)) / DAY));
    const last = this.totals.length - 1;
    if (position >= last) return (this.totals[last] ?? 0) + (position - last) * this.finalRate;
    const index = Math.floor(position);
    const before = this.totals[index] ?? 0;
    return before + ((this.totals[index + 1] ?? 0) - before) * (position - index);
  }
}
