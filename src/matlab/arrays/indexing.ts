/** Reading parts of an array of any class. */
import { InputError } from '../../diagnostics/errors.js';
import { countOf, describe, dimsOf, fromText, SCALAR, toText, toTensor, trimDims, unbox } from '../convert.js';
import { Cell, type Dims, FunctionHandle, MatlabObject, StringArray, Struct, Tensor, type Value } from '../values.js';
import { finish } from './classes.js';
import { paddedPositions, paddingOf } from './spare-rows.js';
import { extentsOf, isColon, isVectorDims, linearPositions, outOfBounds, resolveSubscript } from './subscripts.js';

/** Marks a value as held in more than one place, so that it is never again updated in place. */
export function share<T extends Value | undefined>(value: T): T {
  if (typeof value === 'object' && (value as Tensor).owner) (value as Tensor).owner = null;
  return value;
}

function pickNumbers(data: Float64Array, positions: ArrayLike<number>): Float64Array {
  const result = new Float64Array(positions.length);
  for (let i = 0; i < result.length; i++) result[i] = data[positions[i]];
  return result;
}

function pickItems<T extends Value>(items: readonly T[], positions: ArrayLike<number>): T[] {
  const result: T[] = [];
  for (let i = 0; i < positions.length; i++) result.push(share(items[positions[i]]));
  return result;
}

/** The elements at linear `positions` (from 0, not checked), as an array of size `dims` and the same class. */
export function gather(value: Value, positions: ArrayLike<number>, dims: Dims): Value {
  dims = trimDims(dims);
  if (typeof value !== 'object' || value instanceof Tensor) {
    const { re, cls, im } = toTensor(value);
    return finish(new Tensor(dims, pickNumbers(re, positions), cls, im && pickNumbers(im, positions)));
  }
  if (value instanceof Cell) return new Cell(dims, pickItems(value.items, positions));
  if (value instanceof Struct) {
    const fields = new Map<string, Value[]>();
    for (const [name, items] of value.fields) fields.set(name, pickItems(items, positions));
    return new Struct(dims, fields);
  }
  if (value instanceof StringArray) {
    return new StringArray(
      dims,
      Array.from(positions, (at) => value.items[at]),
    );
  }
  if (positions.length === 1 && countOf(dimsOf(value)) === 1) return value;
  throw new InputError(`${describe(value)} cannot be rearranged as an array`);
}

/** The same elements with another size, which must hold as many. Shares the storage. */
export function withDims(value: Value, dims: Dims): Value {
  dims = trimDims(dims);
  share(value);
  if (value instanceof Tensor) return unbox(new Tensor(dims, value.re, value.cls, value.im));
  if (value instanceof Cell) return new Cell(dims, value.items);
  if (value instanceof Struct) return new Struct(dims, value.fields);
  if (value instanceof StringArray) return new StringArray(dims, value.items);
  if (countOf(dims) === 1) return value;
  throw new InputError(`${describe(value)} cannot be reshaped`);
}

/** `value(position + 1)`, not checked. */
export function elementAt(value: Value, position: number): Value {
  if (value instanceof Tensor && value.cls === 'double' && !value.im) return value.re[position];
  if (value instanceof MatlabObject && countOf(value.dims) > 1) return indexArray(value, [position + 1]);
  return gather(value, [position], SCALAR);
}

/** The linear positions that `subscripts` select in an array of size `dims`, and the size of the result. */
export function select(dims: Dims, subscripts: readonly Value[]): { positions: readonly number[]; dims: Dims } {
  const count = subscripts.length;
  const extents = extentsOf(dims, count);
  const resolved = subscripts.map((subscript, d) => {
    const one = resolveSubscript(subscript, extents[d]);
    if (one.reach > extents[d]) throw outOfBounds(one.reach, d, count, dims);
    return one;
  });
  if (count > 1) {
    const lists = resolved.map(({ positions }) => positions);
    return { positions: linearPositions(lists, extents), dims: lists.map((list) => list.length) };
  }
  const { positions, dims: shape } = resolved[0];
  // A vector indexed by a vector keeps its own orientation.
  const isVector = extents[0] !== 1 && dims.filter((size) => size !== 1).length === 1;
  if (!isVector || !isVectorDims(shape) || isColon(subscripts[0])) return { positions, dims: shape };
  return { positions, dims: dims.map((size) => (size === 1 ? 1 : positions.length)) };
}

