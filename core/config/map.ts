import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

const EXAMPLE = 'https://tiles.example.org/{z}/{x}/{y}.png';
// The host is fixed, with no placeholder, so that the pages' security policy can name it.
const TILE_ADDRESS =
  /^https?:\/\/[A-Za-z0-9.-]+(:\d{1,5})?\/(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})([^\s{}]|\{(z|x|-?y|r)\})+$/;

export const mapSchema = z.strictObject({
  tiles: z
    .string()
    .regex(
      TILE_ADDRESS,
      saying(
        `write an address such as ${EXAMPLE}`,
        `escriba una dirección como ${EXAMPLE}`,
        `escriviu una adreça com ${EXAMPLE}`,
      ),
    )
    .optional()
    .describe('Where browsers fetch the background of the map; without it, they fetch nothing'),
  attribution: field.text.optional().describe('The credit that the provider of the tiles asks for'),
});

export type MapSettings = z.output<typeof mapSchema>;

/** The one outside origin from which pages may load images, if there is one. */
export const tileOrigin = ({ tiles }: MapSettings): string | null => tiles?.match(/^https?:\/\/[^/]+/)?.[0] ?? null;
