import { z } from 'zod';
import * as field from './fields.ts';

export const httpSchema = z.strictObject({
  host: field.text.default('127.0.0.1'),
  port: field.port.default(8080),
  publicUrl: field.httpUrl.optional().describe('The address under which people reach the pages; used in links'),
  trustProxy: field.flag.default(false).describe('Take the client address from the reverse proxy in front'),
});
