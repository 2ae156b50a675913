import { InputError } from '../diagnostics/errors.js';
import { requireFile } from '../io/find-file.js';
import { fitToClass } from '../matlab/arrays/classes.js';
import { concatenate } from '../matlab/arrays/concatenate.js';
import { MANY, type Signatures, namedOptions, numberOr, unsupportedOption } from '../matlab/builtins/signature.js';
import {
  cellRow,
  charMatrix,
  className,
  fromText,
  isEmpty,
  isText,
  numel,
  textColumn,
  toNumber,
  toText,
  toTexts,
  unbox,
} from '../matlab/convert.js';
import { expandEscapes } from '../matlab/format/sprintf.js';
import type { Runtime } from '../matlab/runtime.js';
import { Cell, Tensor, type TensorClass, type Value } from '../matlab/values.js';
import { type FormatField, FieldScanner, type ScanOptions, isTextField, parseFields } from './field-scanner.js';
import { decodeBytes, fileWithId } from './open-files.js';

const OPTIONS = [
  'delimiter',
  'whitespace',
  'headerlines',
  'multipledelimsasone',
  'commentstyle',
  'treatasempty',
  'emptyvalue',
  'collectoutput',
  'returnonerror',
  'endofline',
  'bufsize',
] as const;
const COMMENT_STYLES = new Map([
  ['matlab', '%'],
  ['shell', '#'],
  ['c++', '//'],
]);

type Options = ReadonlyMap<(typeof OPTIONS)[number], Value>;

interface TextFormat {
  /** `textread` and `strread` give doubles only, take an empty field for 0, and stop with an error at a misfit. */
  readonly legacy?: boolean;
  readonly decode?: (text: string) => string;
}

function scanOptions(options: Options, legacy: boolean): ScanOptions {
  const text = (value: Value): string => expandEscapes(toText(value, 'an option of textscan'));
  const [delimiter, comment, marks] = (['delimiter', 'commentstyle', 'treatasempty'] as const).map((name) =>
    options.get(name),
  );
  if (comment instanceof Cell && numel(comment) !== 1)
    throw unsupportedOption('textscan', 'CommentStyle with two marks');
  if (/[^\r\n]/.test(text(options.get('endofline') ?? fromText('')))) throw unsupportedOption('textscan', 'EndOfLine');
  const [style] = comment === undefined ? [] : toTexts(comment);
  return {
    delimiters: delimiter instanceof Cell ? delimiter.items.map(text) : [...text(delimiter ?? fromText(''))],
    whitespace: text(options.get('whitespace') ?? fromText(' \t')),
    mergeDelimiters: numberOr(options.get('multipledelimsasone'), 0) !== 0,
    comment: COMMENT_STYLES.get(style) ?? style,
    emptyMarks: marks === undefined ? [] : toTexts(marks),
    emptyValue: numberOr(options.get('emptyvalue'), legacy ? 0 : NaN),
  };
}

function classOf({ type = '' }: FormatField): TensorClass {
  if (type[0] === 'd' || type[0] === 'u')
    return `${type[0] === 'u' ? 'u' : ''}int${type.slice(1) || 32}` as TensorClass;
  return type === 'f32' ? 'single' : 'double';
}

function columnOf(
  field: FormatField,
  values: (string | number)[],
  { legacy, decode = (text) => text }: TextFormat,
): Value {
  if (isTextField(field)) return (field.type === 'c' ? charMatrix : textColumn)((values as string[]).map(decode));
  const cls = legacy ? 'double' : classOf(field);
  return unbox(new Tensor([values.length, 1], fitToClass(Float64Array.from(values as number[]), cls), cls));
}

function scan(text: string, args: readonly Value[], dialect: TextFormat): { columns: Value[]; next: number } {
  const [format = fromText(''), ...rest] = args;
  const count = rest.length > 0 && !isText(rest[0]) ? numberOr(rest.shift(), -1) : -1;
  const options = namedOptions('textscan', rest, OPTIONS);
  const settings = scanOptions(options, dialect.legacy === true);
  const scanner = new FieldScanner(text, settings);
  scanner.skipLines(numberOr(options.get('headerlines'), 0));
  const isImplied = isEmpty(format) || toText(format, 'the format') === '';
  if (isImplied) scanner.startRecord();
  const fields = parseFields(isImplied ? '%f'.repeat(scanner.countFields()) : expandEscapes(toText(format)));
  const collected = fields.map((): (string | number)[] => []);

  const readRecord = (): boolean =>
    fields.every((field, i) => {
      const value = scanner.read(field, fields[i + 1]);
      return value !== undefined && collected[i].push(value);
    });
  for (let records = 0, before = -1; records !== count && scanner.startRecord() && scanner.at > before; records++) {
    before = scanner.at;
    if (readRecord() || scanner.at >= text.length) continue;
    if (toNumber(options.get('returnonerror') ?? !dialect.legacy)) break;
    const [misfit] = text.slice(scanner.at, scanner.at + 30).split(/[\r\n]/);
    throw new InputError(`"${misfit}" in record ${records + 1} does not fit the format`);
  }

  const collects = numberOr(options.get('collectoutput'), 0) !== 0 || (dialect.legacy && isImplied);
  const columns = fields.flatMap((field, i) => {
    const filler = isTextField(field) ? '' : settings.emptyValue;
    while ((collects || scanner.at >= text.length) && collected[i].length < collected[0].length)
      collected[i].push(filler);
    return field.kept ? [columnOf(field, collected[i], dialect)] : [];
  });
  return { columns: collects ? joinAlike(columns) : columns, next: scanner.at };
}

function joinAlike(columns: readonly Value[]): Value[] {
  const groups: Value[][] = [];
  columns.forEach((column, i) => {
    if (i > 0 && className(column) === className(columns[i - 1])) groups[groups.length - 1].push(column);
    else groups.push([column]);
  });
  return groups.map((group) => concatenate(group, 1));
}

function textscan([source, ...args]: Value[], _: number, runtime: Runtime): Value[] {
  if (isText(source)) {
    const { columns, next } = scan(toText(source), args, {});
    return [cellRow(columns), next];
  }
  const file = fileWithId(runtime, source);
  const { columns, next } = scan(file.restAsText(), args, { decode: decodeBytes });
  return [cellRow(columns), (file.position += next)];
}

function textread([name, ...args]: Value[], _: number, runtime: Runtime): Value[] {
  const text = runtime.host.files.readText(requireFile(runtime, toText(name, 'the file name')));
  return scan(text, args, { legacy: true }).columns;
}

export const TEXTSCAN: Signatures = {
  textscan: [2, MANY, textscan],
  textread: [1, MANY, textread],
  strread: [1, MANY, ([text, ...args]) => scan(toText(text, 'the text'), args, { legacy: true }).columns],
};
