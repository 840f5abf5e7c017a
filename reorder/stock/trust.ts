import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { LevelSummary, Trust } from '../../core/model/levels.ts';
import { unitLabel } from '../../core/model/units.ts';
import { joinTexts } from '../../core/text.ts';
import { HOUR } from '../../core/time.ts';
import type { Stock } from './stock.ts';
import * as say from './trust-phrases.ts';

/** A sensor whose readings scatter by more than this share of capacity is called rough. */
const ROUGH_NOISE = 0.01;
/** A rise holds orders back this long after its newest reading and its start, or for so many of a slow sensor's intervals. */
const RISING = { sinceSeen: 12 * HOUR, sinceBegun: 36 * HOUR, intervalsSinceSeen: 1.5, intervalsSinceBegun: 3 };

/** How far the stock can be relied on, and why. */
export function trustOf(vessel: Vessel, measured: LevelSummary | null, stock: Stock | null): Trust {
  const trust = trustInSource(vessel, measured, stock);
  return measured?.bySupplier ? { ...trust, text: joinTexts([trust.text, say.suppliersOwn()]) } : trust;
}

function trustInSource(vessel: Vessel, measured: LevelSummary | null, stock: Stock | null): Trust {
  if (!measured || !stock) return { code: 'unknown', text: measured?.unconfirmed ? say.firstInDoubt() : say.unknown() };
  const values = { unit: unitLabel(vessel.unit), zone: vessel.timezone, time: measured.time ?? 0 };
  if (measured.source === 'heat-meter' && measured.meterHealth !== 'failed' && !stock.unsure) {
    const { provenUntil, efficiencyPercent: percent } = measured;
    const learned = percent ? [say.learnedEfficiency({ percent: Math.round(percent) })] : [];
    return { code: 'estimated', text: joinTexts([say.byHeatMeter({ ...values, time: provenUntil ?? 0 }), ...learned]) };
  }
  if (measured.distrusted) return { code: 'faulty', text: say.distrusted(values) };
  if (stock.unsure) return { code: 'unsure', text: say.frozenOrIdle({ ...values, time: measured.rest?.since ?? 0 }) };
  if (stock.estimated) return { code: 'estimated', text: say.byForecast(values) };
  if (measured.source === 'import') return { code: 'estimated', text: say.imported(values) };
  if (measured.source === 'manual') return { code: 'good', text: say.byHand(values) };
  if (measured.fault) return { code: 'rough', text: say.hasMisled() };
  if (measured.step > 0) return { code: 'rough', text: say.coarse({ ...values, step: measured.step }) };
  if (measured.noise > ROUGH_NOISE * vessel.capacity)
    return { code: 'rough', text: say.noisy({ ...values, noise: measured.noise }) };
  return { code: 'good', text: say.trusted() };
}

/** Whether the newest readings are higher than the level, and have yet to be believed or dismissed. */
export function isRising(measured: LevelSummary | null, now: Instant): boolean {
  const pending = measured?.unconfirmed;
  if (!pending || pending.level <= (measured.level ?? 0)) return false;
  const interval = measured.interval ?? 0;
  return (
    now - pending.time < Math.max(RISING.sinceSeen, RISING.intervalsSinceSeen * interval) &&
    now - (measured.unconfirmedSince ?? measured.time ?? 0) <
      Math.max(RISING.sinceBegun, RISING.intervalsSinceBegun * interval)
  );
}