function isWithin(subscript: Value, extent: number): subscript is number {
  return typeof subscript === 'number' && Number.isInteger(subscript) && subscript >= 1 && subscript <= extent;
}

/** One row or column of a real matrix, which loops ask for too often to list its positions first. */
function strided({ re, cls }: Tensor, start: number, stride: number, dims: Dims): Value {
  const result = new Float64Array(dims[0] * dims[1]);
  for (let k = 0; k < result.length; k++) result[k] = re[start + k * stride];
  return unbox(new Tensor(dims, result, cls));
}

/** The rows that were read of each char matrix. One with no owner never changes. */
const TEXT_ROWS = new WeakMap<Tensor, Value[]>();

function textRow(matrix: Tensor, row: number): Value {
  let rows = TEXT_ROWS.get(matrix);
  if (!rows) TEXT_ROWS.set(matrix, (rows = []));
  return (rows[row] ??= fromText(toText(strided(matrix, row, matrix.dims[0], [1, matrix.dims[1]]))));
}

/** `value(subscripts{:})`, with subscripts as MATLAB writes them: from 1, masks, or the char ':'. */
export function indexArray(value: Value, subscripts: readonly Value[]): Value {
  if (value instanceof MatlabObject) return value.read([{ kind: 'paren', args: subscripts }], 1).values[0];
  if (value instanceof FunctionHandle) throw new InputError('a function handle cannot be indexed as an array');
  if (subscripts.length === 0) return share(value);
  const dims = dimsOf(value);
  if (subscripts.length === 1 && isColon(subscripts[0])) return withDims(value, [countOf(dims), 1]);
  const padded = paddingOf(value);
  if (padded) {
    const selection = select(dims, subscripts);
    return gather(padded, paddedPositions(selection.positions, dims, padded), selection.dims);
  }
  if (value instanceof Tensor && !value.im && dims.length === 2 && subscripts.length === 2) {
    const [i, j] = subscripts;
    if (isWithin(i, dims[0]) && isColon(j)) {
      const isNameList = value.cls === 'char' && value.owner === null && dims[1] > 0;
      return isNameList ? textRow(value, i - 1) : strided(value, i - 1, dims[0], [1, dims[1]]);
    }
    if (isWithin(j, dims[1]) && isColon(i)) return strided(value, (j - 1) * dims[0], 1, [dims[0], 1]);
  }
  const selection = select(dims, subscripts);
  return gather(value, selection.positions, selection.dims);
}

/** The linear position that plain numbers within bounds select; -1 for any other subscripts. */
export function scalarPosition(dims: Dims, subscripts: readonly Value[]): number {
  const i = subscripts[0];
  if (typeof i !== 'number' || (i | 0) !== i || i < 1) return -1;
  if (subscripts.length === 1) return i <= countOf(dims) ? i - 1 : -1;
  if (subscripts.length !== dims.length || i > dims[0]) return -1;
  let position = i - 1;
  let stride = 1;
  for (let d = 1; d < dims.length; d++) {
    const j = subscripts[d];
    if (typeof j !== 'number' || (j | 0) !== j || j < 1 || j > dims[d]) return -1;
    stride *= dims[d - 1];
    position += (j - 1) * stride;
  }
  return position;
}

/** The array with its dimensions in the given order (from 0). */
export function permuteArray(value: Value, order: readonly number[]): Value {
  const dims = dimsOf(value);
  const strides = order.map((d) => countOf(dims.slice(0, d)));
  const sizes = order.map((d) => dims[d] ?? 1);
  const offsets = sizes.map((size, d) => Array.from({ length: size }, (_, i) => i * strides[d]));
  return gather(
    value,
    linearPositions(
      offsets,
      sizes.map(() => 1),
    ),
    sizes,
  );
}
