/** dyntable and dyn_latex_table, with which scripts make tables like Dynare's own. */
import { sessionOf } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import { given, type Signatures, toCount } from '../../matlab/builtins/signature.js';
import { fieldAt, toMatrix, toText, toTexts, toVector } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { Label, Table } from '../../report/table.js';

const MOST_DECIMALS = 20;

/** From (title, headers, labels, values, label_width, value_width, decimals, extra_header). Widths fit the contents. */
function tableOf(name: string, args: readonly Value[], label: (text: string) => Label): Table {
  if (args.length < 7)
    throw new InputError(`${name} needs a title, headers, labels, values, two widths and a precision`);
  const [title, headers, labels, values, , , decimals, extra] = args;
  const matrix = toMatrix(values, 'the values');
  const names = toTexts(labels, 'the labels');
  if (names.length < matrix.rows) throw new InputError(`${name} has ${names.length} label(s) for ${matrix.rows} rows`);
  const headings = toTexts(headers, 'the headers');
  // The first header stands over the labels, if there is one to spare.
  const corner = headings.length > matrix.cols ? headings.shift() : '';
  return {
    title: toText(title, 'the title'),
    corner,
    columns: headings.map(label),
    rows: names.slice(0, matrix.rows).map((text, i) => ({ label: label(text), cells: matrix.row(i) })),
    format: `%.${Math.min(toCount(decimals, 'the precision'), MOST_DECIMALS)}f`,
    note: given(extra) && name === 'dyntable' ? toTexts(extra, 'the extra header').join('\n') : undefined,
  };
}

/** The arguments after the leading `M_` and `options_`, of which each version of Dynare passes a different number. */
function afterStructs(args: readonly Value[]): Value[] {
  return args.slice(args.findIndex((arg) => !(arg instanceof Struct)));
}

const dyntable: Builtin = (args, _count, runtime) => {
  const table = tableOf('dyntable', afterStructs(args), (text) => ({ text }));
  const options = args[0] instanceof Struct ? args[0] : runtime.getGlobal('options_');
  const silent = toVector(fieldAt(options, ['noprint']) ?? 0, 'options_.noprint').some((flag) => flag !== 0);
  if (!silent) sessionOf(runtime, 'dyntable').showTable(table);
  return undefined;
};

const dynLatexTable: Builtin = (args, _count, runtime) => {
  const [title, fileName, ...rest] = afterStructs(args);
  const table = tableOf('dyn_latex_table', [title, ...rest], (text) => ({ text, tex: text.trim() }));
  sessionOf(runtime, 'dyn_latex_table').writeLatexTable(toText(fileName, 'the name of the table'), table);
  return undefined;
};

export const TABLE_FUNCTIONS: Signatures = {
  dyntable: [7, 9, dyntable],
  dyn_latex_table: [8, 11, dynLatexTable],
};
