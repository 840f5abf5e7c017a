import type { VNode } from 'preact';
import type { DailyUseView } from '../../views/chart.ts';
import { amount, calendarDate, exact, figure } from '../format.ts';
import { t } from '../words/index.ts';

const [WIDTH, HEIGHT, LEFT, BOTTOM] = [400, 200, 46, 24];
const FEWEST_POINTS = 5;
const MOST_BARS = 60;

function ticksOver(low: number, high: number): number[] {
  const rough = (high - low) / 4 || 1;
  const step =
    ([1, 2, 5, 10].find((factor) => factor * 10 ** Math.floor(Math.log10(rough)) >= rough) ?? 10) *
    10 ** Math.floor(Math.log10(rough));
  const [first, last] = [Math.floor(low / step), Math.max(Math.floor(low / step) + 1, Math.ceil(high / step))];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** Use against temperature, or day by day where none is known or the vessel heats nothing. */
export function UseChart({ days, unit, heats }: { days: DailyUseView; unit: string; heats: boolean }): VNode {
  const measured = days.filter(({ temperature }) => temperature !== null);
  const scatter = heats && measured.length >= FEWEST_POINTS;
  const shown = scatter ? measured : days.slice(-MOST_BARS);
  const uses = ticksOver(0, Math.max(...shown.map(({ use }) => use)));
  const degrees = ticksOver(
    Math.min(...shown.map(({ temperature }) => temperature ?? 0)),
    Math.max(...shown.map(({ temperature }) => temperature ?? 0)),
  );
  const y = (use: number): number => 8 + (HEIGHT - BOTTOM - 8) * (1 - use / (uses.at(-1) ?? 1));
  const x = (share: number): number => LEFT + (WIDTH - LEFT - 20) * share;
  const xOf = (celsius: number): number =>
    x((celsius - (degrees[0] ?? 0)) / ((degrees.at(-1) ?? 1) - (degrees[0] ?? 0)));
  const slot = 1 / Math.max(14, shown.length);
  const isWeekend = (date: string): boolean => new Date(date).getUTCDay() % 6 === 0;
  return (
    <>
      <svg
        class="use-chart"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={t(scatter ? 'useAgainstTemperature' : 'dailyUse')}
      >
        {uses.map((use) => (
          <g key={use}>
            <path class="grid" d={`M${LEFT} ${y(use)}H${WIDTH}`} />
            <text x={LEFT - 6} y={y(use) + 4} text-anchor="end">
              {figure(use)}
            </text>
          </g>
        ))}
        {scatter ? (
          degrees.map((celsius) => (
            <text key={celsius} x={xOf(celsius)} y={HEIGHT - 4} text-anchor="middle">
              {exact(celsius)} °C
            </text>
          ))
        ) : (
          <text x={LEFT} y={HEIGHT - 4}>
            {calendarDate(shown[0]?.date ?? '')} – {calendarDate(shown.at(-1)?.date ?? '')}
          </text>
        )}
        {shown.map(({ date, use, temperature }, index) => {
          const [look, title] = [
            isWeekend(date) ? 'weekend' : 'weekday',
            <title key="title">{`${calendarDate(date)}: ${amount(use, unit)}`}</title>,
          ];
          if (scatter)
            return (
              <circle key={date} class={look} cx={xOf(temperature ?? 0)} cy={y(use)} r="3.5">
                {title}
              </circle>
            );
          return (
            <rect
              key={date}
              class={look}
              x={x(index * slot) + 1}
              width={x(slot * 0.7) - LEFT}
              y={y(use)}
              height={y(0) - y(use)}
            >
              {title}
            </rect>
          );
        })}
      </svg>
      <div class="row legend small soft">
        <span class="key weekday">{t('weekdays')}</span>
        <span class="key rise">{t('weekends')}</span>
      </div>
    </>
  );
}
