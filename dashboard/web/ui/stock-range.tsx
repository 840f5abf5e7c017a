import type { VNode } from 'preact';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { amount } from '../format.ts';
import { t } from '../words/index.ts';
import { Callout } from './parts.tsx';

/** A narrower range than this share of capacity is only the use since the last reading, and not worth a sentence. */
const WORTH_SHOWING = 0.02;

/** The range that the stock lies in, and how far the sensor is trusted. */
export function StockRange({ vessel }: { vessel: Wire<VesselView> }): VNode | null {
  const { range, trust, unit, capacity, dipWanted, unconfirmed } = vessel;
  if (!trust || (!range && !unconfirmed)) return null;
  const wide = range !== null && range.high - range.low >= WORTH_SHOWING * capacity;
  const sentences = (
    <>
      {wide && (
        <strong>{t('levels.between', { low: amount(range.low, unit), high: amount(range.high, unit) })} </strong>
      )}
      {trust.text}
      {dipWanted && ` ${t('levels.pleaseDip')}`}
    </>
  );
  const inDoubt = dipWanted || trust.code === 'unsure' || trust.code === 'faulty';
  return inDoubt ? <Callout tone="warn">{sentences}</Callout> : <p class="soft">{sentences}</p>;
}
