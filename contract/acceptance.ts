import type { Instant } from '../core/clock.ts';
import type { Contract, NoteField } from '../core/config/contract.ts';
import { invalid } from '../core/errors.ts';
import type { Delivery, DeliveryNote } from '../core/model/deliveries.ts';
import { sum } from '../core/model/money.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import type { Terms } from '../core/model/orders.ts';
import { clamp, strictNumber } from '../core/numbers.ts';
import { joinTexts, type Text } from '../core/text.ts';
import { addMonths, dayOf, HOUR, parseIsoDay } from '../core/time.ts';
import * as say from './phrases.ts';

/** A driver's watch and a sensor's clock may differ by this much and still agree. */
const CLOCK_SLACK = HOUR;

/** Why the load must be sent back, or null if it passes. */
export function moistureRejection({ moisture: rule }: Contract, measures: readonly number[]): Text | null {
  if (!rule) return null;
  if (measures.length !== rule.measures || measures.some((value) => !(value >= 0 && value <= 100))) {
    throw invalid(say.needsMeasures({ count: rule.measures }));
  }
  const mean = sum(measures).div(measures.length);
  const count = measures.filter((value) => value > rule.limit).length;
  if (mean.gt(rule.limit)) return say.meanTooWet({ mean, limit: rule.limit });
  return count > rule.mostOverLimit ? say.measuresTooWet({ count, limit: rule.limit }) : null;
}

/** Refuses a note that lacks one of the contract's fields, naming every one. */
export function checkNoteFields(contract: Contract, { fields }: DeliveryNote): void {
  const missing = contract.delivery.fields.filter((field) => !fields[field]?.trim());
  if (missing.length > 0)
    throw invalid(
      say.missingFields({
        fields: joinTexts(
          missing.map((field) => NOTE_LABELS[field]),
          ', ',
        ),
      }),
    );
  const expect = (field: NoteField, valid: (value: string) => boolean, expected: string): void => {
    const value = fields[field];
    if (value && !valid(value)) throw invalid(say.badField({ field: NOTE_LABELS[field], value, expected }));
  };
  expect('meterVerifiedOn', (value) => parseIsoDay(value) !== null, 'YYYY-MM-DD');
  expect('kilometres', (value) => (strictNumber(value) ?? -1) >= 0, '0, 1, 2…');
  const classes = contract.origins?.classes;
  if (classes) expect('originClass', (value) => classes.includes(value), classes.join(', '));
}

const METER_VALID_MONTHS = 12;

/** What is wrong with the date on which the note says that the truck's meter was verified, if anything. */
export function verificationFault({ contract, timezone }: Terms, { fields, time }: DeliveryNote): Text | null {
  const verified = parseIsoDay(fields.meterVerifiedOn ?? '');
  if (verified === null) return null;
  const delivered = dayOf(time, timezone);
  if (verified > delivered) return say.verifiedInFuture({ verified });
  const expired = addMonths(verified, contract.delivery.meterValidMonths ?? METER_VALID_MONTHS);
  return expired < delivered ? say.verificationExpired({ verified, expired }) : null;
}

/** The delivery time on which a penalty rests. Doubt goes to the supplier; it is never before `notBefore`. */
export function timeThatCounts(
  delivery: Pick<Delivery, 'note' | 'sensor' | 'state' | 'terms' | 'time'>,
  notBefore: Instant,
): { time: Instant; basis: Text; disagree: boolean } {
  const { note, sensor, state, terms } = delivery;
  if (!sensor) return { time: note?.time ?? delivery.time, basis: say.byNote(), disagree: false };
  const values = { start: sensor.start, end: sensor.end, zone: terms.timezone };
  if (!note) return { time: clamp(notBefore, sensor.start, sensor.end), basis: say.bySensor(values), disagree: false };
  const nearest = clamp(note.time, sensor.start, sensor.end);
  if (Math.abs(nearest - note.time) <= CLOCK_SLACK)
    return { time: note.time, basis: say.byNoteAgreeing(), disagree: false };
  const setting = terms.contract.delivery.timeThatCounts;
  const byNote = (setting === 'note' && state !== 'objected') || (setting === 'accepted-note' && state === 'accepted');
  const which = byNote ? say.byNote() : setting === 'sensor' ? say.sensorCounts() : say.sensorUntilAccepted();
  return {
    time: byNote ? note.time : nearest,
    basis: joinTexts([say.timesDiffer({ ...values, noted: note.time }), which]),
    disagree: true,
  };
}
