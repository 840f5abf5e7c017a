import { type Particulars, Refusal } from '../errors.ts';
import type { Text } from '../text.ts';

/** The options of a reader by which a person settles what a file leaves open. */
export type OpenOption = 'sheet' | 'dates' | 'decimal' | 'column' | 'timeColumn' | 'series' | 'unit' | 'quantity';

/** A fault of the file as a whole. Met on one row, it is not reported again for each of the others. */
export class WholeFileFault extends Refusal {
  constructor(text: Text, particulars: Particulars = {}) {
    super('invalid', text, particulars);
  }
}

/** A file can be read in several ways. A page offers the choices; elsewhere it is a refusal like any other. */
export class Question extends WholeFileFault {
  constructor(
    text: Text,
    readonly option: OpenOption,
    readonly choices: string[],
  ) {
    super(text, { fields: [{ path: [option], text, choices }] });
  }
}
