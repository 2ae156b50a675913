// The stacked Jacobian as one sparse matrix, for the rare system whose pivots must come from other periods.
import { SparseLu } from '../../linalg/sparse-lu.js';
import { SINGULAR_PIVOT } from './block-sweep.js';
import type { PeriodEquations } from './equations.js';

const DAMPING = 1e-10;

export interface Triplets {
  readonly rows: number[];
  readonly columns: number[];
  readonly values: number[];
}

/** The entries that are not zero. Those in the initial and terminal conditions must be. */
export function stackTriplets({ size, rows, columns }: PeriodEquations, jacobians: Float64Array): Triplets {
  const stack: Triplets = { rows: [], columns: [], values: [] };
  jacobians.forEach((value, at) => {
    if (value === 0) return;
    const t = Math.floor(at / rows.length);
    stack.rows.push(t * size + rows[at % rows.length]);
    stack.columns.push((t - 1) * size + columns[at % rows.length]);
    stack.values.push(value);
  });
  return stack;
}

/** J d = r, for each r. False if J is singular. */
export function solveWhole(
  { rows, columns, values }: Triplets,
  rights: readonly Float64Array[],
  steps: readonly Float64Array[],
): boolean {
  const lu = new SparseLu(rights[0].length, rows, columns);
  if (!lu.factor(Float64Array.from(values)) || lu.weakestPivot < SINGULAR_PIVOT) return false;
  rights.forEach((right, side) => lu.solve(right, steps[side]));
  return true;
}

/** The d that minimises |r - J d|² + λ|d|², with the rows scaled, from [I J; J' -λI] [e; d] = [r; 0] (Björck 1996). */
export function solveDamped(stack: Triplets, right: Float64Array, step: Float64Array): boolean {
  const count = right.length;
  const scale = new Float64Array(count);
  stack.values.forEach((value, k) => (scale[stack.rows[k]] = Math.max(scale[stack.rows[k]], Math.abs(value))));
  const scaled = stack.values.map((value, k) => value / scale[stack.rows[k]]);
  const shifted = stack.columns.map((column) => count + column);
  const diagonal = Array.from({ length: 2 * count }, (_, i) => i);
  const lu = new SparseLu(
    2 * count,
    [...stack.rows, ...shifted, ...diagonal],
    [...shifted, ...stack.rows, ...diagonal],
  );
  if (!lu.factor(Float64Array.from([...scaled, ...scaled, ...diagonal.map((i) => (i < count ? 1 : -DAMPING))])))
    return false;
  step.set(lu.solve(diagonal.map((i) => (i < count && scale[i] > 0 ? right[i] / scale[i] : 0))).subarray(count));
  return true;
}
