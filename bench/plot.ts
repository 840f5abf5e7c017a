import { isoDay } from '../core/time.ts';

interface Point {
  day: number;
  actual: number;
  expected: number;
  high: number;
  plain: number;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [860, 340, 64, 56, 30];
const LINES = [
  ['actual', 'Real use', '#111827', ''],
  ['expected', 'Expected', '#0f766e', ''],
  ['high', 'High path', '#0f766e', '2 4'],
  ['plain', '14-day mean', '#c2410c', '7 4'],
] as const;

/** Draws the last whole heating season as an SVG. */
export function plot(name: string, all: Point[]): string {
  const seasonOf = (point: Point) => Math.floor((point.day + 150) / 365.25);
  const seasons = [...new Set(all.map(seasonOf))].map((season) => all.filter((point) => seasonOf(point) === season));
  const points = seasons.reduce((longest, season) => (season.length >= longest.length ? season : longest));
  const [first = 0, last = 1] = [points[0]?.day, points.at(-1)?.day];
  const most = Math.max(...points.flatMap((point) => LINES.map(([key]) => point[key])));
  const x = (day: number) => (LEFT + ((day - first) / (last - first)) * (WIDTH - LEFT - 16)).toFixed(1);
  const y = (value: number) => (HEIGHT - BOTTOM - (value / most) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  const step = 10 ** Math.floor(Math.log10(most)) / (most / 10 ** Math.floor(Math.log10(most)) < 3 ? 2 : 1);
  const parts = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="20" font-weight="bold">Use over the next 15 days: ${name.replace(/[<&]/g, '')}</text>`,
    ...Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step).map(
      (value) =>
        `<path d="M${LEFT} ${y(value)}H${WIDTH - 16}" stroke="#e5e7eb"/><text x="${LEFT - 8}" y="${y(value)}" dy="4" text-anchor="end">${value}</text>`,
    ),
    ...points
      .filter(({ day }) => isoDay(day).endsWith('-01'))
      .map(({ day }) => `<text x="${x(day)}" y="${HEIGHT - 10}">${isoDay(day).slice(0, 7)}</text>`),
    ...LINES.map(([key, label, colour, dash], index) => {
      const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"`;
      const legend = `<path d="M${LEFT + 150 * index} 38h26" ${pen}/><text x="${LEFT + 150 * index + 32}" y="42">${label}</text>`;
      return `${legend}<polyline points="${points.map((point) => `${x(point.day)},${y(point[key])}`).join(' ')}" ${pen}/>`;
    }),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13"><title>Forecast against real use</title>\n${parts.join('\n')}\n</svg>\n`;
}
