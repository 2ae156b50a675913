import type { Figure } from './figure.js';
import type { Table } from './table.js';

/** Where results are shown: the terminal, the report and LaTeX files at once. A command's `Session` is one. */
export interface Display {
  /** Shows a table unless `noprint` is on, and writes it under `texName` if `tex` is. */
  presentTable(table: Table, texName?: string): void;
  /** A line or two of results. */
  showText(text: string): void;
  /** Calls `make` only if figures are wanted. */
  showFigure(make: () => Figure): void;
  /** With `once`, only the first warning with that key is shown. */
  warn(message: string, once?: string): void;
}
