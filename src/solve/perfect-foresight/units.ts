// The units in which a path is searched for, and the measure by which it is judged, which no units affect.
import { Equilibration, isModerate } from '../../linalg/equilibration.js';
import type { PeriodEquations } from './equations.js';

/** Equation i is multiplied by `weights[i]`, and variable j measured in `units[j]`. */
export interface PathUnits {
  readonly weights: Float64Array;
  readonly units: Float64Array;
}

export interface BalancedUnits extends PathUnits {
  /** Whether the model's own units will serve as well. */
  readonly isModerate: boolean;
}

/** Beside the largest terms of the whole path, a residual this small is rounding error that has spread. */
const NOISE = 1e-13;

export function ownUnits(size: number): PathUnits {
  return { weights: new Float64Array(size).fill(1), units: new Float64Array(size).fill(1) };
}

/** From the largest size of each slope and of each variable. The largest variable is about one in these units. */
export function balancedUnits(
  { size, rows, columns }: PeriodEquations,
  slopes: Float64Array,
  levels: Float64Array,
): BalancedUnits {
  const variables = columns.map((column) => column % size);
  const { rowFactors, columnFactors } = new Equilibration(size, size, rows, variables).compute(slopes);
  const largest = levels.reduce((most, level, j) => Math.max(most, level / columnFactors[j]), 0);
  const shift = largest > 0 && largest < Infinity ? 2 ** Math.round(Math.log2(largest)) : 1;
  const [inRow, inColumn] = [new Float64Array(size), new Float64Array(size)];
  slopes.forEach((slope, k) => {
    inRow[rows[k]] = Math.max(inRow[rows[k]], slope);
    inColumn[variables[k]] = Math.max(inColumn[variables[k]], slope);
  });
  return {
    weights: rowFactors.map((factor) => factor / shift),
    units: columnFactors.map((factor) => factor * shift),
    isModerate: inRow.every(isModerate) && inColumn.every(isModerate),
  };
}

/**
 * The largest residual as a share of the size of its terms, over one period after another. An equation whose terms
 * should be zero holds only noise, so a residual does not count if it is negligible beside the largest terms, both in
 * the model's units and with the `weights` that balance them.
 */
export function largestShare(residuals: Float64Array, sizes: Float64Array, weights: Float64Array): number {
  const count = weights.length;
  let [own, balanced, largest] = [0, 0, 0];
  for (let at = 0; at < sizes.length; at += count) {
    for (let i = 0; i < count; i++) {
      own = Math.max(own, sizes[at + i]);
      balanced = Math.max(balanced, sizes[at + i] * weights[i]);
    }
  }
  for (let i = 0; i < count; i++) {
    const reach = Math.min(own, balanced / weights[i]);
    for (let at = i; at < sizes.length; at += count) {
      const residual = Math.abs(residuals[at]);
      if (residual !== 0) largest = Math.max(largest, residual / (residual <= NOISE * reach ? reach : sizes[at]));
    }
  }
  return largest;
}
