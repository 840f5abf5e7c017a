import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

const deadlineSchema = z
  .strictObject({
    hours: field.notNegative.optional().describe('Elapsed hours'),
    sameDay: field.flag.default(false).describe('Never later than the end of the day of notice'),
    naturalDays: field.count.optional().describe('From the day after notice, ending at midnight'),
    months: field.count.optional(),
    rollOver: field.flag.default(false).describe('A deadline on a closed day moves to the next open one'),
  })
  .refine(
    (rule) => [rule.hours, rule.naturalDays, rule.months].filter((value) => value !== undefined).length === 1,
    saying(
      'give exactly one of hours, naturalDays and months',
      'indique solo uno de hours, naturalDays y months',
      'indiqueu només un de hours, naturalDays i months',
    ),
  );

export const deadlinesSchema = z.strictObject({
  ordinary: deadlineSchema.prefault({ hours: 48 }),
  urgent: deadlineSchema.optional(),
  replacement: deadlineSchema.optional(),
  remindHoursBefore: field.positive.optional(),
  answerHours: field.positive
    .optional()
    .describe('Staff are alerted to an ordinary order unacknowledged for this long; 24 if left out'),
  acknowledgeMinutes: field.positive.default(60).describe('An urgent order then goes to the 24-hour contact'),
});

export type DeadlineRule = z.output<typeof deadlineSchema>;
