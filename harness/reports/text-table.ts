import { printable } from '../../host/protocol/text/printable.ts';

export interface Cell {
  text: string;
  paint?: (text: string) => string;
}

/** A longer cell pushes its own row out instead of widening its column. */
const WIDEST_COLUMN = 44;

/** Aligned columns for a terminal. */
export function textTable(rows: readonly (readonly (Cell | string)[])[]): string {
  const table = rows.map((row) =>
    row
      .map((cell): Cell => (typeof cell === 'string' ? { text: cell } : cell))
      .map((cell) => ({ ...cell, text: printable(cell.text) })),
  );
  const widths: number[] = [];
  for (const row of table) {
    for (const [column, { text }] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, text.length > WIDEST_COLUMN ? 0 : text.length);
    }
  }
  const padded = ({ text, paint = String }: Cell, column: number): string =>
    paint(text) + ' '.repeat(Math.max(0, (widths[column] ?? 0) - text.length));
  return table.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}
