/** Making room in an array that is assigned beyond its size. The storage given must be the caller's own. */
import { InputError } from '../../diagnostics/errors.js';
import { countWork } from '../../diagnostics/work-meter.js';
import { checkedCount, countOf } from '../convert.js';
import type { Dims } from '../values.js';
import { linearPositions, sequence } from './subscripts.js';

/** A JavaScript array of more elements than this exhausts the heap. */
export const MAX_ITEMS = 2 ** 25;

export function checkedItemCount(dims: Dims, had = 0): number {
  const count = countOf(dims);
  countWork(count - had);
  if (count <= MAX_ITEMS) return count;
  throw new InputError(`a ${dims.join('x')} cell or struct array is too large: the limit is ${MAX_ITEMS} elements`);
}

/** Where each old column starts when an array grows; null if the elements stay where they are. */
function movedColumns(from: Dims, to: Dims): readonly number[] | null {
  const last = from.findLastIndex((size) => size !== 1);
  if (countOf(from) === 0 || from.every((size, d) => d >= last || size === to[d])) return null;
  return linearPositions([[0], ...from.slice(1).map(sequence)], to);
}

/** Growth at the end takes spare room behind the array, so that appending in a loop costs linear time. */
export function growNumbers(data: Float64Array, from: Dims, to: Dims): Float64Array {
  const count = checkedCount(to, data.length);
  const moved = movedColumns(from, to);
  if (moved) {
    const result = new Float64Array(count);
    const [rows] = from;
    moved.forEach((start, j) => result.set(data.subarray(j * rows, (j + 1) * rows), start));
    return result;
  }
  if (count > 8 && data.buffer.byteLength >= count * 8) return new Float64Array(data.buffer, 0, count);
  const room = count > 8 ? Math.max(count, Math.ceil(1.5 * data.length)) : count;
  const result = room > count ? new Float64Array(room).subarray(0, count) : new Float64Array(count);
  result.set(data);
  return result;
}

export function growItems<T>(items: T[], from: Dims, to: Dims, filler: T): T[] {
  const count = checkedItemCount(to, items.length);
  const moved = movedColumns(from, to);
  if (!moved) {
    while (items.length < count) items.push(filler);
    return items;
  }
  const result = new Array<T>(count).fill(filler);
  const [rows] = from;
  for (let j = 0, at = 0; j < moved.length; j++) for (let i = 0; i < rows; i++) result[moved[j] + i] = items[at++];
  return result;
}
