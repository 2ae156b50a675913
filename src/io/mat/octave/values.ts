/** What Octave's three formats share: the names of its types, and the values that it saves in a short form. */
import { UnsupportedError } from '../../../diagnostics/errors.js';
import { charMatrix, countOf, fromText, rowVector } from '../../../matlab/convert.js';
import { Cell, type Dims, Struct, type TensorClass, type Value } from '../../../matlab/values.js';
import { DamageError, isNumberType } from '../../binary.js';
import { decodeNarrow } from '../../text.js';
import { denseArray, sparseArray, validDims } from '../arrays.js';

const NUMERIC = /^(?:null_)?(sparse )?(float |u?int\d+ )?(complex )?(diagonal )?(scalar|matrix|bool|bool matrix)$/;
/** Three numbers stand for a range of any length, so a damaged one could fill the memory. */
const LONGEST_RANGE = 2 ** 24;

export interface NumericType {
  readonly cls: TensorClass;
  readonly complex: boolean;
  readonly form: 'scalar' | 'full' | 'diagonal' | 'sparse';
}

/** The meaning of a name such as "float complex matrix"; undefined if it is no kind of number. */
export function numericType(type: string): NumericType | undefined {
  const match = NUMERIC.exec(type);
  if (!match) return undefined;
  const [, sparse, precision = 'double', complex, diagonal, shape] = match;
  const cls = shape.startsWith('bool') ? 'logical' : precision.trim().replace('float', 'single');
  if (cls !== 'logical' && !isNumberType(cls)) return undefined;
  const form = sparse ? 'sparse' : diagonal ? 'diagonal' : shape.endsWith('matrix') ? 'full' : 'scalar';
  return { cls, complex: complex !== undefined, form };
}

export function unknownType(type: string): UnsupportedError {
  return new UnsupportedError(`a variable of Octave's type "${type.slice(0, 40)}" is not supported`, {
    hint: 'save the file again without it, or with the option -v7',
  });
}

export function rangeOf([base, limit, step]: ArrayLike<number> & Iterable<number>): Value {
  const [, length] = validDims([1, Math.max(0, Math.floor((limit - base) / step + 1e-10) + 1)]);
  if (length > LONGEST_RANGE) throw new UnsupportedError(`a range of ${length} numbers is not supported`);
  // Rounding must not carry the last number past the limit.
  const within = step > 0 ? Math.min : Math.max;
  return rowVector(new Float64Array(length).map((_, i) => within(base + i * step, limit)));
}

export function diagonalOf(dims: Dims, cls: TensorClass, re: Float64Array, im: Float64Array | null): Value {
  const places = re.map((_, k) => k);
  return sparseArray(dims, cls, { rows: places, columns: places, re, im });
}

/** The columns, or else the rows, of the identity matrix in `order`, which counts from 0. */
export function permutationOf(order: Float64Array, ofColumns: boolean): Value {
  const places = order.map((_, k) => k);
  const [rows, columns] = ofColumns ? [order, places] : [places, order];
  return sparseArray(validDims([order.length, order.length]), 'double', { rows, columns, re: order.map(() => 1) });
}

/** Octave's characters are the bytes of UTF-8, and ours are whole characters. */
export function charsOf(dims: Dims, bytes: Uint8Array): Value {
  const asBytes = denseArray(dims, 'char', Float64Array.from(bytes));
  if (dims.length > 2 || bytes.every((byte) => byte < 128)) return asBytes;
  const [height, width] = dims;
  const rows = Array.from({ length: height }, (_, i) =>
    decodeNarrow(new Uint8Array(width).map((_, j) => bytes[i + j * height])),
  );
  return height === 1 ? fromText(rows[0]) : charMatrix(rows);
}

/** Each field of a struct array is saved as a cell of the struct's size, and that of a scalar struct as itself. */
export function structOf(dims: Dims, members: Iterable<readonly [string, Value]>, scalar: boolean): Struct {
  const fields = new Map<string, Value[]>();
  for (const [name, value] of members) {
    const values = !scalar && value instanceof Cell ? value.items : [value];
    if (values.length !== countOf(dims)) throw new DamageError('a struct does not match its size');
    fields.set(name, values);
  }
  return new Struct(dims, fields);
}
