import type { VNode } from 'preact';
import { figure, locale } from '../format.ts';
import './month-bars.css';

/** Twelve months of two years side by side. The table beside it has the same figures for a screen reader. */
export function MonthBars({
  year,
  values,
  before,
}: {
  year: number;
  values: number[];
  before: number[];
}): VNode | null {
  const most = Math.max(...values, ...before);
  if (most <= 0) return null;
  const bar = (value = 0, look = ''): VNode => (
    <i class={look} title={figure(value)} style={{ height: `${(100 * value) / most}%` }} />
  );
  return (
    <div class="month-bars" aria-hidden="true">
      <div class="row spread soft small">
        <span>{figure(most)}</span>
        <span class="row">
          <i class="before" /> {year - 1} <i /> {year}
        </span>
      </div>
      <div class="bars">
        {values.map((value, month) => (
          <div key={month}>
            <div>
              {bar(before[month], 'before')}
              {bar(value)}
            </div>
            <span class="soft small">
              {new Date(Date.UTC(year, month)).toLocaleString(locale(), { month: 'narrow', timeZone: 'UTC' })}
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}
