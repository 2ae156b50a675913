/** Variables to and from files. */
import { InputError, UnsupportedError } from '../diagnostics/errors.js';
import { requireFile } from '../io/find-file.js';
import { decodeMatFile, isMatFile, readMatFile } from '../io/mat/read.js';
import { encodeMatFile } from '../io/mat/write.js';
import { pathToWrite } from '../io/output-files.js';
import { baseName, extensionOf, stemOf } from '../io/paths.js';
import { decodeText } from '../io/text.js';
import { Matrix } from '../linalg/matrix.js';
import { MANY, type Signatures, unsupportedOption } from '../matlab/builtins/signature.js';
import { compilePattern } from '../matlab/builtins/text/pattern.js';
import { fromMatrix, numel, struct, toMatrix, toText } from '../matlab/convert.js';
import { formatNumber } from '../matlab/format/sprintf.js';
import { redirected } from '../matlab/redirections.js';
import type { Runtime } from '../matlab/runtime.js';
import { Struct, type Value } from '../matlab/values.js';
import { parseNumber } from './cell-values.js';
import { hasWildcard, wildcardPattern } from './wildcards.js';

type Variables = Map<string, Value>;

const FORMAT_FLAGS = [
  '-mat',
  '-v4',
  '-v6',
  '-v7',
  '-v7.3',
  '-6',
  '-7',
  '-mat-binary',
  '-mat7-binary',
  '-binary',
  '-float-binary',
  '-hdf5',
  '-float-hdf5',
  '-text',
  '-zip',
  '-z',
];

/** The words of a call, apart from its flags. The words after -regexp are regular expressions. */
class Words {
  readonly flags = new Set<string>();
  readonly names: string[] = [];
  private readonly expressions: RegExp[] = [];

  constructor(command: string, args: readonly Value[], known: readonly string[]) {
    for (const word of args.map((arg) => toText(arg, `an argument of ${command}`))) {
      if (!word.startsWith('-')) {
        if (this.flags.has('-regexp')) this.expressions.push(compilePattern(word, '').regExp);
        else this.names.push(word);
      } else if (word === '-regexp' || known.includes(word.toLowerCase())) this.flags.add(word.toLowerCase());
      else throw unsupportedOption(command, word);
    }
  }

  /** Tests a variable against the names that are left; with none, all are selected. */
  selector(): (name: string) => boolean {
    const patterns = [...this.names.map(wildcardPattern), ...this.expressions];
    return (name) => patterns.length === 0 || patterns.some((pattern) => name.search(pattern) >= 0);
  }

  absentFrom(variables: Variables): string[] {
    return this.names.filter((name) => !hasWildcard(name) && !variables.has(name));
  }
}

function load(args: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const words = new Words('load', args, [...FORMAT_FLAGS, '-ascii']);
  const name = words.names.shift() ?? 'matlab.mat';
  const path = requireFile(runtime, name, extensionOf(name) ? ['', '.mat'] : ['.mat', '']);
  const bytes = runtime.host.files.readBytes(path);
  if (words.flags.has('-ascii') || !(isMatFile(bytes) || words.flags.has('-mat') || extensionOf(path) === '.mat')) {
    const matrix = fromMatrix(parseNumberTable(decodeText(bytes), baseName(path)));
    if (nargout) return matrix;
    return void runtime.current.set(
      stemOf(path)
        .replace(/\W/g, '_')
        .replace(/^(?![a-z])/i, 'X'),
      matrix,
    );
  }
  const variables = readMatFile(runtime, path, words.selector());
  for (const absent of words.absentFrom(variables)) runtime.warn(`${baseName(path)} has no variable ${absent}`);
  if (nargout) return struct(variables);
  for (const [variable, value] of variables) runtime.current.set(variable, value);
  return undefined;
}

