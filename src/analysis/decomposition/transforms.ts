/** Views of one variable's decomposition: a matrix of parts by periods, whose last two rows are the rest and the whole. */
import { Matrix } from '../../linalg/matrix.js';
import type { Decomposition } from './shock-decomposition.js';

export function partsOf(decomposition: Decomposition, variable: number): Matrix {
  return Matrix.tabulate(decomposition[0].cols, decomposition.length, (part, t) =>
    decomposition[t].get(variable, part),
  );
}

/** Adds up the parts of each group. */
export function groupParts(parts: Matrix, groups: readonly (readonly number[])[]): Matrix {
  const rows = [...groups, [parts.rows - 2], [parts.rows - 1]];
  return Matrix.tabulate(rows.length, parts.cols, (i, t) => rows[i].reduce((sum, part) => sum + parts.get(part, t), 0));
}

/** Σ weights[k] x(t - k), with NaN where that reaches before the first period. */
export function movingSum(parts: Matrix, weights: readonly number[]): Matrix {
  return Matrix.tabulate(parts.rows, parts.cols, (i, t) =>
    t + 1 < weights.length ? NaN : weights.reduce((sum, weight, k) => sum + weight * parts.get(i, t - k), 0),
  );
}

export const DIFFERENCE: readonly number[] = [1, -1];
/** From quarterly growth rates: the growth over four quarters, and that of a year's mean over the last year's. */
export const YEAR_ON_YEAR: readonly number[] = [1, 1, 1, 1];
export const ANNUAL_GROWTH: readonly number[] = [1, 2, 3, 4, 3, 2, 1].map((weight) => weight / 4);

export interface ShockGroup {
  readonly label: string;
  readonly shocks: readonly number[];
}

/** The `most` groups with the largest parts in `all`, and then one for the others. */
export function largestGroups(all: Matrix, groups: readonly ShockGroup[], most: number): readonly ShockGroup[] {
  if (groups.length <= most) return groups;
  const parts = groupParts(
    all,
    groups.map(({ shocks }) => shocks),
  );
  const sizes = groups.map((_, i) => parts.row(i).reduce((sum, entry) => sum + Math.abs(entry), 0));
  const ranked = [...groups.keys()].sort((i, j) => sizes[j] - sizes[i]).map((i) => groups[i]);
  return [...ranked.slice(0, most), { label: 'Others', shocks: ranked.slice(most).flatMap(({ shocks }) => shocks) }];
}
