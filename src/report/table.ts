import type { Matrix } from '../linalg/matrix.js';
import { formatNumber } from '../matlab/format/sprintf.js';
import type { ModelSymbol } from '../model/symbols.js';

export interface Label {
  readonly text: string;
  /** Its form in LaTeX's mathematics, where it has one. */
  readonly tex?: string;
}

/** A table of results, for the terminal and for every other form. */
export interface Table {
  readonly title: string;
  /** The heading over the row labels. */
  readonly corner?: string;
  /** With none, the table has no heading line. */
  readonly columns: readonly (string | Label)[];
  readonly rows: readonly TableRow[];
  /** A `printf` conversion for the numbers, such as `%.4f`. */
  readonly format: string;
  /** Whether its numbers are in the user's units, and so may be real however small or large. */
  readonly hasUnits?: boolean;
  readonly note?: string;
}

export interface TableRow {
  readonly label: string | Label;
  readonly cells: ArrayLike<number | string>;
}

export function labelText(label: string | Label): string {
  return typeof label === 'string' ? label : label.text;
}

/** From here on, the digits after the point are rounding error. */
const HUGE = 1e11;

/** A number that rounds to zero is shown without a sign or, if it `hasUnits`, with an exponent, as a huge one is. */
export function cellText(cell: number | string, format: string, hasUnits = false): string {
  if (typeof cell === 'string') return cell;
  const text = formatNumber(format, cell);
  const vanishes = /^-?0\.?0*$/.test(text);
  if (hasUnits && cell !== 0 && (vanishes || Math.abs(cell) >= HUGE)) return formatNumber('%.4e', cell);
  return vanishes ? text.replace('-', '') : text;
}

export function formatTable({ title, corner = '', columns, rows, format, hasUnits, note }: Table): string {
  const grid = rows.map((row) => [
    labelText(row.label),
    ...Array.from(row.cells, (cell) => cellText(cell, format, hasUnits)),
  ]);
  if (columns.length > 0) grid.unshift([corner, ...columns.map(labelText)]);
  const widths: number[] = [];
  for (const line of grid) line.forEach((text, j) => (widths[j] = Math.max(widths[j] ?? 0, text.length)));
  const lines = grid.map((line) =>
    line.map((text, j) => (j === 0 ? text.padEnd(widths[0]) : text.padStart(widths[j] + 3))).join(''),
  );
  return ['', title, ...lines, ...(note ? [note] : []), ''].join('\n');
}

export function labelOf({ name, texName }: ModelSymbol): Label {
  return { text: name, tex: texName };
}

/** The rows of a matrix under their labels: all of them, or those listed. */
export function matrixRows(
  labels: readonly (string | Label)[],
  matrix: Matrix,
  shown = [...labels.keys()],
): TableRow[] {
  return shown.map((i) => ({ label: labels[i], cells: matrix.row(i) }));
}