function parseNumberTable(text: string, title: string): Matrix {
  const rows: number[][] = [];
  text.split('\n').forEach((line, index) => {
    const row = (line.replace(/[%#].*/, '').match(/[^\s,;]+/g) ?? []).map((word, column) => {
      const number = parseNumber(word);
      if (number !== undefined) return number;
      throw new InputError(`${title}, row ${index + 1}, column ${column + 1}: "${word.slice(0, 40)}" is not a number`, {
        hint: 'load reads plain numbers; readmatrix and readtable read a file with names',
      });
    });
    if (row.length > 0 && rows.length > 0 && row.length !== rows[0].length) {
      throw new InputError(
        `${title}, row ${index + 1}: ${row.length} numbers, but the rows above have ${rows[0].length}`,
      );
    }
    if (row.length > 0) rows.push(row);
  });
  const matrix = new Matrix(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => row.forEach((number, j) => (matrix.data[i + j * rows.length] = number)));
  return matrix;
}

function workspaceVariables({ current }: Runtime, wanted: (name: string) => boolean): Variables {
  const variables: Variables = new Map();
  for (const name of current.names().filter(wanted).sort()) {
    const value = current.get(name);
    if (value !== undefined) variables.set(name, value);
  }
  return variables;
}

function variablesToSave(words: Words, runtime: Runtime): Variables {
  const holder = words.flags.has('-struct') ? (words.names.shift() ?? '') : undefined;
  const selects = words.selector();
  let variables: Variables;
  if (holder === undefined) variables = workspaceVariables(runtime, selects);
  else {
    const value = runtime.current.get(holder);
    if (!(value instanceof Struct) || numel(value) !== 1) throw new InputError(`save: ${holder} is not a 1x1 struct`);
    variables = new Map([...value.fields].filter(([name]) => selects(name)).map(([name, [field]]) => [name, field]));
  }
  for (const absent of words.absentFrom(variables)) runtime.warn(`save: there is no variable ${absent}`);
  return new Map([...variables].sort(([a], [b]) => words.names.indexOf(a) - words.names.indexOf(b)));
}

function save(args: Value[], _: number, runtime: Runtime): undefined {
  const { files } = runtime.host;
  const words = new Words('save', args, [
    ...FORMAT_FLAGS,
    '-ascii',
    '-double',
    '-tabs',
    '-append',
    '-struct',
    '-nocompression',
  ]);
  const { flags } = words;
  const name = words.names.shift() ?? 'matlab.mat';
  const path = pathToWrite(runtime, extensionOf(name) || flags.has('-ascii') ? name : `${name}.mat`);
  let variables = variablesToSave(words, runtime);
  if (flags.has('-ascii')) {
    const text = [...variables].map(([variable, value]) => numberTableText(toMatrix(value, variable), flags)).join('');
    return void (flags.has('-append') ? files.append(path, text) : files.write(path, text));
  }
  const earlier = flags.has('-append') ? redirected(runtime, path) : undefined;
  if (earlier !== undefined && files.info(earlier)) {
    const skipped = (variable: string, kind: string): never => {
      throw new UnsupportedError(`save -append is not supported for ${name}: the ${kind} in ${variable} would be lost`);
    };
    variables = new Map([...decodeMatFile(files.readBytes(earlier), earlier, { skipped }), ...variables]);
  }
  const converted = (variable: string, kind: string): void =>
    runtime.warn(`save: the ${kind} in ${variable} is saved as plain data`, `save ${kind}`);
  files.write(path, encodeMatFile(variables, { compress: flags.has('-v7') || flags.has('-7'), converted }));
}

function numberTableText({ rows, cols, data }: Matrix, flags: ReadonlySet<string>): string {
  const format = flags.has('-double') ? '%25.16e' : '%16.7e';
  const row = (i: number): string =>
    Array.from({ length: cols }, (_, j) => formatNumber(format, data[i + j * rows])).join(
      flags.has('-tabs') ? '\t' : '',
    );
  return Array.from({ length: rows }, (_, i) => `${row(i)}\n`).join('');
}

export const LOAD_SAVE: Signatures = {
  load: [0, MANY, load],
  save: [0, MANY, save],
};
