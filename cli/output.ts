import type { Command } from 'commander';
import { toWire } from '../dashboard/wire.ts';

/** Prints `json` if that was asked for, and otherwise the lines for people. */
export function print(command: Command, json: unknown, lines: () => (string | false | null | undefined)[]): void {
  console.log(
    command.optsWithGlobals().json
      ? toWire(json, 'en')
      : lines()
          .filter((line) => typeof line === 'string')
          .join('\n'),
  );
}

export function table(rows: readonly (readonly (string | number | null | undefined)[])[]): string[] {
  // Cells may hold text from files, which must not be able to move the cursor.
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '').replace(/\p{Cc}/gu, ' ')));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** Resolves when the process is asked to stop. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    process.on('SIGINT', () => resolve()).on('SIGTERM', () => resolve());
  });
}
