import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { dipTolerance } from '../../core/model/levels.ts';
import { unitLabel } from '../../core/model/units.ts';
import { phrase, type Text } from '../../core/text.ts';
import { HOUR } from '../../core/time.ts';
import type { Outlook } from './outlook.ts';

/** A dip taken longer ago than this cannot be held against the present level. */
const RECENT = 12 * HOUR;

const contradicts = phrase(
  'You entered {dip} {unit}, but the sensor seems to be working and shows {level} {unit}. Check the figure and its unit: a wrong one can send a truck.',
  'Ha anotado {dip} {unit}, pero el sensor parece funcionar y marca {level} {unit}. Revise la cifra y la unidad: un error puede hacer venir un camión.',
  'Heu anotat {dip} {unit}, però el sensor sembla que funciona i marca {level} {unit}. Reviseu la xifra i la unitat: un error pot fer venir un camió.',
);

/** What to ask before taking a dip that contradicts a healthy sensor; null if there is nothing to ask. */
export function questionAbout(vessel: Vessel, outlook: Outlook, dip: number, time: Instant): Text | null {
  const { measured, trust, range, level, at } = outlook;
  const healthy = measured?.source === 'sensor' && (trust.code === 'good' || trust.code === 'rough');
  if (!healthy || !range || level === null || at - time > RECENT) return null;
  const tolerance = dipTolerance(vessel, measured.resolution);
  const fitsLevel = dip >= range.low - tolerance && dip <= range.high + tolerance;
  const fitsJump = measured.unconfirmed !== null && Math.abs(dip - measured.unconfirmed.level) <= tolerance;
  return fitsLevel || fitsJump ? null : contradicts({ dip, level, unit: unitLabel(vessel.unit) });
}
