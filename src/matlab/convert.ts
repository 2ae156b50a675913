/** Between MATLAB values and plain TypeScript ones. `what` names the thing in the error, such as "M_.params". */
import { InputError } from '../diagnostics/errors.js';
import { countWork } from '../diagnostics/work-meter.js';
import { Matrix } from '../linalg/matrix.js';
import {
  Cell,
  type Dims,
  FunctionHandle,
  StringArray,
  Struct,
  Tensor,
  type TensorClass,
  type Value,
} from './values.js';

/** 2 GiB of doubles. */
export const MAX_ELEMENTS = 2 ** 28;

export const SCALAR: Dims = [1, 1];
export const EMPTY = new Tensor([0, 0], new Float64Array(0));

export function dimsOf(value: Value): Dims {
  return typeof value !== 'object' || value instanceof FunctionHandle ? SCALAR : value.dims;
}

export function countOf(dims: Dims): number {
  let count = 1;
  for (let i = 0; i < dims.length; i++) count *= dims[i];
  return count;
}

export function numel(value: Value): number {
  return countOf(dimsOf(value));
}

export function isEmpty(value: Value): boolean {
  return numel(value) === 0;
}

/** Pads to two sizes and drops trailing ones. */
export function trimDims(dims: Dims): Dims {
  let length = dims.length;
  while (length > 2 && dims[length - 1] === 1) length--;
  return length < 2 ? [dims[0] ?? 1, 1] : length === dims.length ? dims : dims.slice(0, length);
}

/** The number of elements of an array about to be made, refusing an absurd one. If it grows, it `had` so many. */
export function checkedCount(dims: Dims, had = 0): number {
  const count = countOf(dims);
  if (!(count <= MAX_ELEMENTS)) {
    throw new InputError(`a ${dims.join('x')} array is too large: the limit is ${MAX_ELEMENTS} elements`);
  }
  countWork(count - had);
  return count;
}

export function zeros(dims: Dims, cls: TensorClass = 'double'): Tensor {
  return new Tensor(trimDims(dims), new Float64Array(checkedCount(dims)), cls);
}

export function className(value: Value): string {
  if (typeof value === 'number') return 'double';
  if (typeof value === 'boolean') return 'logical';
  if (value instanceof Tensor) return value.cls;
  if (value instanceof Cell) return 'cell';
  if (value instanceof Struct) return 'struct';
  if (value instanceof StringArray) return 'string';
  return value instanceof FunctionHandle ? 'function_handle' : value.className;
}

/** Such as "a 3x1 cell". */
export function describe(value: Value): string {
  return `a ${dimsOf(value).join('x')} ${className(value)}`;
}

/** A real double or logical 1×1 Tensor as a plain scalar; any other as it is. */
export function unbox(tensor: Tensor): Value {
  if (tensor.re.length !== 1 || tensor.im) return tensor;
  return tensor.cls === 'double' ? tensor.re[0] : tensor.cls === 'logical' ? tensor.re[0] !== 0 : tensor;
}

/** A built-in function that was given too few arguments passes `undefined` on. */
function requirePresent(value: Value | undefined, what: string): void {
  if (value === undefined) throw new InputError(`not enough input arguments: ${what} is missing`);
}

export function toTensor(value: Value, what = 'the value'): Tensor {
  if (value instanceof Tensor) return value;
  requirePresent(value, what);
  if (typeof value === 'object') throw new InputError(`${what} must be numeric, not ${describe(value)}`);
  const re = new Float64Array(1);
  re[0] = +value;
  return new Tensor(SCALAR, re, typeof value === 'number' ? 'double' : 'logical');
}

/** The elements by columns. Not a copy. */
export function toVector(value: Value, what = 'the value'): Float64Array {
  const tensor = toTensor(value, what);
  if (tensor.im?.some((part) => part !== 0)) throw new InputError(`${what} must be real, not complex`);
  return tensor.re;
}

export function toNumber(value: Value, what = 'the value'): number {
  requirePresent(value, what);
  if (typeof value !== 'object') return +value;
  if (numel(value) !== 1) throw new InputError(`${what} must be a scalar, not ${describe(value)}`);
  return toVector(value, what)[0];
}

/** Not a copy. */
export function toMatrix(value: Value, what = 'the value'): Matrix {
  const dims = dimsOf(value);
  if (dims.length > 2) throw new InputError(`${what} must be a matrix, not ${describe(value)}`);
  return new Matrix(dims[0], dims[1], toVector(value, what));
}

/** Takes over the matrix's storage. */
export function fromMatrix(matrix: Matrix): Value {
  return unbox(new Tensor([matrix.rows, matrix.cols], matrix.data));
}

export function columnVector(entries: ArrayLike<number>): Value {
  return unbox(new Tensor([entries.length, 1], new Float64Array(entries)));
}

