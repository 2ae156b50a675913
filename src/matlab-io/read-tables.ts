/** `readmatrix`, `readcell` and `readtable`, for text files and workbooks alike. */
import { InputError } from '../diagnostics/errors.js';
import { looksLikeDate } from '../io/data/date-column.js';
import {
  type CellRange,
  type Grid,
  type GridCell,
  WHOLE_SHEET,
  cellText,
  cropGrid,
  isBlank,
  parseRange,
  widthOf,
} from '../io/data/grid.js';
import { NumberReader, isMissingMark, looksLikeValue, looksNumeric } from '../io/data/numbers.js';
import { DAILY, dateNumber, formatPeriod } from '../io/data/period.js';
import { UNCALCULATED, WORKBOOK_EXTENSIONS } from '../io/data/workbook.js';
import { requireFile } from '../io/find-file.js';
import { MANY, type Signatures, namedOptions, numberOr, toChoice, toCount } from '../matlab/builtins/signature.js';
import { validName, withoutRepeats } from '../matlab/builtins/text/construction.js';
import { columnVector, fromText, isText, textColumn, toText, toTexts, toVector } from '../matlab/convert.js';
import { expandEscapes } from '../matlab/format/sprintf.js';
import { MatlabTable } from '../matlab/objects/table.js';
import { dateReader, plainFormatOf } from '../matlab/objects/time/date-format.js';
import { DateTime } from '../matlab/objects/time/datetime.js';
import type { Runtime } from '../matlab/runtime.js';
import { StringArray, Tensor, type Value } from '../matlab/values.js';
import { boundsOf, cellArrayOfCells, extentOf, matrixOfCells } from './cell-values.js';
import { readGrid, sheetArgument, typedRows } from './spreadsheets.js';

const COMMON = [
  'sheet',
  'range',
  'delimiter',
  'numheaderlines',
  'headerlines',
  'filetype',
  'encoding',
  'useexcel',
] as const;
const MISSING = ['treatasmissing', 'treatasempty'] as const;
const NAMING = [
  'readvariablenames',
  'readrownames',
  'variablenamingrule',
  'preservevariablenames',
  'texttype',
  'datetimetype',
] as const;
const DELIMITER_NAMES = new Map([
  ['comma', ','],
  ['space', ' '],
  ['tab', '\t'],
  ['semi', ';'],
  ['bar', '|'],
]);

type Options = ReadonlyMap<string, Value>;

export function delimiterOption(value: Value | undefined): string | undefined {
  if (value === undefined) return undefined;
  const text = expandEscapes(toText(value, 'the delimiter'));
  return DELIMITER_NAMES.get(text) ?? text;
}

/** One cell is the corner at which reading starts. */
function rangeOption(value: Value): CellRange {
  if (isText(value)) {
    const range = parseRange(toText(value));
    return toText(value).includes(':') ? range : { ...range, bottom: Infinity, right: Infinity };
  }
  const [top, left = 1, bottom = Infinity, right = Infinity] = toVector(value, 'the range');
  if (!(top >= 1 && left >= 1)) throw new InputError('the rows and columns of a range count from 1');
  return { top: top - 1, left: left - 1, bottom: bottom - 1, right: right - 1 };
}

/** The part of the file that the options select. `placed` tells whether they say where the table starts. */
function selectedGrid(runtime: Runtime, name: Value, options: Options): { grid: Grid; placed: boolean } {
  const path = requireFile(runtime, toText(name, 'the file name'), [
    '',
    '.txt',
    '.csv',
    '.dat',
    ...WORKBOOK_EXTENSIONS,
  ]);
  const whole = readGrid(runtime, path, sheetArgument(options.get('sheet')), delimiterOption(options.get('delimiter')));
  const range = options.get('range');
  const skipped = options.get('numheaderlines') ?? options.get('headerlines');
  const used = { ...WHOLE_SHEET, left: whole.delimiter ? 0 : boundsOf(whole.rows, (cell) => cell !== '').left };
  const grid = cropGrid(
    whole,
    range !== undefined ? rangeOption(range) : { ...used, top: toCount(skipped ?? 0, 'NumHeaderLines') },
  );
  const marks = MISSING.flatMap((option) => toTexts(options.get(option) ?? textColumn([]), 'TreatAsMissing'));
  const rows = grid.rows.map((row) =>
    row.map((cell) => (marks.length > 0 && marks.includes(cellText(cell)) ? 'NaN' : cell)),
  );
  return { grid: { ...grid, rows }, placed: range !== undefined || skipped !== undefined };
}

