/** `writematrix`, `writecell` and `writetable`, for text files and workbooks alike. */
import { InputError } from '../diagnostics/errors.js';
import { csvField } from '../io/csv.js';
import { parseRange } from '../io/data/grid.js';
import { WORKBOOK_EXTENSIONS } from '../io/data/workbook.js';
import { extensionOf } from '../io/paths.js';
import { MANY, type Signatures, namedOptions, numberOr, toChoice } from '../matlab/builtins/signature.js';
import { describe, fromText, toText } from '../matlab/convert.js';
import { formatNumber } from '../matlab/format/sprintf.js';
import { MatlabTable } from '../matlab/objects/table.js';
import type { Builtin, Runtime } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';
import { type OutputCell, rowsOfValue } from './cell-values.js';
import { outputArgument } from './folders.js';
import { delimiterOption } from './read-tables.js';
import { sheetArgument, writeSheet } from './spreadsheets.js';

const COMMON = ['sheet', 'range', 'delimiter', 'writemode', 'quotestrings', 'filetype', 'useexcel'] as const;

type Options = ReadonlyMap<string, Value>;

function fieldText(cell: OutputCell, delimiter: string, alwaysQuote: boolean): string {
  if (typeof cell !== 'string') return cell === null ? '' : formatNumber('%.15g', Number(cell));
  return csvField(cell, delimiter, alwaysQuote);
}

function writeRows(command: string, runtime: Runtime, name: Value, rows: OutputCell[][], options: Options): undefined {
  const { files } = runtime.host;
  const path = outputArgument(
    runtime,
    extensionOf(toText(name, 'the file name')) ? name : fromText(`${toText(name)}.txt`),
  );
  const mode = (known: readonly string[]): string =>
    toChoice(command, options.get('writemode') ?? fromText(known[0]), known);
  if (WORKBOOK_EXTENSIONS.includes(extensionOf(path))) {
    const replaces = mode(['inplace', 'replacefile']) === 'replacefile';
    const range = options.get('range');
    const cells = range === undefined ? undefined : parseRange(toText(range, 'the range'));
    return void writeSheet(runtime, path, rows, sheetArgument(options.get('sheet')), cells, replaces);
  }
  const delimiter = delimiterOption(options.get('delimiter')) ?? ',';
  const alwaysQuote = numberOr(options.get('quotestrings'), 0, 'QuoteStrings') !== 0;
  const text = rows
    .map((row) => `${row.map((cell) => fieldText(cell, delimiter, alwaysQuote)).join(delimiter)}\n`)
    .join('');
  files[mode(['overwrite', 'append']) === 'append' ? 'append' : 'write'](path, text);
}

function arrayWriter(command: string): Builtin {
  return ([data, name, ...args], _, runtime) =>
    writeRows(command, runtime, name, rowsOfValue(data), namedOptions(command, args, COMMON));
}

function writetable([table, name, ...args]: Value[], _: number, runtime: Runtime): undefined {
  if (!(table instanceof MatlabTable)) throw new InputError(`writetable needs a table, not ${describe(table)}`);
  const options = namedOptions('writetable', args, [...COMMON, 'writevariablenames', 'writerownames']);
  const blocks = table.columns.map(rowsOfValue);
  const header: OutputCell[] = table.names.flatMap((variable, j) =>
    blocks[j][0]?.length > 1 ? blocks[j][0].map((_, k) => `${variable}_${k + 1}`) : [variable],
  );
  const rows = Array.from({ length: table.height }, (_, i) => blocks.flatMap((block) => block[i]));
  if (numberOr(options.get('writerownames'), 0) && table.rowNames.length > 0) {
    header.unshift('Row');
    rows.forEach((row, i) => row.unshift(table.rowNames[i]));
  }
  const appends = toText(options.get('writemode') ?? fromText('')).toLowerCase() === 'append';
  if (numberOr(options.get('writevariablenames'), appends ? 0 : 1)) rows.unshift(header);
  return writeRows('writetable', runtime, name, rows, options);
}

export const WRITE_TABLES: Signatures = {
  writematrix: [2, MANY, arrayWriter('writematrix')],
  writecell: [2, MANY, arrayWriter('writecell')],
  writetable: [2, MANY, writetable],
};
