import { z } from 'zod';
import { LOG_FORMATS, LOG_LEVELS } from '../log.ts';

export const logSchema = z
  .strictObject({
    level: z.enum(LOG_LEVELS).default('info').describe('The least that is written to the log'),
    format: z.enum(LOG_FORMATS).default('text').describe('json writes one object a line, for log collectors'),
  })
  .prefault({});
