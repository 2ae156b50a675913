/**
 * A matrix that grows by rows. It is stored by columns, so each new row would move every element, and a loop that adds
 * rows would take quadratic time. Such a matrix therefore keeps spare rows below each column. Indexing and assignment
 * work on that storage; the first other use of `re` or `items` closes the gaps, so no other code ever sees them.
 */
import { EMPTY, countOf } from '../convert.js';
import { Cell, type Dims, Tensor, type Value } from '../values.js';
import { MAX_ITEMS, growItems, growNumbers } from './growth.js';

/** Below this many elements, moving them all costs less than keeping track. */
const LEAST_ELEMENTS = 512;

class PaddedTensor extends Tensor {
  /** The same columns, with the spare rows. */
  padded: Tensor | null = null;
  declare private packed: Float64Array;

  // @ts-expect-error The base class only declares `re`, so this accessor is not hidden.
  override get re(): Float64Array {
    if (this.padded) {
      const { re, dims } = this.padded;
      const [rows, columns] = this.dims;
      const packed = new Float64Array(rows * columns);
      for (let j = 0; j < columns; j++) packed.set(re.subarray(j * dims[0], j * dims[0] + rows), j * rows);
      this.re = packed;
    }
    return this.packed;
  }

  override set re(packed: Float64Array) {
    this.packed = packed;
    this.padded = null;
  }
}

class PaddedCell extends Cell {
  padded: Cell | null = null;
  declare private packed: Value[];

  // @ts-expect-error The base class only declares `items`, so this accessor is not hidden.
  override get items(): Value[] {
    const { padded } = this;
    if (padded) this.items = padded.items.filter((_, at) => at % padded.dims[0] < this.dims[0]);
    return this.packed;
  }

  override set items(packed: Value[]) {
    this.packed = packed;
    this.padded = null;
  }
}

/** The storage of an array that has spare rows; null for any other value. */
export function paddingOf(array: Tensor): Tensor | null;
export function paddingOf(array: Cell): Cell | null;
export function paddingOf(array: Value): Tensor | Cell | null;
export function paddingOf(array: Value): Tensor | Cell | null {
  return array instanceof PaddedTensor || array instanceof PaddedCell ? array.padded : null;
}

/** Where linear positions in an array of size `dims` lie in its `padded` storage. */
export function paddedPositions(positions: readonly number[], [rows]: Dims, padded: Tensor | Cell): number[] {
  const spare = padded.dims[0] - rows;
  return positions.map((at) => at + spare * Math.floor(at / rows));
}

/** The size of the storage with which an array grows to `dims`; null if spare rows do not help it. */
function paddedDims(array: Tensor | Cell, dims: Dims): Dims | null {
  const [rows, columns] = array.dims;
  if (dims.length > 2 || array.dims.length > 2 || dims[1] !== columns || columns < 2) return null;
  const present = paddingOf(array)?.dims;
  if (present && dims[0] <= present[0]) return present;
  const wanted = [Math.max(dims[0] + 1, Math.ceil(1.5 * rows)), columns];
  return dims[0] > rows && rows * columns >= LEAST_ELEMENTS && countOf(wanted) <= MAX_ITEMS ? wanted : null;
}

/** The caller's own real `tensor`, grown to `dims` with spare rows; null if they do not help it. */
export function padTensor(tensor: Tensor, dims: Dims): Tensor | null {
  const wanted = paddedDims(tensor, dims);
  if (!wanted) return null;
  const storage = paddingOf(tensor) ?? tensor;
  if (storage.dims === wanted) return Object.assign(tensor, { dims });
  const padded = new Tensor(wanted, growNumbers(storage.re, storage.dims, wanted), tensor.cls);
  return Object.assign(new PaddedTensor(dims, EMPTY.re, tensor.cls), { padded, owner: tensor.owner });
}

/** As `padTensor`. */
export function padCell(cell: Cell, dims: Dims): Cell | null {
  const wanted = paddedDims(cell, dims);
  if (!wanted) return null;
  const storage = paddingOf(cell) ?? cell;
  if (storage.dims === wanted) return Object.assign(cell, { dims });
  const padded = new Cell(wanted, growItems(storage.items, storage.dims, wanted, EMPTY));
  return Object.assign(new PaddedCell(dims, []), { padded, owner: cell.owner });
}
