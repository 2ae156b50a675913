/** The layout of an expected file: its header, and the text of each row by column. */
import { InputError } from '../../diagnostics/errors.js';
import { nearestName } from '../../diagnostics/nearest.js';
import { parseDelimited } from '../../io/data/delimited.js';
import { type Grid, cellText, isBlank } from '../../io/data/grid.js';
import { isQuantity, keyOf } from './query.js';

const REQUIRED = ['quantity', 'variable', 'detail', 'published'] as const;
const COLUMNS = [...REQUIRED, 'table', 'defines', 'run', 'tolerance', 'reference', 'note'] as const;

export type Column = (typeof COLUMNS)[number];
export type Cells = Readonly<Record<Column, string>>;

export interface ExpectedTable {
  readonly grid: Grid;
  readonly columns: ReadonlyMap<Column, number>;
  /** The number of columns that the header has. */
  readonly width: number;
  /** The rows that state a published value: not the header, comments or empty lines. */
  readonly rows: readonly number[];
  readonly ignoredColumns: readonly string[];
}

/** `#3` may be the name of a table, and `#N/A` or `#REF!` is a spreadsheet's error in a row that must fail. */
const COMMENT = /^[ \t]*#(?!\d|N\/A|[A-Z/0]+[!?]).*$/gm;

export function parseTable(contents: string, title: string): ExpectedTable {
  const text = contents.replace(COMMENT, '');
  const grid = parseDelimited(text, title, headerDelimiter(text));
  const keys = grid.rows.map((row) => row.map((cell) => keyOf(cellText(cell))));
  const header = keys.findIndex((row) => row.includes('quantity'));
  if (header < 0) throw new InputError(`${title} has no header with the columns ${REQUIRED.join(', ')}`);
  const names = keys[header];
  const columns = findColumns(names, title);
  const quantity = columns.get('quantity') as number;
  const makesClaim = (row: number): boolean =>
    row < header
      ? isQuantity(keys[row][quantity] ?? '')
      : keys[row].join() !== names.join() && !grid.rows[row].every(isBlank);
  return {
    grid,
    columns,
    width: names.length,
    rows: [...keys.keys()].filter(makesClaim),
    ignoredColumns: names.filter((name) => name !== '' && !columns.has(name as Column)),
  };
}

export function cellsOf({ grid, columns }: ExpectedTable, row: number): Cells {
  const entries = COLUMNS.map((name) => [name, cellText(grid.rows[row][columns.get(name) ?? -1])]);
  return Object.fromEntries(entries) as Cells;
}

/** The delimiter is guessed from the header alone, because details and notes are full of commas and semicolons. */
function headerDelimiter(text: string): string | undefined {
  const header = text.split('\n').find((line) => /quantity/i.test(line) && /published/i.test(line)) ?? '';
  const count = (delimiter: string): number => header.split(delimiter).length - 1;
  return [';', ',', '|', '\t'].find((delimiter) => count(delimiter) >= REQUIRED.length - 1);
}

function findColumns(names: readonly string[], title: string): Map<Column, number> {
  const columns = new Map<Column, number>();
  for (const column of COLUMNS.filter((each) => names.includes(each))) {
    if (names.indexOf(column) !== names.lastIndexOf(column))
      throw new InputError(`${title} has the column ${column} twice`);
    columns.set(column, names.indexOf(column));
  }
  // A misspelt heading is refused, because ignoring its column would change what is checked.
  const absent = COLUMNS.filter((column) => !columns.has(column));
  for (const name of names.filter((each) => !columns.has(each as Column))) {
    const meant = nearestName(name, absent);
    if (meant) throw new InputError(`${title} has a column '${name}'`, { hint: `did you mean '${meant}'?` });
  }
  const missing = REQUIRED.find((column) => !columns.has(column));
  if (missing) throw new InputError(`${title} has no column ${missing}`);
  return columns;
}
