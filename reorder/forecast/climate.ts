import { DAY, type Day } from '../../core/time.ts';

const YEAR = 365.2425;
const FEWEST_DAYS_FOR_A_CLIMATE = 240;

/** The temperature to expect on a date, knowing nothing of that year. */
export type Climate = (day: Day) => number;

/** Each monthly normal stands at the middle of its month. */
export function climateFromNormals(normals: readonly number[]): Climate {
  return (day) => {
    const date = new Date(day * DAY);
    const position = date.getUTCMonth() + (date.getUTCDate() - 15.5) / 30.44 + 12;
    const [before = 0, after = 0] = [normals[Math.floor(position) % 12], normals[(Math.floor(position) + 1) % 12]];
    return before + (after - before) * (position % 1);
  };
}

/** The yearly sine wave that best fits the record; null until it spans most of a year. */
export function climateFromRecord(record: ReadonlyMap<Day, number>): Climate | null {
  if (record.size < FEWEST_DAYS_FOR_A_CLIMATE) return null;
  const angle = (day: Day): number => (2 * Math.PI * day) / YEAR;
  let [c, s, t, cc, ss, cs, ct, st] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (const [day, celsius] of record) {
    const [cos, sin] = [Math.cos(angle(day)), Math.sin(angle(day))];
    c += cos;
    s += sin;
    t += celsius;
    cc += cos * cos;
    ss += sin * sin;
    cs += cos * sin;
    ct += cos * celsius;
    st += sin * celsius;
  }
  const n = record.size;
  const [vcc, vss, vcs, vct, vst] = [
    cc - (c * c) / n,
    ss - (s * s) / n,
    cs - (c * s) / n,
    ct - (c * t) / n,
    st - (s * t) / n,
  ];
  const determinant = vcc * vss - vcs * vcs;
  const [ofCos, ofSin] = [(vct * vss - vst * vcs) / determinant, (vst * vcc - vct * vcs) / determinant];
  const average = (t - ofCos * c - ofSin * s) / n;
  return (day) => average + ofCos * Math.cos(angle(day)) + ofSin * Math.sin(angle(day));
}
