/** MATLAB's older functions for tables of numbers in text files. */
import { InputError } from '../diagnostics/errors.js';
import { parseDelimited } from '../io/data/delimited.js';
import { type CellRange, WHOLE_SHEET, cellError, cropGrid, isBlank, parseRange } from '../io/data/grid.js';
import { isWorkbook } from '../io/data/workbook.js';
import { requireFile } from '../io/find-file.js';
import { isMatFile, readMatFile } from '../io/mat/read.js';
import { baseName } from '../io/paths.js';
import { decodeText } from '../io/text.js';
import { indexArray } from '../matlab/arrays/indexing.js';
import { COLON } from '../matlab/arrays/subscripts.js';
import { MANY, type Signatures, given, namedOptions, numberOr, toCount } from '../matlab/builtins/signature.js';
import {
  charRows,
  dimsOf,
  fromText,
  isChar,
  isEmpty,
  isText,
  numel,
  struct,
  textColumn,
  toMatrix,
  toText,
  toVector,
} from '../matlab/convert.js';
import { expandEscapes, formatText } from '../matlab/format/sprintf.js';
import type { Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';
import {
  type Rows,
  boundsOf,
  cellArrayOfCells,
  extentOf,
  matrixOfCells,
  parseNumber,
  storedNumber,
} from './cell-values.js';
import { outputArgument } from './folders.js';
import { openWorkbook, splitNumbersAndText, typedRows, withDatesAsText } from './spreadsheets.js';

const COMMA = fromText(',');

function delimiterArgument(value: Value | undefined): string | undefined {
  return given(value) ? expandEscapes(toText(value, 'the delimiter')) : undefined;
}

/** Offsets from 0, the corners `[top left bottom right]`, or a range such as B2..D9. */
function rangeArguments(args: readonly Value[]): CellRange {
  const range = args.length === 2 ? undefined : args.at(-1);
  if (range === undefined) {
    const [top = 0, left = 0] = args.map((offset) => toCount(offset, 'an offset'));
    return { ...WHOLE_SHEET, top, left };
  }
  if (isText(range)) return parseRange(toText(range));
  if (numel(range) === 1) return { ...WHOLE_SHEET, top: toCount(range, 'an offset') };
  if (numel(range) !== 4) throw new InputError('the range must be [top left bottom right]');
  const [top, left, bottom, right] = toVector(range);
  return { top, left, bottom, right };
}

/** An empty field is 0, as in MATLAB. */
function dlmread([name, delimiter, ...args]: Value[], _: number, runtime: Runtime): Value {
  const path = requireFile(runtime, toText(name, 'the file name'));
  const whole = parseDelimited(runtime.host.files.readText(path), baseName(path), delimiterArgument(delimiter));
  const grid = cropGrid(whole, rangeArguments(args));
  const rows = grid.rows.flatMap((cells, row) => {
    const numbers = cells.map((cell, column) => {
      const number = isBlank(cell) ? 0 : parseNumber(String(cell));
      if (number !== undefined) return number;
      throw cellError(
        grid,
        row,
        column,
        `"${String(cell)}" is not a number`,
        'give row and column offsets to pass names',
      );
    });
    return cells.length <= 1 && isBlank(cells[0]) ? [] : [isBlank(cells.at(-1)) ? numbers.slice(0, -1) : numbers];
  });
  return matrixOfCells(rows, extentOf(rows), (cell) => Number(cell));
}

function dlmwrite([name, data, ...args]: Value[], _: number, runtime: Runtime): undefined {
  const rest = args.filter((arg) => !(isText(arg) && toText(arg) === '-append'));
  const isPositional = rest.length > 0 && !(isText(rest[0]) && /^[a-z]{3}/i.test(toText(rest[0])));
  const positional = ['delimiter', 'roffset', 'coffset'] as const;
  const pairs = isPositional ? rest.flatMap((arg, i) => [fromText(positional[i] ?? ''), arg]) : rest;
  const options = namedOptions('dlmwrite', pairs, [...positional, 'precision', 'newline']);
  const delimiter = expandEscapes(toText(options.get('delimiter') ?? COMMA, 'the delimiter'));
  const precision = options.get('precision') ?? 5;
  const format = isText(precision) ? toText(precision) : `%.${toCount(precision, 'the precision')}g`;
  const lineEnd = toText(options.get('newline') ?? fromText('')) === 'pc' ? '\r\n' : '\n';

  const { rows, cols, data: numbers } = toMatrix(data, 'the data');
  const fields = isChar(data)
    ? charRows(data).map((row) => [...row])
    : Array.from({ length: rows }, (_, i) =>
        Array.from({ length: cols }, (_, j) => formatText(format, [numbers[i + j * rows]])),
      );
  const [down, across] = [
    toCount(options.get('roffset') ?? 0, 'roffset'),
    toCount(options.get('coffset') ?? 0, 'coffset'),
  ];
  const emptyRows = (delimiter.repeat(Math.max(0, across + cols - 1)) + lineEnd).repeat(down);
  const text = emptyRows + fields.map((row) => delimiter.repeat(across) + row.join(delimiter) + lineEnd).join('');
  runtime.host.files[rest.length < args.length ? 'append' : 'write'](outputArgument(runtime, name), text);
}

/** The numbers alone if there is no text; else `data` and `textdata`, with headers where they fit. */
function importedSheet(data: Value, textdata: Value): Map<string, Value> {
  const fields = new Map([
    ['data', data],
    ['textdata', textdata],
  ]);
  const [[rows, columns], [textRows, textColumns]] = [dimsOf(data), dimsOf(textdata)];
  if (isEmpty(textdata) || isEmpty(data)) fields.delete(isEmpty(textdata) ? 'textdata' : 'data');
  else if (textColumns === columns) fields.set('colheaders', indexArray(textdata, [textRows, COLON]));
  else if (textRows === rows) fields.set('rowheaders', indexArray(textdata, [COLON, textColumns]));
  return fields;
}

function importWorkbook(runtime: Runtime, path: string, bytes: Uint8Array): Value {
  const book = openWorkbook(runtime, path, bytes);
  const sheets = book.sheetNames.map((name): [string, Map<string, Value>] => {
    const grid = book.sheet(name);
    const { numbers, text } = splitNumbersAndText(withDatesAsText(runtime, grid.title, typedRows(grid)));
    return [name.replace(/\W/g, '').replace(/^(?![a-z])/i, 'x'), importedSheet(numbers, text)];
  });
  const filled = sheets.filter(([, fields]) => [...fields.values()].some((value) => !isEmpty(value)));
  const kinds = [...new Set(filled.flatMap(([, fields]) => [...fields.keys()]))];
  const gathered = kinds.map((kind): [string, Value] => {
    const parts = filled.flatMap(([name, fields]) =>
      [...fields].filter(([key]) => key === kind).map(([, value]) => [name, value] as const),
    );
    return [kind, sheets.length === 1 ? parts[0][1] : struct(parts)];
  });
  return gathered.length === 1 ? gathered[0][1] : struct(gathered);
}

function importText(
  text: string,
  title: string,
  delimiter: string | undefined,
  headerLines: Value | undefined,
): Value[] {
  const grid = parseDelimited(text, title, delimiter);
  const rows = typedRows(grid);
  const firstNumeric = rows.findIndex((row) => typeof row.findLast((cell) => cell !== '') === 'number');
  if (firstNumeric < 0) return [textColumn(text.split('\n').filter(Boolean)), fromText(''), 0];
  const header = numberOr(headerLines, firstNumeric, 'the number of header lines');
  const body: Rows = rows.slice(header).filter((row) => !row.every(isBlank));
  const { left, right } = boundsOf(body, (cell) => typeof cell === 'number');
  const data = matrixOfCells(body, { ...extentOf(body), left, right }, storedNumber);
  // Header lines above the last stay whole.
  const lines = text.split('\n', header).map((line, i) => (i === header - 1 ? grid.rows[i] : [line]));
  const texts = [...lines, ...(left > 0 ? body.map((row) => row.slice(0, left)) : [])];
  const fields = importedSheet(
    data,
    cellArrayOfCells(texts, extentOf(texts), (cell) => fromText(String(cell))),
  );
  return [fields.size === 1 ? data : struct(fields), fromText(grid.delimiter ?? ''), header];
}

function importdata([name, delimiter, headerLines]: Value[], _: number, runtime: Runtime): Value | Value[] {
  const path = requireFile(runtime, toText(name, 'the file name'));
  const bytes = runtime.host.files.readBytes(path);
  if (isWorkbook(bytes)) return importWorkbook(runtime, path, bytes);
  if (!isMatFile(bytes))
    return importText(decodeText(bytes), baseName(path), delimiterArgument(delimiter), headerLines);
  const variables = readMatFile(runtime, path);
  return variables.size === 1 ? [...variables.values()] : struct(variables);
}

export const NUMERIC_TEXT: Signatures = {
  dlmread: [1, 5, dlmread],
  csvread: [1, 4, ([name, ...args], nargout, runtime) => dlmread([name, COMMA, ...args], nargout, runtime)],
  dlmwrite: [2, MANY, dlmwrite],
  csvwrite: [
    2,
    4,
    ([name, data, ...args], nargout, runtime) => dlmwrite([name, data, COMMA, ...args], nargout, runtime),
  ],
  importdata: [1, 3, importdata],
};
