/** `xlsread` and its kin. */
import { InputError } from '../diagnostics/errors.js';
import { unprotectedText } from '../io/csv.js';
import { parseDelimited } from '../io/data/delimited.js';
import {
  type CellRange,
  type Grid,
  type GridCell,
  WHOLE_SHEET,
  cellError,
  cropGrid,
  parseRange,
} from '../io/data/grid.js';
import { UNCALCULATED, WORKBOOK_EXTENSIONS, Workbook, isWorkbook } from '../io/data/workbook.js';
import { requireFile } from '../io/find-file.js';
import { baseName, extensionOf } from '../io/paths.js';
import { decodeText } from '../io/text.js';
import { type Signatures, given, toChoice } from '../matlab/builtins/signature.js';
import { cellRow, charRows, fromText, isChar, isText, struct, toNumber, toText } from '../matlab/convert.js';
import { engineOf } from '../matlab/engine.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';
import {
  type OutputCell,
  type Rows,
  boundsOf,
  cellArrayOfCells,
  extentOf,
  matrixOfCells,
  parseNumber,
  rowsOfValue,
  storedNumber,
} from './cell-values.js';
import { outputArgument } from './folders.js';

export type SheetChoice = string | number | undefined;

export function sheetArgument(value: Value | undefined): SheetChoice {
  if (!given(value)) return undefined;
  return isText(value) ? toText(value) : toNumber(value, 'the sheet');
}

/** Scripts often call `xlsread` once for each column, so the last workbook is kept. */
function lastWorkbook(): { bytes?: Uint8Array; path?: string; book?: Workbook } {
  return {};
}

export function openWorkbook(runtime: Runtime, path: string, bytes: Uint8Array): Workbook {
  const last = runtime.state(lastWorkbook);
  const isSame =
    last.path === path && last.bytes?.length === bytes.length && last.bytes.every((byte, i) => byte === bytes[i]);
  const book = isSame && last.book ? last.book : new Workbook(runtime.host, path, bytes);
  Object.assign(last, { bytes, path, book });
  return book;
}

/** A sheet of a workbook, or a text file. */
export function readGrid(runtime: Runtime, path: string, sheet?: SheetChoice, delimiter?: string): Grid {
  const bytes = runtime.host.files.readBytes(path);
  if (isWorkbook(bytes)) return openWorkbook(runtime, path, bytes).sheet(sheet);
  return parseDelimited(decodeText(bytes), baseName(path), delimiter);
}

/** The cells with the numbers of a text file parsed, as a spreadsheet would on opening it. */
export function typedRows(grid: Grid): Rows {
  const typed = (cell: GridCell, row: number, column: number): GridCell => {
    if (cell === UNCALCULATED) throw cellError(grid, row, column, 'a formula was saved without its value');
    if (grid.delimiter === undefined || typeof cell !== 'string') return cell;
    const hasDecimalComma = grid.delimiter !== ',' && /^\s*[-+−]?\d+,\d+(e[-+]?\d+)?\s*$/i.test(cell);
    if (hasDecimalComma && grid.delimiter !== ';' && /^\s*[-+−]?[1-9]\d{0,2},\d{3}\s*$/.test(cell)) {
      throw cellError(
        grid,
        row,
        column,
        `the comma in "${cell.trim()}" may be a decimal mark or a thousands separator`,
      );
    }
    return parseNumber(hasDecimalComma ? cell.replace(',', '.') : cell) ?? unprotectedText(cell.trim()) ?? cell.trim();
  };
  return grid.rows.map((cells, row) => cells.map((cell, column) => typed(cell, row, column)));
}

/**
 * With Excel, on Windows, MATLAB takes a sheet's dates for text, so a first column of dates is not among the numbers.
 * Elsewhere, and in Octave, they are Excel's serial numbers. Most packages were written on Windows.
 */
export function withDatesAsText(runtime: Runtime, title: string, rows: Rows): Rows {
  const has = (type: string): boolean => rows.some((cells) => cells.some((cell) => typeof cell === type));
  if (!has('object') || engineOf(runtime).file.isOctave) return rows;
  runtime.warn(
    `${title}: dates are read as text, as MATLAB does on Windows; on macOS and Linux they are a column of numbers, ` +
      "which xlsread gives with 'basic' as its fourth argument",
    `dates ${title}`,
  );
  const asText = (cell: GridCell): GridCell =>
    typeof cell === 'object' ? `${cell.date.month}/${cell.date.day}/${cell.date.year}` : cell;
  return rows.map((cells) => cells.map(asText));
}

function isTextCell(cell: GridCell): boolean {
  return typeof cell === 'string' && cell !== '';
}

