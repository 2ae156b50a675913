/** Functions that make one table of another. */
import { InputError } from '../../diagnostics/errors.js';
import { COLON, sequence } from '../arrays/subscripts.js';
import { MANY, type Signatures, namedOptions, toChoice } from '../builtins/signature.js';
import {
  columnVector,
  describe,
  dimsOf,
  fromText,
  isChar,
  isText,
  numel,
  rowVector,
  textColumn,
  toText,
  toTexts,
  toVector,
} from '../convert.js';
import type { Builtin, Runtime } from '../runtime.js';
import { Cell, StringArray, type Value } from '../values.js';
import { MatlabTable } from './table.js';

export function toTable(value: Value): MatlabTable {
  if (value instanceof MatlabTable) return value;
  throw new InputError(`a table was expected, not ${describe(value)}`);
}

/** The name of the caller's one variable that holds this very array, which is what MATLAB would name the column. */
export function nameInCaller({ current }: Runtime, value: Value): string | undefined {
  const holders = typeof value === 'object' ? current.names().filter((name) => current.get(name) === value) : [];
  return holders.length === 1 ? holders[0] : undefined;
}

const addvars: Builtin = ([value, ...args], _nargout, runtime) => {
  const table = toTable(value);
  const firstOption = args.findIndex((arg) => isChar(arg) && isText(arg));
  const added = firstOption < 0 ? args : args.slice(0, firstOption);
  const options = namedOptions('addvars', args.slice(added.length), ['newvariablenames', 'before', 'after']);
  const chosen = options.get('newvariablenames');
  const names = chosen
    ? toTexts(chosen, 'NewVariableNames')
    : added.map((column, k) => nameInCaller(runtime, column) ?? `Var${table.names.length + k + 1}`);
  const neighbour = options.get('before') ?? options.get('after');
  const at = neighbour
    ? table.names.indexOf(table.part([COLON, neighbour]).names[0]) + +options.has('after')
    : table.names.length;
  return new MatlabTable(
    runtime,
    table.names.toSpliced(at, 0, ...names),
    table.columns.toSpliced(at, 0, ...added),
    table.rowNames,
  );
};

const renamevars: Builtin = ([value, variables, newNames], _nargout, runtime) => {
  const table = toTable(value);
  const [old, given] = [table.part([COLON, variables]).names, toTexts(newNames, 'the new names')];
  if (old.length !== given.length) throw new InputError(`${given.length} new names for ${old.length} variables`);
  return new MatlabTable(
    runtime,
    table.names.map((name) => given[old.indexOf(name)] ?? name),
    table.columns,
    table.rowNames,
  );
};

const varfun: Builtin = ([callee, value, ...args], _nargout, runtime) => {
  const options = namedOptions('varfun', args, ['inputvariables', 'outputformat']);
  const { names, columns } = toTable(value).part([COLON, options.get('inputvariables') ?? COLON]);
  const results = columns.map((column) => runtime.call(callee, [column], 1)[0]);
  const format = toChoice('varfun', options.get('outputformat') ?? fromText('table'), ['table', 'uniform', 'cell']);
  if (format === 'cell') return new Cell([1, results.length], results);
  if (format === 'uniform') return runtime.call('horzcat', results, 1);
  const name = toText(runtime.call('func2str', [callee], 1)[0]);
  return new MatlabTable(
    runtime,
    names.map((each) => `${name.startsWith('@') ? 'Fun' : name}_${each}`),
    results,
  );
};

/** `sortrows(table, variables, directions)`: a stable sort by each variable, from the last. */
export function sortTable(runtime: Runtime, [value, variables, directions]: Value[]): Value[] {
  const table = toTable(value);
  const isNumeric =
    variables !== undefined && !isChar(variables) && !(variables instanceof Cell || variables instanceof StringArray);
  const signed = isNumeric ? toVector(variables) : [];
  const byName = variables !== undefined && isText(variables) && /^Row(Names)?$/.test(toText(variables));
  const keys = byName
    ? [textColumn(table.rowNames)]
    : table.part([COLON, isNumeric ? rowVector(Array.from(signed, Math.abs)) : (variables ?? COLON)]).columns;
  const words = directions === undefined ? [] : toTexts(directions, 'the directions');
  const order = keys.reduceRight<Value>(
    (rows, key, k) => {
      const direction = fromText(words[k] ?? words[0] ?? (signed[k] < 0 ? 'descend' : 'ascend'));
      const [column] = new MatlabTable(runtime, ['key'], [key]).part([rows, COLON]).columns;
      const [, moved] = runtime.call(
        dimsOf(column)[1] === 1 && !(column instanceof Cell) ? 'sort' : 'sortrows',
        [column, direction],
        2,
      );
      return columnVector(toVector(moved).map((i) => toVector(rows)[i - 1]));
    },
    columnVector(sequence(table.height).map((i) => i + 1)),
  );
  return [table.part([order, COLON]), order];
}

/** `rmmissing(table)`: without the rows in which a number, a time or a text is missing. */
export function completeRows(runtime: Runtime, table: MatlabTable): Value[] {
  const missing = new Set<number>();
  for (const column of table.columns) {
    const marks =
      column instanceof Cell
        ? column.items.map((item) => +(numel(item) === 0))
        : column instanceof StringArray
          ? []
          : toVector(runtime.call('ismissing', [column], 1)[0]);
    marks.forEach((mark, at) => mark && missing.add(at % table.height));
  }
  const rows = sequence(table.height);
  const [removed] = runtime.call('logical', [columnVector(rows.map((i) => +missing.has(i)))], 1);
  return [table.part([columnVector(rows.flatMap((i) => (missing.has(i) ? [] : i + 1))), COLON]), removed];
}

export const TABLE_EDITING: Signatures = {
  addvars: [2, MANY, addvars],
  renamevars: [3, 3, renamevars],
  varfun: [2, MANY, varfun],
};
