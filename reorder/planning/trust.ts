import type { Instant } from '../../core/clock.ts';
import type { LevelSummary, Trust } from '../../core/model/levels.ts';
import { phrase } from '../../core/text.ts';
import { HOUR } from '../../core/time.ts';

const unknown = phrase(
  'No level has been measured yet.',
  'Aún no se ha medido ningún nivel.',
  "Encara no s'ha mesurat cap nivell.",
);
const good = phrase('The sensor is trusted.', 'El sensor es fiable.', 'El sensor és fiable.');
const estimated = phrase('The level is an estimate.', 'El nivel es una estimación.', 'El nivell és una estimació.');

export function trustOf(measured: LevelSummary | null, isEstimated: boolean): Trust {
  if (!measured || measured.level === null) return { code: 'unknown', text: unknown() };
  if (measured.fault) return { code: 'faulty', text: measured.fault };
  if (isEstimated || measured.source === 'heat-meter') return { code: 'estimated', text: estimated() };
  return { code: 'good', text: good() };
}

export function isRising(measured: LevelSummary | null, now: Instant): boolean {
  const pending = measured?.unconfirmed;
  if (!pending || pending.level <= (measured.level ?? 0)) return false;
  return now - pending.time < 12 * HOUR && now - (measured.time ?? 0) < 36 * HOUR;
}
