import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { percent } from '../format.ts';
import { t } from '../words/index.ts';

const SHAPES = {
  tank: {
    outline: 'M8 22q0-12 26-12t26 12v54q0 12-26 12T8 76z',
    fittings: 'M28 10V5h12v5M18 86v9M50 86v9',
    top: 10,
    bottom: 88,
  },
  silo: { outline: 'M8 18L34 4l26 14v50L40 88H28L8 68z', fittings: 'M10 70v25M58 70v25', top: 14, bottom: 88 },
};

/** An unknown level is hatched all over with a question mark, so that it looks neither full nor empty. */
export function Gauge({ vessel }: { vessel: Wire<VesselView> }): VNode {
  const id = useId();
  const { outline, fittings, top, bottom } = SHAPES[vessel.kind];
  const { level, reserveLevel, capacity } = vessel;
  const y = (amount: number): number => bottom - (bottom - top) * Math.min(1, amount / capacity);
  return (
    <svg
      class={`gauge ${vessel.kind}`}
      viewBox="0 0 88 98"
      role="img"
      aria-label={level === null ? t('levelUnknown') : percent(vessel.percent)}
    >
      <clipPath id={`${id}-inside`}>
        <path d={outline} />
      </clipPath>
      <pattern id={`${id}-hatch`} width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect class={level === null ? 'unknown' : 'fuel'} width={level === null ? 2 : 4} height="7" />
      </pattern>
      <path class="hollow" d={outline} />
      <rect
        clip-path={`url(#${id}-inside)`}
        class={level === null || vessel.estimated ? undefined : 'fuel'}
        fill={`url(#${id}-hatch)`}
        y={level === null ? 0 : y(level)}
        width="68"
        height="98"
      />
      <path class="wall" d={outline + fittings} />
      {level === null && (
        <text class="question" x="34" y="60">
          ?
        </text>
      )}
      {level !== null && reserveLevel !== null && (
        <>
          <path class="mark" d={`M4 ${y(reserveLevel)}H64`} />
          <text x="66" y={y(reserveLevel) + 3.5}>
            {vessel.reserveDays}d
          </text>
        </>
      )}
    </svg>
  );
}
