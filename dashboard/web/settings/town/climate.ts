import { mean, rounded } from '../../../../core/numbers.ts';
import { STATIONS } from './stations.ts';

/** The standard atmosphere cools by 6.5 °C with each kilometre of height. */
const DEGREES_PER_METRE = 0.0065;
/** Two roundings to a tenth of a degree. */
const ROUNDING = 0.11;
const HEIGHT_STEP = 10;

/** For a place with no station near it: the mean °C of January and of July. The months between follow a cosine. */
export const PLAIN_CLIMATES = { mild: [11, 25], temperate: [7, 23], cold: [3, 20], mountain: [-1, 16] } as const;

function plainNormals([january, july]: readonly [number, number]): number[] {
  const swing = (july - january) / 2;
  return Array.from({ length: 12 }, (_, month) => rounded(january + swing * (1 - Math.cos((month * Math.PI) / 6)), 1));
}

export const heightOfStation = (name: string): number | undefined => STATIONS.find(([each]) => each === name)?.[1];

/** `choice` is a station's name or a plain climate. With no height, a station's figures are taken as they are. */
export function normalsFor(choice: string, metres: number | undefined): number[] | undefined {
  const plain = Object.entries(PLAIN_CLIMATES).find(([name]) => name === choice);
  if (plain) return plainNormals(plain[1]);
  const [, stationMetres = 0, normals] = STATIONS.find(([name]) => name === choice) ?? [];
  const colder = ((metres ?? stationMetres) - stationMetres) * DEGREES_PER_METRE;
  return normals?.map((degrees) => rounded(degrees - colder, 1));
}

/** The file keeps only the twelve figures, so the choice that gave them is worked out again. */
export function choiceBehind(normals: readonly number[]): { choice: string; metres?: number } | undefined {
  const plain = Object.entries(PLAIN_CLIMATES).find(([, ends]) => plainNormals(ends).join() === normals.join());
  if (plain) return { choice: plain[0] };
  for (const [choice, stationMetres, own] of STATIONS) {
    const gaps = own.map((degrees, month) => degrees - (normals[month] ?? Number.NaN));
    const colder = mean(gaps);
    if (!gaps.every((gap) => Math.abs(gap - colder) < ROUNDING)) continue;
    const metres = Math.round((stationMetres + colder / DEGREES_PER_METRE) / HEIGHT_STEP) * HEIGHT_STEP;
    return colder === 0 ? { choice } : { choice, metres };
  }
  return undefined;
}
