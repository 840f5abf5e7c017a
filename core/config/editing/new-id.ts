import { fold } from '../../collections.ts';

/** Leaves room for a number within the 64 characters that an id may have. */
const LONGEST_STEM = 40;
/** The pages use these in their addresses, in the place of an id. */
const RESERVED = ['new', 'sheet'];

/** An id that nobody has to think of: "Colegio Nº 2" becomes `colegio-n-2`, with a number if that is taken. */
export function newId(name: string, taken: Iterable<string>): string {
  const words = fold(name).replace(/[^a-z0-9]+/g, '-');
  const stem = words.slice(0, LONGEST_STEM).replace(/^-|-$/g, '') || 'id';
  const used = new Set([...taken, ...RESERVED]);
  let id = stem;
  for (let number = 2; used.has(id); number++) id = `${stem}-${number}`;
  return id;
}
