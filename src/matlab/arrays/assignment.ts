/**
 * Writing and deleting parts of an array. A value is updated in place only when its `owner` is the `holder` (a variable
 * or a container) through which it is written; otherwise it is copied first, and the copy belongs to that holder.
 */
import { InputError } from '../../diagnostics/errors.js';
import { checkedCount, countOf, describe, dimsOf, EMPTY, numel, SCALAR, toTensor, trimDims } from '../convert.js';
import { Cell, type Dims, MatlabObject, StringArray, Struct, Tensor, type Value } from '../values.js';
import { castTensor, finish, toStringArray } from './classes.js';
import { checkedItemCount, growItems, growNumbers } from './growth.js';
import { gather, scalarPosition, share } from './indexing.js';
import { padCell, padTensor, paddedPositions, paddingOf } from './spare-rows.js';
import {
  extentsOf,
  isColon,
  isNullDims,
  isVectorDims,
  linearPositions,
  outOfBounds,
  resolveSubscript,
  sameDims,
  sequence,
} from './subscripts.js';

/** Where an assignment writes, in the array after it has grown to `dims`. */
interface Placement {
  readonly positions: readonly number[];
  readonly dims: Dims;
}

function mismatch(left: Dims, right: Dims): InputError {
  return new InputError(
    `cannot assign: the left side is ${trimDims(left).join('x')} and the right side is ${right.join('x')}`,
    { identifier: 'MATLAB:subsassigndimmismatch' },
  );
}

function placeLinear(dims: Dims, subscript: Value, source: Dims): Placement {
  const count = countOf(dims);
  const { positions, reach } = resolveSubscript(subscript, count);
  const given = countOf(source);
  if (given !== 1 && given !== positions.length) throw mismatch([1, positions.length], source);
  if (reach <= count) return { positions, dims };
  if (dims.length === 2 && dims[0] <= 1) return { positions, dims: [1, reach] };
  if (dims.length === 2 && dims[1] === 1) return { positions, dims: [reach, 1] };
  throw new InputError(
    `index ${reach} cannot grow a ${dims.join('x')} array: it needs one subscript for each dimension`,
  );
}

/** In an empty array, a colon takes its length from the right side. */
function colonExtents(subscripts: readonly Value[], source: Dims): Dims {
  const isOpen = subscripts.map((one) => isColon(one) || resolveSubscript(one, 0).positions.length !== 1);
  const open = isOpen.filter(Boolean).length;
  const sizes = open >= source.length ? source : source.filter((size) => size !== 1);
  let next = 0;
  return isOpen.map((takes) => (takes ? (sizes[next++] ?? 1) : 1));
}

export function place(dims: Dims, subscripts: readonly Value[], source: Dims): Placement {
  const count = subscripts.length;
  if (count === 0) throw new InputError('an indexed assignment needs at least one subscript');
  const position = scalarPosition(dims, subscripts);
  if (position >= 0 && countOf(source) === 1) return { positions: [position], dims };
  if (count === 1) return placeLinear(dims, subscripts[0], source);

  const isNull = isNullDims(dims);
  const extents = isNull ? subscripts.map(() => 0) : extentsOf(dims, count);
  const colons = isNull ? colonExtents(subscripts, source) : extents;
  const resolved = subscripts.map((subscript, d) => resolveSubscript(subscript, colons[d]));
  const shape = resolved.map(({ positions }) => positions.length);
  if (countOf(source) !== 1 && (countOf(source) > 0 || countOf(shape) > 0)) {
    const squeezed = (sizes: Dims): Dims => sizes.filter((size) => size !== 1);
    if (!sameDims(squeezed(shape), squeezed(source))) throw mismatch(shape, source);
  }
  const grown = extents.map((extent, d) => Math.max(extent, resolved[d].reach));
  const grows = !sameDims(grown, extents);
  if (grows && count < dims.length) {
    throw new InputError(`a ${dims.join('x')} array cannot grow through ${count} subscripts`);
  }
  if (grows) checkedCount(grown, countOf(dims));
  const positions = linearPositions(
    resolved.map((one) => one.positions),
    grown,
  );
  return { positions, dims: grows ? trimDims(grown) : dims };
}

