/** What the readers of the several MAT formats share. */
import { checkedCount, trimDims, unbox, zeros } from '../../matlab/convert.js';
import { type Dims, Tensor, type TensorClass, type Value } from '../../matlab/values.js';
import { DamageError } from '../binary.js';

export const DEEPEST_NESTING = 200;

export interface MatReadOptions {
  /** Which variables to read; all of them by default. */
  readonly wanted?: (name: string) => boolean;
  /** Told of each variable that is or holds an object that only MATLAB can rebuild. */
  readonly skipped?: (variable: string, className: string) => void;
}

export function validDims(sizes: ArrayLike<number>): Dims {
  const dims = Array.from(sizes);
  if (dims.length > 64 || !dims.every((size) => Number.isInteger(size) && size >= 0)) {
    throw new DamageError('an array has an impossible size');
  }
  checkedCount(dims);
  return trimDims(dims);
}

export function denseArray(dims: Dims, cls: TensorClass, re: Float64Array, im: Float64Array | null = null): Value {
  const count = checkedCount(dims);
  if (re.length !== count || (im && im.length !== count)) throw new DamageError('an array does not match its size');
  return unbox(new Tensor(dims, re, cls, im));
}

/** From real and imaginary parts in turn. */
export function complexParts(numbers: Float64Array): { re: Float64Array; im: Float64Array } {
  return { re: numbers.filter((_, i) => i % 2 === 0), im: numbers.filter((_, i) => i % 2 === 1) };
}

/** The entries of a sparse matrix, with rows and columns from 0. */
export interface SparseEntries {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number> | null;
}

/** Sparse matrices are held as full ones. */
export function sparseArray(dims: Dims, cls: TensorClass, { rows, columns, re, im }: SparseEntries): Value {
  const count = columns.length;
  if (Math.min(rows.length, re.length, im?.length ?? count) < count) throw new DamageError('a sparse matrix is cut');
  const full = zeros(dims, cls);
  if (im) full.im = new Float64Array(full.re.length);
  for (let k = 0; k < count; k++) {
    if (!(rows[k] >= 0 && rows[k] < dims[0] && columns[k] >= 0 && columns[k] < dims[1])) {
      throw new DamageError('a sparse matrix has an entry outside itself');
    }
    full.re[rows[k] + columns[k] * dims[0]] = re[k];
    if (im && full.im) full.im[rows[k] + columns[k] * dims[0]] = im[k];
  }
  return unbox(full);
}

/** The column of each entry, from the compressed form in which column j holds entries starts[j] to starts[j+1]-1. */
export function entryColumns(starts: Float64Array, capacity: number): Float64Array {
  const count = starts.at(-1) ?? 0;
  if (!(count <= capacity) || starts.some((start, j) => !(start >= (starts[j - 1] ?? 0)))) {
    throw new DamageError('a sparse matrix has a bad index');
  }
  const columns = new Float64Array(Math.floor(count));
  for (let j = 0; j + 1 < starts.length; j++) columns.fill(j, starts[j], starts[j + 1]);
  return columns;
}
