import type { ComponentChildren, VNode } from 'preact';
import { t } from '../words/index.ts';
import { Icon } from './icon.tsx';

export type Column<Row> = [
  heading: string,
  cell: (row: Row) => ComponentChildren,
  /** `text` and `wide` hold names of any length; on a phone, `wide` takes a line of its own with no heading. */
  kind?: 'number' | 'text' | 'wide' | 'actions' | undefined,
  sortKey?: string,
];

/** `by` is a column's sort key, with a "-" before it for the reverse order. The caller does the sorting. */
export interface Sorting {
  by: string;
  choose(by: string): void;
}

interface TableProps<Row> {
  rows: Row[];
  columns: Column<Row>[];
  keyOf: (row: Row) => string | number;
  sorting?: Sorting;
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting: Sorting | undefined }): VNode {
  const [heading, , kind, sortKey] = column;
  if (!sorting || !sortKey)
    return (
      <th scope="col" class={kind}>
        {kind === 'actions' ? <span class="unseen">{heading}</span> : heading}
      </th>
    );
  const reverse = `-${sortKey}`;
  const direction = ({ [sortKey]: 'ascending', [reverse]: 'descending' } as const)[sorting.by];
  return (
    <th scope="col" class={kind} aria-sort={direction}>
      <span class="sort-name">{heading}</span>
      <button type="button" class="sort" onClick={() => sorting.choose(direction === 'ascending' ? reverse : sortKey)}>
        {heading}
        {direction && <Icon name={direction === 'ascending' ? 'up' : 'down'} />}
      </button>
    </th>
  );
}

/** A narrow screen hides the headings, so there the order is chosen from a list. */
function SortChoice<Row>({ columns, sorting }: { columns: Column<Row>[]; sorting: Sorting }): VNode {
  const options = columns.flatMap(([heading, , , key]) =>
    key
      ? [
          [key, `${heading} ↑`],
          [`-${key}`, `${heading} ↓`],
        ]
      : [],
  );
  return (
    <select
      class="sort-choice"
      aria-label={t('sortBy')}
      value={sorting.by}
      onChange={({ currentTarget }) => sorting.choose(currentTarget.value)}
    >
      {options.map(([key, label]) => (
        <option key={key} value={key}>
          {t('sortBy')}: {label}
        </option>
      ))}
    </select>
  );
}

/** On a phone each row becomes a small card, with the headings beside the values. A column with nothing in it is left out. */
export function Table<Row>({ rows, columns, keyOf, sorting }: TableProps<Row>): VNode {
  const used = columns.filter(([, cell]) => rows.some((row) => cell(row) || cell(row) === 0));
  return (
    <>
      {sorting && <SortChoice columns={columns} sorting={sorting} />}
      <table>
        <thead>
          <tr>
            {used.map((column) => (
              <Heading key={column[0]} column={column} sorting={sorting} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)}>
              {used.map(([heading, cell, kind]) => (
                <td key={heading} class={kind} data-label={heading}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