/** The numbers without the rows and columns at the edges that have none, and the texts up to the last one. */
export function splitNumbersAndText(rows: Rows): { numbers: Value; text: Value } {
  const used = boundsOf(rows, (cell) => cell !== '');
  const { bottom, right } = boundsOf(rows, isTextCell);
  return {
    numbers: matrixOfCells(
      rows,
      boundsOf(rows, (cell) => typeof cell !== 'string'),
      storedNumber,
    ),
    text: cellArrayOfCells(rows, { ...used, bottom, right }, (cell) => fromText(typeof cell === 'string' ? cell : '')),
  };
}

/** The second argument is a range if it has a colon, which the name of a sheet cannot have. */
function sheetAndRange([first, second]: readonly Value[]): { sheet: SheetChoice; range?: CellRange } {
  const sheet = sheetArgument(first);
  if (given(second)) return { sheet, range: parseRange(toText(second, 'the range')) };
  return typeof sheet === 'string' && sheet.includes(':') ? { sheet: undefined, range: parseRange(sheet) } : { sheet };
}

function workbookPath(runtime: Runtime, name: Value): string {
  return requireFile(runtime, toText(name, 'the file name'), ['', ...WORKBOOK_EXTENSIONS, '.csv']);
}

function xlsread([name, ...args]: Value[], nargout: number, runtime: Runtime): Value[] {
  const { sheet, range } = sheetAndRange(args);
  const grid = cropGrid(readGrid(runtime, workbookPath(runtime, name), sheet), range ?? WHOLE_SHEET);
  const stored = typedRows(grid);
  const isBasic = given(args[2]) && toChoice('xlsread', args[2], ['basic']) === 'basic';
  // A script that asks only for numbers, from cells that hold only dates, was written where they are numbers.
  const wantsSerials = nargout < 2 && !stored.some((cells) => cells.some((cell) => typeof cell === 'number'));
  const rows = isBasic || wantsSerials ? stored : withDatesAsText(runtime, grid.title, stored);
  const { numbers, text } = splitNumbersAndText(rows);
  if (nargout < 3) return [numbers, text];
  const whole = range ? extentOf(rows) : boundsOf(rows, (cell) => cell !== '');
  const raw = cellArrayOfCells(rows, whole, (cell) => (isTextCell(cell) ? fromText(String(cell)) : storedNumber(cell)));
  return [numbers, text, raw];
}

/** Adds to the workbook if there is one. A missing number is an empty cell. */
export function writeSheet(
  runtime: Runtime,
  path: string,
  rows: OutputCell[][],
  sheet: SheetChoice,
  range = WHOLE_SHEET,
  replacesFile = false,
): void {
  const { files } = runtime.host;
  const { top, left, bottom, right } = range;
  const isCorner = top === bottom && left === right;
  const fitted = isCorner ? rows : rows.slice(0, bottom - top + 1).map((row) => row.slice(0, right - left + 1));
  const storable = (cell: OutputCell): OutputCell =>
    typeof cell !== 'number' || Number.isFinite(cell) ? cell : Number.isNaN(cell) ? null : cell > 0 ? 'Inf' : '-Inf';
  const book = new Workbook(runtime.host, path, replacesFile ? undefined : files.info(path) && files.readBytes(path));
  book.put(
    sheet ?? 1,
    fitted.map((row) => row.map(storable)),
    top,
    left,
  );
  files.write(path, book.encode());
}

function xlswrite([name, data, ...args]: Value[], nargout: number, runtime: Runtime): Value[] {
  const file = toText(name, 'the file name');
  if (extensionOf(file) === '.csv')
    throw new InputError('xlswrite writes workbooks: use writematrix or writecell for CSV');
  const path = outputArgument(
    runtime,
    WORKBOOK_EXTENSIONS.includes(extensionOf(file)) ? name : fromText(`${file}.xls`),
  );
  const { sheet, range } = sheetAndRange(args);
  writeSheet(runtime, path, isChar(data) ? charRows(data).map((row) => [...row]) : rowsOfValue(data), sheet, range);
  return nargout ? [true, struct({ message: fromText(''), identifier: fromText('') })] : [];
}

function xlsfinfo([name]: Value[], _: number, runtime: Runtime): Value[] {
  const path = workbookPath(runtime, name);
  const bytes = runtime.host.files.readBytes(path);
  if (!isWorkbook(bytes)) return [fromText(''), fromText('The file is not a workbook')];
  return [
    fromText('Microsoft Excel Spreadsheet'),
    cellRow(openWorkbook(runtime, path, bytes).sheetNames.map(fromText)),
  ];
}

export const SPREADSHEETS: Signatures = {
  xlsread: [1, 4, xlsread],
  xlswrite: [2, 4, xlswrite],
  xlsfinfo: [1, 1, xlsfinfo],
};
