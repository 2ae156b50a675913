/** Text tables: CSV with commas or semicolons, TSV, and columns set off by blanks. */
import Papa from 'papaparse';
import { InputError } from '../../diagnostics/errors.js';
import type { Grid } from './grid.js';

export const BLANKS = ' ';

/** In the order of trust: a comma may also be a decimal mark, and a blank may be padding. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 500;

export function parseDelimited(contents: string, title: string, chosenDelimiter?: string): Grid {
  // Excel's way to name the delimiter. The line stays, empty, so that rows keep their numbers.
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(contents);
  const text = contents.slice(declared?.[0].length ?? 0);
  if (text.includes('\0')) throw new InputError(`${title} is not a text file`);
  const delimiter = chosenDelimiter ?? declared?.[1] ?? detectDelimiter(text);
  const rows = delimiter === BLANKS ? text.split('\n').map(splitAtBlanks) : splitFields(text, delimiter, title);
  while (rows.length > 0 && rows[rows.length - 1].length <= 1 && !rows[rows.length - 1][0]) rows.pop();
  return { title, rows, delimiter, place: (row, column) => `row ${row + 1}, column ${column + 1}` };
}

function splitAtBlanks(line: string): string[] {
  return (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'));
}

function splitFields(text: string, delimiter: string, title: string): string[][] {
  // A quote opens a field only at its very start, but people type a blank after the delimiter.
  const tight = text.replace(/"[^"]*"|(?<=^|[,;|\t]) +(?=")/gm, (match) => (match[0] === '"' ? match : ''));
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes');
  if (unclosed) throw new InputError(`${title}, row ${(unclosed.row ?? 0) + 1}: a quotation mark is never closed`);
  const misquoted = new Set(errors.flatMap(({ code, row }) => (code === 'InvalidQuotes' ? [row] : [])));
  data.forEach((fields, row) => {
    const column = fields.findIndex(
      (field, j) =>
        (misquoted.has(row) && (field.includes('\n') || field.includes(`${delimiter}"`))) ||
        holdsRows(field, j, fields.length, delimiter),
    );
    if (column < 0) return;
    throw new InputError(
      `${title}, row ${row + 1}, column ${column + 1}: a quotation mark is not closed, and takes in the data after it`,
      { hint: 'close or delete the quotation mark; inside a quoted text, write it twice' },
    );
  });
  return data;
}

/**
 * Two stray quotation marks make one valid field of all that lies between them. Its lines then fit the table: the first
 * ends a row, the last starts one, and they hold numbers.
 */
function holdsRows(field: string, column: number, width: number, delimiter: string): boolean {
  if (!field.includes('\n')) return false;
  const lines = field.split('\n').map((line) => line.split(delimiter));
  const fits = lines[0].length === width - column && lines[lines.length - 1].length === column + 1;
  return fits && lines.flat().some((text) => /^\s*[-+]?[\d.,]*\d(e[-+]?\d+)?\s*$/i.test(text));
}

function detectDelimiter(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, 'x')
    .split('\n', SAMPLE_LINES)
    .map((line) => line.replace(/\t*([,;])\t*/g, '$1'))
    .filter((line) => line.trim() && !/^\s*[#%](?!N\/?A)/.test(line));
  const withDigits = lines.filter((line) => /\d/.test(line));
  const sample = withDigits.length > 0 ? withDigits : lines;
  const isCommon = (pattern: (line: string) => boolean): boolean => 2 * sample.filter(pattern).length >= sample.length;
  const found = DELIMITERS.find((delimiter) => isCommon((line) => line.trim().includes(delimiter)));
  if (found && !(found === ',' && commasAreDecimal(lines))) return found;
  if (isCommon((line) => /\S\s+\S/.test(line))) return BLANKS;
  return found ? ';' : ',';
}

/** A header without a comma above lines such as `0,25` or `0,25  1,5`. */
function commasAreDecimal(lines: readonly string[]): boolean {
  const withComma = lines.filter((line) => line.includes(','));
  const isDecimalLine = (line: string): boolean =>
    line
      .trim()
      .split(/\s+/)
      .every((word) => !word.includes(',') || /^[-+−]?\d+,\d+(e[-+]?\d+)?$/i.test(word));
  return /\p{L}/u.test(lines[0] ?? '') && !lines[0].includes(',') && withComma.every(isDecimalLine);
}
