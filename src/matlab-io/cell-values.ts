/** Between the cells of a file and MATLAB's values. */
import { InputError } from '../diagnostics/errors.js';
import { type CellRange, type GridCell, widthOf } from '../io/data/grid.js';
import { elementAt } from '../matlab/arrays/indexing.js';
import {
  charRows,
  describe,
  dimsOf,
  isChar,
  isEmpty,
  isText,
  numel,
  toNumber,
  toText,
  unbox,
  zeros,
} from '../matlab/convert.js';
import { parseReal } from '../matlab/format/sscanf.js';
import { TimeArray } from '../matlab/objects/time/time-array.js';
import { Cell, Tensor, type Value } from '../matlab/values.js';

export type Rows = readonly (readonly GridCell[])[];

/** `null` is an empty cell. */
export type OutputCell = string | number | boolean | null;

export function parseNumber(text: string): number | undefined {
  const word = text.trim().replace('−', '-');
  if (word === 'NA') return NaN;
  return /^[-+]?((\d+\.?\d*|\.\d+)([ed][-+]?\d+)?|inf(inity)?|nan)$/i.test(word) ? parseReal(word) : undefined;
}

/** The number that a sheet stores in a cell; NaN for text. */
export function storedNumber(cell: GridCell | undefined): number {
  return typeof cell === 'object' ? cell.serial : typeof cell === 'string' ? NaN : Number(cell);
}

/** The smallest range that holds every cell that passes the test; an empty one if none does. */
export function boundsOf(rows: Rows, test: (cell: GridCell) => boolean): CellRange {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  rows.forEach((row, i) =>
    row.forEach((cell, j) => {
      if (test(cell)) [top, left, bottom, right] = [Math.min(top, i), Math.min(left, j), i, Math.max(right, j)];
    }),
  );
  return bottom < 0 ? { top: 0, left: 0, bottom, right } : { top, left, bottom, right };
}

export function extentOf(rows: Rows): CellRange {
  return { top: 0, left: 0, bottom: rows.length - 1, right: widthOf(rows) - 1 };
}

type Convert<T> = (cell: GridCell, row: number, column: number) => T;

function fill<T>(target: { [at: number]: T }, rows: Rows, range: CellRange, convert: Convert<T>): void {
  let at = 0;
  for (let j = range.left; j <= range.right; j++) {
    for (let i = range.top; i <= range.bottom; i++) target[at++] = convert(rows[i]?.[j] ?? '', i, j);
  }
}

function sizeOfRange({ top, left, bottom, right }: CellRange): number[] {
  return [Math.max(0, bottom - top + 1), Math.max(0, right - left + 1)];
}

export function matrixOfCells(rows: Rows, range: CellRange, convert: Convert<number>): Value {
  const matrix = zeros(sizeOfRange(range));
  fill(matrix.re, rows, range, convert);
  return unbox(matrix);
}

export function cellArrayOfCells(rows: Rows, range: CellRange, convert: Convert<Value>): Cell {
  const items: Value[] = [];
  fill(items, rows, range, convert);
  return new Cell(sizeOfRange(range), items);
}

function outputCell(value: Value): OutputCell {
  if (isEmpty(value)) return null;
  if (isText(value)) return toText(value);
  if (value instanceof TimeArray && numel(value) === 1) return value.texts()[0];
  if (numel(value) !== 1 || (typeof value === 'object' && !(value instanceof Tensor))) {
    throw new InputError(`cannot write ${describe(value)} into one cell`);
  }
  return typeof value === 'boolean' ? value : toNumber(value, 'a value to write');
}

/** A matrix, a cell array or a string array, row by row. Each row of a char matrix is one cell. */
export function rowsOfValue(value: Value): OutputCell[][] {
  if (isChar(value)) return charRows(value).map((text) => [text]);
  const [height] = dimsOf(value);
  const width = height && numel(value) / height;
  const at = (position: number): Value => (value instanceof Cell ? value.items[position] : elementAt(value, position));
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => outputCell(at(i + j * height))),
  );
}
