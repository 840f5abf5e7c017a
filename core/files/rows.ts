/** A spreadsheet's date is its wall clock, held as if it were UTC. */
export type Cell = string | number | Date | null;

export interface Row {
  line: number;
  cells: Cell[];
}

export interface Sheet {
  name: string;
  rows: Row[];
  /** The CSV's separator; absent for a workbook. */
  delimiter?: string;
}

/** A sheet whose rows may be read from the disk as they are wanted, as often as they are wanted. */
export interface LazySheet extends Omit<Sheet, 'rows'> {
  rows: Iterable<Row>;
  /** No more rows than this can hold a date and a number. */
  mostDatedRows: number;
}