/** An empty line of a text file is no row; an empty row of a sheet is one. */
function rowsFrom({ rows, delimiter }: Grid, first: number): number[] {
  const isEmptyLine = (row: number): boolean =>
    delimiter !== undefined && rows[row].length <= 1 && isBlank(rows[row][0]);
  return rows.map((_, row) => row).filter((row) => row >= first && !isEmptyLine(row));
}

/** Text counts as a missing number here, but a number with two readings is still refused. */
function numberReader(runtime: Runtime, grid: Grid, rows: readonly number[]): NumberReader {
  const numeric = grid.rows.map((row) =>
    row.map((cell) => (looksNumeric(cell) || typeof cell === 'boolean' || cell === UNCALCULATED ? cell : '')),
  );
  return new NumberReader({ ...grid, rows: numeric }, rows, (message) => runtime.warn(message));
}

/** Whether a row that holds numbers has a word above a column of numbers, as `period,0.5,0.9` has. */
function headsNumbers(rows: Grid['rows'], row: number): boolean {
  const below = rows.slice(row + 1).filter((cells) => !cells.every(isBlank));
  const holdsNumbers = (j: number): boolean =>
    below.some((cells) => looksNumeric(cells[j])) &&
    below.every((cells) => looksNumeric(cells[j]) || isMissingMark(cells[j] ?? ''));
  const isWord = (cell: GridCell): boolean => typeof cell === 'string' && !looksLikeValue(cell) && !isMissingMark(cell);
  return rows[row].some((cell, j) => isWord(cell) && holdsNumbers(j));
}

