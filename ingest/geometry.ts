import type { Shape } from '../core/config/vessel.ts';
import { convertStock, type Material } from '../core/model/units.ts';
import { clamp } from '../core/numbers.ts';
import { phrase, type Text } from '../core/text.ts';

/** The area of a circle below height `h`. */
function segment(radius: number, h: number): number {
  const depth = clamp(h, 0, 2 * radius);
  const angle = 2 * Math.acos((radius - depth) / radius);
  return (radius ** 2 * (angle - Math.sin(angle))) / 2;
}

/** The share of an ellipsoid's volume below `share` of its height. */
const ellipsoidShare = (share: number): number => share ** 2 * (3 - 2 * share);

/** Exact for any solid whose cross-section is quadratic in height, such as a cone or a hopper (Simpson's rule). */
const tapered = (areaAt: (h: number) => number, h: number): number =>
  (h / 6) * (areaAt(0) + 4 * areaAt(h / 2) + areaAt(h));
const between = (from: number, to: number, share: number): number => from + (to - from) * share;

function interpolate(rows: readonly [number, number][], h: number): number {
  const index = rows.findIndex(([height]) => height >= h);
  const [upperHeight, upper] = rows.at(index) ?? [0, 0];
  const [lowerHeight, lower] = rows[index - 1] ?? [0, 0];
  return upperHeight === lowerHeight ? upper : between(lower, upper, (h - lowerHeight) / (upperHeight - lowerHeight));
}

/** Inside height in metres, floor or outlet to top. */
export function heightOf(shape: Shape): number {
  if (shape.kind === 'table') return shape.rows.at(-1)?.[0] ?? 0;
  return shape.kind === 'horizontal-cylinder' ? shape.diameter : shape.height;
}

/** Cubic metres below a fill height. Dished ends are half ellipsoids. */
export function volumeAt(shape: Shape, fillHeight: number, material: Material): number {
  const h = clamp(fillHeight, 0, heightOf(shape));
  switch (shape.kind) {
    case 'box':
      return shape.length * shape.width * h;
    case 'vertical-cylinder': {
      const { diameter, height, endDepth } = shape;
      const straight = clamp(h - endDepth, 0, height - 2 * endDepth);
      const ends = endDepth === 0 ? 0 : (4 / 3) * endDepth * ellipsoidShare((h - straight) / (2 * endDepth));
      return Math.PI * (diameter / 2) ** 2 * (straight + ends);
    }
    case 'horizontal-cylinder': {
      const radius = shape.diameter / 2;
      return (
        segment(radius, h) * shape.length +
        (4 / 3) * Math.PI * radius ** 2 * shape.endDepth * ellipsoidShare(h / shape.diameter)
      );
    }
    case 'oval': {
      const { length, width, height } = shape;
      const radius = Math.min(width, height) / 2;
      const straight = clamp(h - radius, 0, height - 2 * radius);
      return length * (segment(radius, h - straight) + straight * width + (width - 2 * radius) * h);
    }
    case 'cone-silo': {
      const areaAt = (at: number): number =>
        Math.PI * (between(shape.outletDiameter, shape.diameter, at / shape.coneHeight) / 2) ** 2;
      return (
        tapered(areaAt, Math.min(h, shape.coneHeight)) + areaAt(shape.coneHeight) * Math.max(0, h - shape.coneHeight)
      );
    }
    case 'hopper-silo': {
      const { length, width, outletLength, outletWidth, hopperHeight } = shape;
      const areaAt = (at: number): number =>
        between(outletLength, length, at / hopperHeight) * between(outletWidth, width, at / hopperHeight);
      return tapered(areaAt, Math.min(h, hopperHeight)) + length * width * Math.max(0, h - hopperHeight);
    }
    case 'table':
      return convertStock(interpolate(shape.rows, h), shape.unit, 'm3', material);
  }
}

const endsTooDeep = phrase(
  'the two ends are deeper than the whole height',
  'los dos fondos suman más que la altura total',
  'els dos fons sumen més que l’alçada total',
);
const coneTooTall = phrase(
  'the cone is taller than the whole height',
  'el cono es más alto que la altura total',
  'el con és més alt que l’alçada total',
);
const hopperTooTall = phrase(
  'the hopper is taller than the whole height',
  'la tolva es más alta que la altura total',
  'la tremuja és més alta que l’alçada total',
);

export function shapeProblem(shape: Shape): Text | undefined {
  if (shape.kind === 'vertical-cylinder' && 2 * shape.endDepth > shape.height) return endsTooDeep();
  if (shape.kind === 'cone-silo' && shape.coneHeight > shape.height) return coneTooTall();
  if (shape.kind === 'hopper-silo' && shape.hopperHeight > shape.height) return hopperTooTall();
  return undefined;
}