function scatter<T>(target: Record<number, T>, positions: readonly number[], source: ArrayLike<T>): void {
  const step = source.length === 1 ? 0 : 1;
  for (let i = 0; i < positions.length; i++) target[positions[i]] = source[i * step];
}

/** The cell that `holder` may update in place. */
export function ownCell(cell: Cell, holder: object): Cell {
  const result = cell.owner === holder ? cell : new Cell(cell.dims, cell.items.slice());
  result.owner = holder;
  return result;
}

/** Puts items into a cell that the caller owns. */
export function assignItems(cell: Cell, { positions, dims }: Placement, items: readonly Value[]): Cell {
  const grown = padCell(cell, dims);
  const padded = grown && paddingOf(grown);
  if (padded) {
    scatter(padded.items, paddedPositions(positions, dims, padded), items);
    return grown;
  }
  if (dims !== cell.dims) {
    cell.items = growItems(cell.items, cell.dims, dims, EMPTY);
    cell.dims = dims;
  }
  scatter(cell.items, positions, items);
  return cell;
}

/** The struct, grown to `dims`, that `holder` may update in place. */
export function ownStruct(struct: Struct, holder: object, dims = struct.dims): Struct {
  let result = struct;
  if (struct.owner !== holder) {
    result = new Struct(struct.dims, new Map());
    const { fields } = result;
    struct.fields.forEach((items, name) => fields.set(name, items.length === 1 ? [items[0]] : items.slice()));
    result.owner = holder;
  }
  if (dims !== result.dims) {
    checkedItemCount(dims, countOf(result.dims));
    for (const [name, items] of result.fields) result.fields.set(name, growItems(items, result.dims, dims, EMPTY));
    result.dims = dims;
  }
  return result;
}

/** The values of a field of a struct that may be updated, which gains the field if it lacks it. */
export function fieldItems(struct: Struct, name: string): Value[] {
  let items = struct.fields.get(name);
  if (!items) struct.fields.set(name, (items = new Array<Value>(countOf(struct.dims)).fill(EMPTY)));
  return items;
}

/** An array keeps its class, unless it is `[]`. */
function assignedClass(base: Tensor, source: Tensor): Tensor['cls'] {
  return base.cls === 'double' && isNullDims(base.dims) ? source.cls : base.cls;
}

function assignTensor(base: Tensor, { positions, dims }: Placement, value: Tensor, holder: object): Value {
  const cls = assignedClass(base, value);
  const source = castTensor(value, cls);
  const grown = base.owner === holder && base.cls === cls && !base.im && !source.im ? padTensor(base, dims) : null;
  const padded = grown && paddingOf(grown);
  if (padded) {
    scatter(padded.re, paddedPositions(positions, dims, padded), source.re);
    return grown;
  }
  let result = base;
  if (base.owner !== holder || base.cls !== cls) {
    const { re, im } = castTensor(base, cls);
    result = new Tensor(base.dims, re.slice(), cls, im && im.slice());
    result.owner = holder;
  }
  if (dims !== result.dims) {
    result.re = growNumbers(result.re, result.dims, dims);
    result.im &&= growNumbers(result.im, result.dims, dims);
    result.dims = dims;
  }
  result.cachedText = undefined;
  const { re } = result;
  const step = source.re.length === 1 ? 0 : 1;
  for (let i = 0; i < positions.length; i++) re[positions[i]] = source.re[i * step];
  if (source.im || result.im) scatter((result.im ??= new Float64Array(re.length)), positions, source.im ?? [0]);
  return finish(result);
}

function assignStruct(base: Struct, { positions, dims }: Placement, source: Struct, holder: object): Struct {
  const result = ownStruct(base, holder, dims);
  for (const name of source.fields.keys()) fieldItems(result, name);
  for (const [name, items] of result.fields) scatter(items, positions, source.fields.get(name) ?? [EMPTY]);
  return result;
}

function assignStrings(base: StringArray, subscripts: readonly Value[], source: StringArray, holder: object): Value {
  const { positions, dims } = place(base.dims, subscripts, source.dims);
  const own = base.owner === holder ? (base.items as string[]) : base.items.slice();
  const items = growItems(own, base.dims, dims, '');
  scatter(items, positions, source.items);
  const result = new StringArray(dims, items);
  result.owner = holder;
  return result;
}