/** Periods with nothing observed, as those that differences and lags leave, may come before the first number. */
function isUnobserved(cells: readonly GridCell[]): boolean {
  const isMarked = (cell: GridCell): boolean => looksLikeDate(cell) || /^(nan|#?n\/?a)$/i.test(cellText(cell));
  return (
    cells.some(isMarked) &&
    cells.every((cell) => isMissingMark(cell) || looksLikeDate(cell)) &&
    cells.some(isMissingMark)
  );
}

/** -1 if there are no numbers. */
function firstDataRow({ rows }: Grid): number {
  let first = rows.findIndex((row) => row.some(looksNumeric));
  if (first < 0) return first;
  if (rows.slice(0, first).every((row) => row.every(isBlank)) && headsNumbers(rows, first)) return first + 1;
  // A sheet's rows end at their last cell that is filled.
  const width = widthOf(rows);
  while (first > 0 && isUnobserved(Array.from({ length: width }, (_, j) => rows[first - 1][j] ?? ''))) first--;
  return first;
}

function readmatrix([name, ...args]: Value[], _: number, runtime: Runtime): Value {
  const { grid, placed } = selectedGrid(runtime, name, namedOptions('readmatrix', args, [...COMMON, ...MISSING]));
  const rows = rowsFrom(grid, placed ? 0 : firstDataRow(grid));
  const reader = numberReader(runtime, grid, rows);
  const columns = Array.from({ length: widthOf(grid.rows) }, (_, j) => reader.column(j, `column ${j + 1}`));
  return matrixOfCells(
    [],
    { top: 0, left: 0, bottom: rows.length - 1, right: columns.length - 1 },
    (_, i, j) => columns[j][i],
  );
}

/** In a sheet, quotes and apostrophes are part of the text. */
function textOf({ delimiter }: Grid, cell: GridCell | undefined): string {
  if (typeof cell === 'string' && delimiter === undefined) return cell.trim();
  return typeof cell === 'object' ? formatPeriod({ frequency: DAILY, count: dateNumber(cell.date) }) : cellText(cell);
}

function readcell([name, ...args]: Value[], _: number, runtime: Runtime): Value {
  const { grid } = selectedGrid(runtime, name, namedOptions('readcell', args, COMMON));
  const typed = typedRows(grid);
  const kept = rowsFrom(grid, 0);
  const rows = kept.map((row) => typed[row]);
  const value = (cell: GridCell, i: number, j: number): Value =>
    cell === ''
      ? NaN
      : typeof cell === 'number' || typeof cell === 'boolean'
        ? cell
        : fromText(textOf(grid, grid.rows[kept[i]][j]));
  return cellArrayOfCells(rows, extentOf(rows), value);
}

/** The row of names, if there is one, and the first row of data. */
function tableStart(grid: Grid, placed: boolean, readsNames: Value | undefined): { header?: number; first: number } {
  const firstData = firstDataRow(grid);
  const above = grid.rows
    .slice(0, firstData < 0 ? 1 : firstData)
    .map((row) => row.filter((cell) => !isBlank(cell)).length);
  const widest = above.reduce((most, count) => Math.max(most, count), 1);
  const header = placed ? 0 : Math.max(0, above.indexOf(widest));
  const hasNames = readsNames === undefined ? above.includes(widest) : numberOr(readsNames, 1) !== 0;
  return hasNames ? { header, first: header + 1 } : { first: placed ? 0 : Math.max(0, firstData) };
}

function variableNames(grid: Grid, cells: readonly GridCell[], preserve: boolean): string[] {
  const unique = withoutRepeats(preserve ? String : validName, '_');
  return Array.from({ length: widthOf(grid.rows) }, (_, j) => unique(textOf(grid, cells[j]) || `Var${j + 1}`));
}

/** The times of a column whose texts are all dates in one form. */
function timesOf(runtime: Runtime, texts: readonly string[]): DateTime | undefined {
  const format = plainFormatOf(texts.find(Boolean) ?? '');
  if (format === undefined) return undefined;
  const times = Float64Array.from(texts, dateReader(format));
  if (times.some((time, i) => Number.isNaN(time) && texts[i])) return undefined;
  return new DateTime(runtime, new Tensor([texts.length, 1], times), format);
}

function readtable([name, ...args]: Value[], _: number, runtime: Runtime): Value {
  const options: Options = namedOptions('readtable', args, [...COMMON, ...MISSING, ...NAMING]);
  const choice = (option: string, known: readonly string[]): string =>
    toChoice('readtable', options.get(option) ?? fromText(known[0]), known);
  const { grid, placed } = selectedGrid(runtime, name, options);
  const { header, first } = tableStart(grid, placed, options.get('readvariablenames'));
  const rows = rowsFrom(grid, first);
  const preserve =
    choice('variablenamingrule', ['modify', 'preserve']) === 'preserve' ||
    numberOr(options.get('preservevariablenames'), 0) !== 0;
  const names = variableNames(grid, header === undefined ? [] : (grid.rows[header] ?? []), preserve);
  const reader = numberReader(runtime, grid, rows);
  const texts = (j: number): string[] => rows.map((row) => textOf(grid, grid.rows[row][j]));
  const columns = names.map((variable, j) => {
    const cells = rows.map((row) => grid.rows[row][j] ?? '').filter((cell) => !isMissingMark(cell));
    const numeric = cells.filter((cell) => looksNumeric(cell) || typeof cell === 'boolean');
    if (2 * numeric.length >= cells.length) return columnVector(reader.column(j, variable));
    const times = choice('datetimetype', ['datetime', 'text']) === 'datetime' && timesOf(runtime, texts(j));
    if (times) return times;
    return choice('texttype', ['char', 'string']) === 'char'
      ? textColumn(texts(j))
      : new StringArray([rows.length, 1], texts(j));
  });
  if (!numberOr(options.get('readrownames'), 0)) return new MatlabTable(runtime, names, columns);
  return new MatlabTable(runtime, names.slice(1), columns.slice(1), texts(0));
}

export const READ_TABLES: Signatures = {
  readmatrix: [1, MANY, readmatrix],
  readcell: [1, MANY, readcell],
  readtable: [1, MANY, readtable],
};
