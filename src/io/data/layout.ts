/** Finds the table in a grid: its row of names and its rows of observations, among titles, notes and empty rows. */
import { InputError } from '../../diagnostics/errors.js';
import { looksLikeDate } from './date-column.js';
import { BLANKS } from './delimited.js';
import { type Grid, type GridCell, cellError, cellText, isBlank } from './grid.js';
import { isMissingMark, looksLikeValue, looksNumeric } from './numbers.js';

type SheetRow = readonly GridCell[];

export interface TableLayout {
  /** One for each column; empty where it has none. */
  readonly names: readonly string[];
  /** -1 if there is no row of names. */
  readonly headerRow: number;
  readonly dataRows: readonly number[];
}

/** How far down a row of names is looked for. */
const DEEPEST_HEADER = 200;

export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

function filled(row: SheetRow): GridCell[] {
  return row.filter((cell) => !isBlank(cell));
}

function isComment(row: SheetRow): boolean {
  return /^(#(?![A-Z/]+\d?[!?]?$)|%|\/\/|```)/.test(cellText(row[0]));
}

function namesOf(row: SheetRow): string[] {
  const names = row.map(cellText);
  // NumPy and MATLAB users write the names as a comment.
  if (isComment(row)) names[0] = names[0].replace(/^[#%/]+\s*/, '');
  return names;
}

/** How many of `wanted` the best row holds, and which row that is. The wider wins a tie, as a title is narrow. */
export function findHeader(grid: Grid, wanted: readonly string[]): { row: number; found: number } {
  let best = { row: -1, found: 0, width: 0 };
  grid.rows.slice(0, DEEPEST_HEADER).forEach((cells, row) => {
    const names = new Set(namesOf(cells).map(foldName));
    const found = wanted.filter((name) => names.has(foldName(name))).length;
    const width = filled(cells).length;
    if (found > best.found || (found > 0 && found === best.found && width > best.width)) best = { row, found, width };
  });
  return best;
}

function holdsData(row: SheetRow): boolean {
  const cells = filled(row);
  if (cells.length === 0 || isComment(row)) return false;
  return cells.some(looksLikeValue) || cells.every((cell) => isMissingMark(cell) || looksLikeDate(cell));
}

/** With no names to look for: the first of the widest rows above the numbers. */
function guessHeader({ rows }: Grid): number {
  const width = rows.slice(0, DEEPEST_HEADER).reduce((widest, row) => Math.max(widest, filled(row).length), 0);
  const firstData = rows.findIndex(
    (row) => holdsData(row) && (width <= 2 || 2 * filled(row).length > width || looksLikeDate(row[0])),
  );
  const widths = rows.slice(0, firstData < 0 ? 1 : firstData).map((row) => filled(row).length);
  const widest = widths.reduce((most, count) => Math.max(most, count), 1);
  return widest === 1 ? widths.lastIndexOf(1) : widths.indexOf(widest);
}

export function findLayout(grid: Grid, wanted: readonly string[], warn: (message: string) => void): TableLayout {
  const { rows } = grid;
  const match = findHeader(grid, wanted);
  const headerRow = match.found > 0 ? match.row : guessHeader(grid);
  const names = headerRow < 0 ? [] : namesOf(rows[headerRow]);
  if (grid.delimiter === BLANKS && names[0] === '') names.shift();

  const candidates = rows.map((_, row) => row).filter((row) => row > headerRow && !isComment(rows[row]));
  // Units and descriptions may stand under the names, and notes under the numbers.
  const first = candidates.findIndex((row) => startsObservations(grid, row));
  const last = candidates.findLastIndex((row) => !isNote(rows[row], names.length));
  const body = first < 0 ? [] : candidates.slice(first, last + 1);
  const dataRows = body.filter((row) => !rows[row].every(isBlank) || grid.continuesBeside?.(row));
  if (dataRows.length === 0) throw new InputError(`${grid.title} holds no observations`);

  if (hasRowLabels(grid, names, dataRows)) names.unshift('');
  const layout = { names, headerRow, dataRows };
  if (headerRow >= 0 && grid.delimiter !== undefined) checkRowLengths(grid, layout, warn);
  if (headerRow >= 0) checkSkippedRows(grid, layout, warn);
  return layout;
}

function isDashes(row: SheetRow): boolean {
  return filled(row).length > 0 && filled(row).every((cell) => /^[-–—]+$/.test(cellText(cell)));
}

/** A row of dashes under the names is a rule, or says that there are no units. */
function startsObservations({ rows, continuesBeside }: Grid, row: number): boolean {
  if (rows[row].every(isBlank)) return continuesBeside?.(row) === true;
  return looksLikeDate(rows[row][0] ?? '') || (holdsData(rows[row]) && !isDashes(rows[row]));
}

function isNote(row: SheetRow, tableWidth: number): boolean {
  const cells = filled(row);
  if (cells.length === 0) return true;
  const startsWithWords = /\p{L}{2}|^\*/u.test(cellText(cells[0])) && !holdsData([cells[0]]);
  if (tableWidth === 1) return startsWithWords && /[\s:]/.test(cellText(cells[0]));
  return (
    startsWithWords &&
    (!cells.some(looksLikeValue) || /^(source|note|total|sum|mean|average)s?\b/i.test(cellText(cells[0])))
  );
}

/** R and pandas can leave out the name of a first column that only labels the rows. */
function hasRowLabels({ rows, delimiter }: Grid, names: readonly string[], dataRows: readonly number[]): boolean {
  if (delimiter === undefined || names.length === 0) return false;
  const start = Number(rows[dataRows[0]][0]);
  return (
    dataRows.every((row, i) => {
      const [label] = rows[row];
      const isLabel = Number(label) === start + i || (!looksNumeric(label) && looksLikeDate(label));
      return isLabel && rows[row].length === names.length + 1;
    }) && dataRows.some((row) => !isBlank(rows[row].at(-1)))
  );
}

/** A row with a field too many or too few may have its values under the wrong names. */
function checkRowLengths(grid: Grid, { names, dataRows }: TableLayout, warn: (message: string) => void): void {
  const named = names.findLastIndex((name) => name !== '') + 1;
  const long = dataRows.find((row) => !grid.rows[row].slice(names.length).every(isBlank));
  if (long !== undefined) {
    const message = `the row has ${grid.rows[long].length} fields, but there are ${names.length} names`;
    throw cellError(grid, long, names.length, message, 'name every column, and quote a field that holds the delimiter');
  }
  const short = dataRows.find((row) => grid.rows[row].length < named);
  if (short === undefined) return;
  const { length } = grid.rows[short];
  const message = `the row has ${length} fields, but there are ${named} names`;
  if (grid.delimiter === BLANKS) throw cellError(grid, short, length, message, 'write NaN for a missing value');
  warn(`${grid.title}, ${grid.place(short, length)}: ${message}; the last values are taken as missing`);
}

/** Without dates, a row that is empty or all dashes may be a spacer, or a period with nothing observed. */
function checkSkippedRows(
  grid: Grid,
  { names, headerRow, dataRows }: TableLayout,
  warn: (message: string) => void,
): void {
  const { rows } = grid;
  const skipped = dataRows
    .filter(
      (row, i) => row - (dataRows[i - 1] ?? headerRow) > 1 && (rows[row - 1].every(isBlank) || isDashes(rows[row - 1])),
    )
    .map((row) => row - 1);
  const isDoubleSpaced = skipped.length > 2 && skipped.length >= dataRows.length - 1;
  const isDated = dataRows.every((row) => looksLikeDate(rows[row][0] ?? ''));
  if (skipped.length === 0 || isDoubleSpaced || isDated) return;
  const advice = 'write NaN there if it is a period without observations';
  const inside = skipped.find((row) => row > dataRows[0]);
  if (inside !== undefined && filled(names).length === 1) {
    throw cellError(grid, inside, 0, 'an empty row among the observations', `${advice}, or else delete it`);
  }
  warn(`${grid.title}, ${grid.place(skipped[0], 0)}: a row without values is skipped; ${advice}`);
}