function emptyLike(value: Value, dims: Dims): Value {
  if (value instanceof Cell) return new Cell(dims, []);
  if (value instanceof Struct) return new Struct(dims, new Map());
  return value instanceof StringArray ? new StringArray(dims, []) : EMPTY;
}

/** The array after `base(subscripts{:}) = value`. Without a `holder`, `base` is left as it is. */
export function assignArray(base: Value, subscripts: readonly Value[], value: Value, holder: object = {}): Value {
  const isNumeric = typeof value !== 'object' || value instanceof Tensor;
  if (!isNumeric && base instanceof Tensor && base.re.length === 0) base = emptyLike(value, base.dims);
  if (base instanceof MatlabObject && base.write) return base.write([{ kind: 'paren', args: subscripts }], value);
  if (base instanceof StringArray) return assignStrings(base, subscripts, toStringArray(value), holder);
  if (base instanceof Cell) {
    const source = value instanceof Cell ? value : new Cell(SCALAR, [value]);
    const placement = place(base.dims, subscripts, source.dims);
    return assignItems(ownCell(base, holder), placement, source.items);
  }
  const placement = place(dimsOf(base), subscripts, dimsOf(value));
  if (base instanceof Struct && value instanceof Struct) return assignStruct(base, placement, value, holder);
  if (isNumeric && (typeof base !== 'object' || base instanceof Tensor)) {
    return assignTensor(toTensor(base), placement, toTensor(value), holder);
  }
  if (numel(base) === 0 && countOf(placement.dims) === 1) return value;
  throw new InputError(`${describe(value)} cannot be assigned to elements of ${describe(base)}`);
}

function remaining(extent: number, removed: readonly number[]): number[] {
  const gone = new Uint8Array(extent);
  for (const position of removed) gone[position] = 1;
  return sequence(extent).filter((position) => !gone[position]);
}

/** `base(i) = []` in place, as a loop does to a stack or a queue. False unless `holder` owns `base`, a long vector. */
export function deleteOne(base: Value, subscripts: readonly Value[], holder: object): boolean {
  const isPlain = base instanceof Cell || base instanceof Struct || (base instanceof Tensor && !base.im);
  if (!isPlain || base.owner !== holder || subscripts.length !== 1 || !isVectorDims(base.dims)) return false;
  const [position, count] = [scalarPosition(base.dims, subscripts), countOf(base.dims) - 1];
  if (position < 0 || count < 2) return false;
  if (base instanceof Tensor) {
    // The room behind an array must hold zeros, for it may grow again.
    base.re = base.re
      .copyWithin(position, position + 1)
      .fill(0, count)
      .subarray(0, count);
    base.cachedText = undefined;
  } else for (const items of base instanceof Cell ? [base.items] : base.fields.values()) items.splice(position, 1);
  base.dims = base.dims[0] === 1 ? [1, count] : [count, 1];
  return true;
}

/** The array after `base(subscripts{:}) = []`. */
export function deleteElements(base: Value, subscripts: readonly Value[]): Value {
  const dims = dimsOf(base);
  const count = subscripts.length;
  const extents = extentsOf(dims, count);
  const kept = subscripts.map((subscript, d) => {
    const { positions, reach } = resolveSubscript(subscript, extents[d]);
    if (reach > extents[d]) throw outOfBounds(reach, d, count, dims);
    return remaining(extents[d], positions);
  });
  if (count === 1) {
    if (isColon(subscripts[0])) return gather(base, [], [0, 0]);
    const { length } = kept[0];
    if (length === extents[0]) return share(base);
    return gather(base, kept[0], dims.length === 2 && dims[1] === 1 && dims[0] !== 1 ? [length, 1] : [1, length]);
  }
  const partial = sequence(count).filter((d) => kept[d].length > 0);
  if (count === 0 || partial.length > 1) {
    if (kept.some((list, d) => list.length === extents[d])) return share(base);
    throw new InputError('a deletion can have only one subscript that is not a colon');
  }
  const along =
    partial[0] ??
    Math.max(
      0,
      subscripts.findIndex((subscript) => !isColon(subscript)),
    );
  const lists = extents.map((extent, d) => (d === along ? kept[d] : sequence(extent)));
  return gather(
    base,
    linearPositions(lists, extents),
    lists.map((list) => list.length),
  );
}
