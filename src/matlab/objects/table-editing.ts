/** Functions that make one table of another. */
import { InputError } from '../../diagnostics/errors.js';
import { COLON } from '../arrays/subscripts.js';
import { MANY, type Signatures, namedOptions, toChoice } from '../builtins/signature.js';
import { fromText, isChar, isText, toText, toTexts } from '../convert.js';
import type { Builtin, Runtime } from '../runtime.js';
import { Cell, type Value } from '../values.js';
import { MatlabTable, toTable } from './table.js';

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

export const TABLE_EDITING: Signatures = {
  addvars: [2, MANY, addvars],
  renamevars: [3, 3, renamevars],
  varfun: [2, MANY, varfun],
};
