/** The cells of a text table or of a sheet, before anything is known of what they mean. */
import { InputError } from '../../diagnostics/errors.js';
import { unprotectedText } from '../csv.js';
import type { CalendarDate } from './period.js';

/** A cell that a spreadsheet shows as a date. */
export interface DateCell {
  readonly serial: number;
  readonly date: CalendarDate;
}

/** The empty text is an empty cell. A text file has texts only. */
export type GridCell = string | number | boolean | DateCell;

export interface Grid {
  /** The file, and the sheet if there is one, for messages. */
  readonly title: string;
  readonly rows: readonly (readonly GridCell[])[];
  /** Of a text file; a blank stands for any run of blanks. */
  readonly delimiter?: string;
  /** Of part of a sheet: whether a row has anything in the columns that were left out. */
  readonly continuesBeside?: (row: number) => boolean;
  /** Where a cell is in the user's file, such as "row 7, column C". */
  place(row: number, column: number): string;
}

/** Corners from 0, both included. An open side is infinite. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: CellRange = { top: 0, left: 0, bottom: Infinity, right: Infinity };

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** B2:D200, B:D, 2:200, or one cell. */
export function parseRange(text: string): CellRange {
  const corners = text
    .replace(/[\s$]/g, '')
    .toUpperCase()
    .split(/:|\.\./);
  const matches = corners.map((corner) => /^(?=.)([A-Z]{0,3})([1-9]\d{0,6})?$/.exec(corner));
  const [first, last] = [matches[0], matches.at(-1)];
  if (!first || !last || corners.length > 2) throw new InputError(`"${text}" is not a range of cells such as B2:D200`);
  const column = (letters: string): number => [...letters].reduce((sum, c) => sum * 26 + c.charCodeAt(0) - 64, 0) - 1;
  const rows = [first[2] ? Number(first[2]) - 1 : 0, last[2] ? Number(last[2]) - 1 : Infinity];
  const columns = [first[1] ? column(first[1]) : 0, last[1] ? column(last[1]) : Infinity];
  return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
}

export function cropGrid(grid: Grid, { top, left, bottom, right }: CellRange): Grid {
  return {
    ...grid,
    rows: grid.rows.slice(top, bottom + 1).map((row) => row.slice(left, right + 1)),
    continuesBeside: (row) => grid.rows[row + top].some((cell, j) => (j < left || j > right) && !isBlank(cell)),
    place: (row, column) => grid.place(row + top, column + left),
  };
}

export function widthOf(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}

export function transposeGrid(grid: Grid): Grid {
  return {
    ...grid,
    rows: Array.from({ length: widthOf(grid.rows) }, (_, column) => grid.rows.map((row) => row[column] ?? '')),
    continuesBeside: undefined,
    place: (row, column) => grid.place(column, row),
  };
}

/** A cell's text without padding, invisible characters, or the quotes that protect it. */
export function cellText(cell: GridCell | undefined): string {
  if (typeof cell === 'object') return `${cell.date.year}-${cell.date.month}-${cell.date.day}`;
  const text = String(cell ?? '')
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u00ad]/g, '')
    .trim();
  if (!/^[="'“‘]/.test(text)) return text;
  return unprotectedText(text) ?? text.replace(/^=?["'“‘](.*)["'”’]$|^'(.*)$/s, '$1$2').trim();
}

export function isBlank(cell: GridCell | undefined): boolean {
  return cell === undefined || cell === '' || (typeof cell === 'string' && cellText(cell) === '');
}

export function cellError(grid: Grid, row: number, column: number, message: string, hint?: string): InputError {
  return new InputError(`${grid.title}, ${grid.place(row, column)}: ${message}`, { hint });
}
