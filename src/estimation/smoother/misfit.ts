/** A smoothed history, put back into the equations that define it. */
import type { Matrix } from '../../linalg/matrix.js';
import { maxNorm } from '../../numeric/vectors.js';

/**
 * For each variable, the largest of its `gaps` as a share of its size: that of its path, or its yardstick if the path
 * is flat. Both matrices have a row for each variable.
 */
export function relativeGaps(gaps: Matrix, deviations: Matrix, yardsticks: Float64Array): Float64Array {
  return yardsticks.map((yardstick, i) => {
    const gap = maxNorm(gaps.row(i));
    return gap === 0 ? 0 : gap / Math.max(maxNorm(deviations.row(i)), yardstick);
  });
}
