import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type UPlot from 'uplot';
import type { ChartView } from '../../views/chart.ts';
import { amount, DAY, dateTime, exact, locale } from '../format.ts';
import { useAppState } from '../state.ts';
import { t } from '../words/index.ts';

interface ChartProps {
  chart: ChartView;
  vessel: { capacity: number; unit: string; timezone: string };
  zoom(from: number, to: number): void;
}

const SERIES = ['level', 'expected', 'low', 'reorder', 'reading', 'rise', 'rejected'] as const;

function dataOf({ levels, forecast, readings, steps, rejected }: ChartView): UPlot.AlignedData {
  const levelAt = (time: number): number | null => (levels.find(([at]) => at >= time) ?? levels.at(-1))?.[1] ?? null;
  const columns: Record<(typeof SERIES)[number], [number, number | null][]> = {
    level: levels,
    expected: forecast.map(({ time, expected }) => [time, expected]),
    low: forecast.map(({ time, low }) => [time, low]),
    reorder: forecast.map(({ time, reorder }) => [time, reorder]),
    reading: readings ?? [],
    rise: steps.filter(({ kind }) => kind === 'rise').map(({ time }) => [time, levelAt(time)]),
    rejected: rejected.map(({ time, level }) => [time, level ?? 0]),
  };
  const maps = SERIES.map((name) => new Map(columns[name]));
  const times = [...new Set(maps.flatMap((map) => [...map.keys()]))].sort((a, b) => a - b);
  return [times, ...maps.map((map) => times.map((time) => map.get(time)))];
}

/** A canvas cannot use CSS variables, so their present values are read through an element. */
function colourOf(element: HTMLElement, name: string, opacity = 1): string {
  element.style.color = `var(--${name})`;
  return getComputedStyle(element).color.replace(/^rgb\((.*)\)$/, `rgba($1, ${opacity})`);
}

function optionsFor(
  Plot: typeof UPlot,
  box: HTMLElement,
  readout: HTMLElement,
  latest: { current: ChartProps },
): UPlot.Options {
  const { capacity, unit, timezone } = latest.current.vessel;
  const colour = (name: string, opacity?: number): string => colourOf(box, name, opacity);
  const axis = {
    stroke: colour('soft'),
    font: '12px system-ui, sans-serif',
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
  };
  const line = (name: string, more: UPlot.Series = {}): UPlot.Series => ({
    stroke: colour(name),
    width: 2,
    spanGaps: true,
    points: { show: false },
    ...more,
  });
  const dots = (name: string, size: number, fill = name): UPlot.Series => ({
    stroke: colour(name),
    paths: () => null,
    points: { show: true, size, width: 2, fill: colour(fill) },
  });
  const label = (time: number, step: number): string => {
    const midnight = new Date(time).toLocaleTimeString('sv-SE', { timeZone: timezone }).startsWith('00:00');
    const parts: Intl.DateTimeFormatOptions =
      step < DAY && !midnight
        ? { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }
        : step < 28 * DAY
          ? { day: 'numeric', month: 'short' }
          : { month: 'short', year: 'numeric' };
    return new Date(time).toLocaleString(locale(), { ...parts, timeZone: timezone });
  };
  return {
    width: box.clientWidth,
    height: box.clientWidth < 500 ? 230 : 300,
    ms: 1,
    tzDate: (time) => Plot.tzDate(new Date(time), timezone),
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { setScale: false, x: true, y: false } },
    scales: {
      x: { range: () => [latest.current.chart.from, latest.current.chart.to] },
      y: { range: (_, __, most) => [0, Math.max(capacity, most ?? 0) * 1.03] },
    },
    axes: [
      { ...axis, space: 64, size: 30, values: (_, ticks, __, ___, step) => ticks.map((time) => label(time, step)) },
      { ...axis, size: 18 + 7 * exact(capacity).length, values: (_, ticks) => ticks.map((tick) => exact(tick)) },
    ],
    series: [
      {},
      line('accent', { fill: colour('accent', 0.12) }),
      line('accent', { dash: [6, 5] }),
      line('accent', { width: 0 }),
      line('warn', { dash: [2, 4] }),
      dots('soft', 3),
      dots('accent', 11, 'card'),
      dots('bad', 6),
    ],
    bands: [{ series: [2, 3], fill: colour('accent', 0.2) }],
    hooks: {
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          if (width > 10) latest.current.zoom(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
        },
      ],
      setCursor: [
        ({ cursor: { idx }, data }) => {
          const value =
            typeof idx === 'number'
              ? data
                  .slice(1)
                  .map((column) => column[idx])
                  .find((each) => typeof each === 'number')
              : undefined;
          readout.textContent =
            typeof value === 'number' ? `${dateTime(data[0][idx ?? 0] ?? 0, timezone)}: ${amount(value, unit)}` : '';
        },
      ],
    },
  };
}

export function LevelChart(props: ChartProps): VNode {
  const { theme, language } = useAppState();
  const [box, readout] = [useRef<HTMLDivElement>(null), useRef<HTMLSpanElement>(null)];
  const plot = useRef<UPlot | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  useEffect(() => {
    let gone = false;
    const observer = new ResizeObserver(() =>
      plot.current?.setSize({ width: box.current?.clientWidth ?? 0, height: plot.current.height }),
    );
    // The chart library is fetched only when a chart is first shown.
    void Promise.all([import('uplot'), import('uplot/dist/uPlot.min.css')]).then(([module]) => {
      const Plot = module.default as unknown as typeof UPlot;
      if (gone || !box.current || !readout.current) return;
      plot.current = new Plot(
        optionsFor(Plot, box.current, readout.current, latest),
        dataOf(latest.current.chart),
        box.current,
      );
      observer.observe(box.current);
    });
    return () => {
      gone = true;
      observer.disconnect();
      plot.current?.destroy();
    };
  }, [theme, language]);
  useEffect(() => plot.current?.setData(dataOf(props.chart)), [props.chart]);
  const { forecast, steps, rejected, readings } = props.chart;
  const keys = {
    level: true,
    expected: forecast.length > 0,
    low: forecast.length > 0,
    reorder: forecast[0]?.reorder != null,
    rise: steps.length > 0,
    reading: !!readings?.length,
    rejected: rejected.length > 0,
  };
  return (
    <>
      <div ref={box} class="chart" role="img" aria-label={t('levelHistory')} />
      <div class="row legend small soft">
        {SERIES.filter((name) => keys[name]).map((name) => (
          <span key={name} class={`key ${name}`}>
            {t(`series.${name}`)}
          </span>
        ))}
        <span ref={readout} class="readout" />
      </div>
    </>
  );
}