export function rowVector(entries: ArrayLike<number>): Value {
  return unbox(new Tensor([1, entries.length], new Float64Array(entries)));
}

export function isChar(value: Value | undefined): value is Tensor & { cls: 'char' } {
  return value instanceof Tensor && value.cls === 'char';
}

/** A char row, an empty char or a scalar string. */
export function isText(value: Value | undefined): boolean {
  if (value instanceof StringArray) return value.items.length === 1;
  return isChar(value) && (value.re.length === 0 || value.dims[1] === value.re.length);
}

export function fromText(text: string): Tensor {
  const re = new Float64Array(text.length);
  for (let i = 0; i < text.length; i++) re[i] = text.charCodeAt(i);
  const tensor = new Tensor([text.length ? 1 : 0, text.length], re, 'char');
  tensor.cachedText = text;
  return tensor;
}

const RECURRING_TEXTS = new Map<string, Tensor>();
const MOST_RECURRING_TEXTS = 10_000;

/** As `fromText`, for the names and numbers that a steady-state file makes anew at every draw. */
export function fromRecurringText(text: string): Tensor {
  let tensor = RECURRING_TEXTS.get(text);
  if (tensor) return tensor;
  if (RECURRING_TEXTS.size >= MOST_RECURRING_TEXTS) RECURRING_TEXTS.clear();
  RECURRING_TEXTS.set(text, (tensor = fromText(text)));
  return tensor;
}

function characters(codes: Float64Array, start: number, step: number): string {
  let text = '';
  for (let at = start; at < codes.length; at += step) text += String.fromCharCode(codes[at]);
  return text;
}

export function toText(value: Value, what = 'the value'): string {
  if (value instanceof Tensor && value.cachedText !== undefined) return value.cachedText;
  requirePresent(value, what);
  if (!isText(value)) throw new InputError(`${what} must be text, not ${describe(value)}`);
  if (value instanceof StringArray) return value.items[0];
  const tensor = value as Tensor;
  return (tensor.cachedText ??= characters(tensor.re, 0, 1));
}

/** The rows of a char matrix, padding and all. */
export function charRows(tensor: Tensor): string[] {
  const rows = tensor.dims[0];
  return Array.from({ length: rows }, (_, i) => characters(tensor.re, i, rows));
}

/** One row for each text, padded with blanks. */
export function charMatrix(texts: readonly string[]): Tensor {
  const rows = texts.length;
  const result = zeros([rows, texts.reduce((width, text) => Math.max(width, text.length), 0)], 'char');
  result.re.fill(32);
  texts.forEach((text, i) => {
    for (let j = 0; j < text.length; j++) result.re[i + j * rows] = text.charCodeAt(j);
  });
  return result;
}

/** The texts of a cell of texts, a string array, or a char matrix (without its padding). */
export function toTexts(value: Value, what = 'the value'): string[] {
  if (value instanceof Cell) return value.items.map((item) => toText(item, `each element of ${what}`));
  if (value instanceof StringArray) return [...value.items];
  if (isEmpty(value)) return [];
  if (isChar(value)) return charRows(value).map((row) => row.trimEnd());
  throw new InputError(`${what} must be a list of texts, not ${describe(value)}`);
}

export function cellColumn(items: readonly Value[]): Cell {
  return new Cell([items.length, 1], [...items]);
}

export function cellRow(items: readonly Value[]): Cell {
  return new Cell([1, items.length], [...items]);
}

export function textColumn(texts: readonly string[]): Cell {
  return cellColumn(texts.map(fromText));
}

/** A 1×1 struct. Names that come from the user go in as entries, never as an object's keys. */
export function struct(fields: Readonly<Record<string, Value>> | Iterable<readonly [string, Value]> = []): Struct {
  const entries = Symbol.iterator in fields ? fields : Object.entries(fields);
  const map = new Map<string, Value[]>();
  for (const [name, value] of entries) map.set(name, [value]);
  return new Struct(SCALAR, map);
}

/** The value at a path of fields through 1×1 structs, if there is one. */
export function fieldAt(value: Value | undefined, path: readonly string[]): Value | undefined {
  for (const name of path) value = value instanceof Struct ? value.fields.get(name)?.[0] : undefined;
  return value;
}

/** A copy of `base` with `value` at a path of fields, making 1×1 structs where there are none. */
export function withField(base: Value | undefined, path: readonly string[], value: Value): Value {
  if (path.length === 0) return value;
  const fields = new Map<string, Value[]>(base instanceof Struct && numel(base) === 1 ? base.fields : undefined);
  fields.set(path[0], [withField(fields.get(path[0])?.[0], path.slice(1), value)]);
  return new Struct(SCALAR, fields);
}
