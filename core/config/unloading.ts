import { z } from 'zod';
import { WEEKDAYS } from '../time.ts';
import * as field from './fields.ts';

export const unloadingSchema = z
  .strictObject({
    days: z
      .array(z.enum(WEEKDAYS))
      .min(1)
      .default([...WEEKDAYS]),
    from: field.timeOfDay.prefault('00:00'),
    to: field.timeOfDay.prefault('24:00'),
    closed: z.array(field.day).default([]),
  })
  .refine((window) => window.from < window.to, '"from" must be earlier than "to"');
