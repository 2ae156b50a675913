/** Making tables, and taking them apart. */
import { InputError } from '../../diagnostics/errors.js';
import { indexArray } from '../arrays/indexing.js';
import { COLON, sequence } from '../arrays/subscripts.js';
import { MANY, family, namedOptions, numberOr, toSize, unsupportedOption } from '../builtins/signature.js';
import {
  EMPTY,
  describe,
  dimsOf,
  fromText,
  isChar,
  isText,
  numel,
  rowVector,
  struct,
  toText,
  toTexts,
} from '../convert.js';
import type { Builtin, BuiltinFamily, Runtime } from '../runtime.js';
import { Cell, Struct, type Value } from '../values.js';
import { TABLE_EDITING, nameInCaller } from './table-editing.js';
import { MatlabTable, toTable, variablesOfCell } from './table.js';

const DEFAULT_ROWS = 8;
const BLANK_COLUMNS = new Map(
  Object.entries({ double: 'zeros', logical: 'false', string: 'strings', cell: 'cell', datetime: 'NaT' }),
);

function makeTable(
  command: string,
  runtime: Runtime,
  columns: Value[],
  args: readonly Value[],
  names?: string[],
): MatlabTable {
  const options = namedOptions(command, args, ['variablenames', 'rownames']);
  const chosen = options.get('variablenames');
  const defaults = names ?? columns.map((_, j) => `Var${j + 1}`);
  const rowNames = toTexts(options.get('rownames') ?? EMPTY, 'RowNames');
  return new MatlabTable(
    runtime,
    chosen === undefined ? defaults : toTexts(chosen, 'VariableNames'),
    columns,
    rowNames,
  );
}

/** `table('Size', [rows, columns], 'VariableTypes', types, ...)` */
function blankTable(args: Value[], runtime: Runtime): MatlabTable {
  const options = namedOptions('table', args, ['size', 'variabletypes', 'variablenames', 'rownames']);
  const [rows, count] = toSize([options.get('size') ?? EMPTY]);
  const types = toTexts(options.get('variabletypes') ?? EMPTY, 'VariableTypes');
  if (types.length !== count) throw new InputError(`${types.length} types for a table of ${count} variables`);
  const columns = types.map((type) => {
    const maker = BLANK_COLUMNS.get(type);
    if (maker === undefined) throw unsupportedOption('table', type);
    return runtime.call(maker, [rows, 1], 1)[0];
  });
  const naming = [...options].filter(([name]) => name.endsWith('names'));
  return makeTable(
    'table',
    runtime,
    columns,
    naming.flatMap(([name, value]) => [fromText(name), value]),
  );
}

function table(args: Value[], _: number, runtime: Runtime): Value {
  const firstOption = args.findIndex((arg) => isChar(arg) && isText(arg));
  if (firstOption === 0 && toText(args[0]) === 'Size') return blankTable(args, runtime);
  if (firstOption === 0) throw unsupportedOption('table', toText(args[0]));
  const columns = firstOption < 0 ? args : args.slice(0, firstOption);
  const names = columns.map(
    (column, j) => (columns.indexOf(column) === j && nameInCaller(runtime, column)) || `Var${j + 1}`,
  );
  return makeTable('table', runtime, columns, args.slice(columns.length), names);
}

function fromArray(command: string, split: (array: Value) => Value[]): Builtin {
  return ([array, ...args], _, runtime) => {
    const columns = split(array);
    const stem = nameInCaller(runtime, array) ?? 'Var';
    return makeTable(
      command,
      runtime,
      columns,
      args,
      columns.map((_, j) => stem + (columns.length > 1 || stem === 'Var' ? j + 1 : '')),
    );
  };
}

function columnsOfArray(array: Value): Value[] {
  return sequence(dimsOf(array)[1]).map((j) => indexArray(array, [COLON, j + 1]));
}

function columnsOfCell(cell: Value): Value[] {
  if (!(cell instanceof Cell)) throw new InputError(`cell2table needs a cell, not ${describe(cell)}`);
  return variablesOfCell(cell);
}

function struct2table([value, ...args]: Value[], _: number, runtime: Runtime): Value {
  if (!(value instanceof Struct)) throw new InputError(`struct2table needs a struct, not ${describe(value)}`);
  const columns = [...value.fields.values()].map((items) =>
    numel(value) === 1 ? items[0] : variablesOfCell(new Cell([items.length, 1], items))[0],
  );
  return makeTable('struct2table', runtime, columns, args, [...value.fields.keys()]);
}

function entriesOf(column: Value): Value[] {
  return sequence(dimsOf(column)[0]).map((i) => {
    const entry = indexArray(column, [i + 1, COLON]);
    return entry instanceof Cell && entry.items.length === 1 ? entry.items[0] : entry;
  });
}

function table2cell([value]: Value[]): Value {
  const { dims, columns } = toTable(value);
  return new Cell(dims, columns.flatMap(entriesOf));
}

function table2struct([value, ...args]: Value[]): Value {
  const { names, columns, height } = toTable(value);
  if (numberOr(namedOptions('table2struct', args, ['toscalar']).get('toscalar'), 0)) {
    return struct(names.map((name, j) => [name, columns[j]] as const));
  }
  return new Struct([height, 1], new Map(names.map((name, j) => [name, entriesOf(columns[j])])));
}

function someRows(fromEnd: boolean): Builtin {
  return ([value, count]) => {
    const { height } = toTable(value);
    const taken = Math.min(height, numberOr(count, DEFAULT_ROWS, 'the number of rows'));
    return toTable(value).part([rowVector(sequence(taken).map((i) => i + 1 + (fromEnd ? height - taken : 0))), COLON]);
  };
}

function removevars([value, variables]: Value[]): Value {
  return toTable(value).write([{ kind: 'paren', args: [COLON, variables] }], EMPTY);
}

export const TABLES: BuiltinFamily = family('Tables', TABLE_EDITING, {
  table: [0, MANY, table],
  array2table: [1, MANY, fromArray('array2table', columnsOfArray)],
  cell2table: [1, MANY, fromArray('cell2table', columnsOfCell)],
  struct2table: [1, MANY, struct2table],
  table2array: [1, 1, ([value]) => toTable(value).toArray()],
  table2cell: [1, 1, table2cell],
  table2struct: [1, 3, table2struct],
  istable: [1, 1, ([value]) => value instanceof MatlabTable],
  head: [1, 2, someRows(false)],
  tail: [1, 2, someRows(true)],
  removevars: [2, 2, removevars],
});
