import type { ComponentChildren, VNode } from 'preact';

export type Column<Row> = [
  heading: string,
  cell: (row: Row) => ComponentChildren,
  kind?: 'number' | 'wide' | 'actions',
];

/** On a phone each row becomes a small card, with the headings beside the values. A column with nothing in it is left out. */
export function Table<Row>({
  rows,
  columns,
  keyOf,
}: {
  rows: Row[];
  columns: Column<Row>[];
  keyOf: (row: Row) => string | number;
}): VNode {
  const used = columns.filter(([, cell]) => rows.some((row) => cell(row) || cell(row) === 0));
  return (
    <table>
      <thead>
        <tr>
          {used.map(([heading, , kind]) => (
            <th key={heading} scope="col" class={kind}>
              {kind === 'actions' ? <span class="unseen">{heading}</span> : heading}
            </th>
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
  );
}
