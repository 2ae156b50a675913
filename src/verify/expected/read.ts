/** From the text of an expected file to its rows. A row that cannot be read is kept, with the reason. */
import { InputError } from '../../diagnostics/errors.js';
import { isBlank } from '../../io/data/grid.js';
import { NumberReader, looksNumeric } from '../../io/data/numbers.js';
import { type Claim, type Tolerance, halfUnitOf } from './claim.js';
import { type Query, keyOf, parseDefines, parseOccasion, parseQuantity, reasonOf } from './query.js';
import { type Cells, type ExpectedTable, cellsOf, parseTable } from './table.js';

export interface Check {
  readonly query: Query;
  readonly defines: readonly string[];
  readonly published: Claim;
  /** The value that a known gap is held to, in place of the published one. */
  readonly reference?: Claim;
  readonly tolerance?: Tolerance;
}

export interface ExpectedRow {
  /** From 1, as a spreadsheet counts. */
  readonly line: number;
  readonly cells: Cells;
  readonly check: Check | { readonly problem: string };
}

export interface ExpectedFile {
  readonly rows: readonly ExpectedRow[];
  readonly warnings: readonly string[];
}

const NUMERIC_COLUMNS = ['published', 'reference', 'tolerance'] as const;
type Numbers = Partial<Record<(typeof NUMERIC_COLUMNS)[number], number>>;

const TRUTH = new Map([
  ['yes', 1],
  ['true', 1],
  ['no', 0],
  ['false', 0],
]);
const PERCENT = /\s*%$/;

export function parseExpected(text: string, title: string): ExpectedFile {
  const table = parseTable(text, title);
  if (table.rows.length === 0) throw new InputError(`${title} has no rows`);
  const numbers = readNumbers(table);
  const rows = table.rows.map((row): ExpectedRow => {
    const known = { line: row + 1, cells: cellsOf(table, row) };
    try {
      if (!table.grid.rows[row].slice(table.width).every(isBlank))
        throw new InputError('the row has more cells than the header', { hint: 'put quotes round a text with commas' });
      return { ...known, check: parseCheck(known.cells, numbers.get(row) ?? {}) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...known, check: { problem: reasonOf(error) } };
    }
  });
  return { rows, warnings: table.ignoredColumns.map((name) => `the column '${name}' is ignored`) };
}

/** Numbers are read a column at a time: the other cells tell whether the comma of 1,234 is a decimal mark. */
function readNumbers(table: ExpectedTable): Map<number, Numbers> {
  const texts = table.grid.rows.map((_, row) => {
    const cells = cellsOf(table, row);
    return NUMERIC_COLUMNS.map((name) => cells[name].replace(PERCENT, ''));
  });
  const place = (row: number): string => `row ${row + 1}`;
  const grid = { ...table.grid, rows: texts, place };
  const numbers = new Map<number, Numbers>(table.rows.map((row) => [row, {}]));
  NUMERIC_COLUMNS.forEach((name, column) => {
    const rows = table.rows.filter((row) => looksNumeric(texts[row][column]));
    const values = new NumberReader(grid, rows, () => {}).column(column, name);
    rows.forEach((row, k) => Object.assign(numbers.get(row) as Numbers, { [name]: values[k] }));
  });
  return numbers;
}

function parseCheck(cells: Cells, numbers: Numbers): Check {
  const quantity = parseQuantity(cells.quantity);
  const claimIn = (column: 'published' | 'reference'): Claim => {
    if (PERCENT.test(cells[column]) && quantity !== 'variance_share')
      throw new InputError(`'${cells[column]}' may mean a percentage or a fraction`, { hint: "use the model's units" });
    return parseClaim(cells[column], numbers[column], column);
  };
  const published = claimIn('published');
  const reference = cells.reference === '' ? undefined : claimIn('reference');
  if (reference && cells.note === '') throw new InputError('a row with a reference needs a note that says why');
  const tolerance = parseTolerance(cells.tolerance, numbers.tolerance);
  if (tolerance?.isRelative && (reference ?? published).kind === 'sign')
    throw new InputError('a sign cannot have a tolerance in percent');
  const query = { quantity, variable: cells.variable, detail: cells.detail, after: parseOccasion(cells.run, quantity) };
  return { query, defines: parseDefines(cells.defines), published, reference, tolerance };
}

function parseClaim(text: string, value: number | undefined, column: string): Claim {
  if (value !== undefined && Number.isFinite(value))
    return { kind: 'number', value, halfUnit: halfUnitOf(text, value) };
  if (text === '+') return { kind: 'sign', sign: 1 };
  if (/^[-−–]$/.test(text)) return { kind: 'sign', sign: -1 };
  const truth = TRUTH.get(keyOf(text));
  if (truth !== undefined) return { kind: 'number', value: truth, halfUnit: 0 };
  throw new InputError(text === '' ? `the ${column} value is missing` : `'${text}' is not a number, a sign, yes or no`);
}

function parseTolerance(text: string, value: number | undefined): Tolerance | undefined {
  if (text === '') return undefined;
  if (value === undefined || !Number.isFinite(value) || value < 0)
    throw new InputError(`the tolerance must be a number that is not negative, not '${text}'`);
  const isRelative = PERCENT.test(text);
  return { size: isRelative ? value / 100 : value, isRelative };
}
