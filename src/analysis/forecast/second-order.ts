/** A forecast at order 2 under deterministic shocks that are known in advance. */
import { Matrix } from '../../linalg/matrix.js';
import { kronecker, multiply } from '../../linalg/products.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { accumulate } from '../../solve/higher-order/kronecker.js';

/** Rows are in the order of declaration. */
export interface ForesightRule {
  readonly space: StateSpace;
  readonly ghs2: Matrix;
  readonly ghxx: Matrix;
  /** For the shocks of each period ahead: their own effect, with the states, and with those of each period up to theirs. */
  readonly ahead: readonly { readonly ghud: Matrix; readonly ghxud: Matrix; readonly ghudud: readonly Matrix[] }[];
}

/**
 * The unpruned second-order rule, iterated without stochastic shocks from y(0) = `initial`, in deviations. `known` has
 * a column for each period of the deterministic shocks, which are zero afterwards.
 */
export function secondOrderForecast(
  { space: { c, states }, ghs2, ghxx, ahead }: ForesightRule,
  initial: Float64Array,
  known: Matrix,
  horizon: number,
): Matrix {
  const path = new Matrix(c.rows, horizon);
  for (let t = 0, last = initial; t < horizon; last = path.column(t++)) {
    const y = path.columnView(t, 1);
    const x = Matrix.tabulate(states.length, 1, (i) => last[states[i]]);
    accumulate(y, ghs2, 1 / 2);
    accumulate(y, multiply(c, x));
    accumulate(y, multiply(ghxx, kronecker(x, x)), 1 / 2);
    ahead.slice(0, Math.max(0, known.cols - t)).forEach(({ ghud, ghxud, ghudud }, j) => {
      const later = known.columnView(t + j, 1);
      accumulate(y, multiply(ghud, later));
      accumulate(y, multiply(ghxud, kronecker(x, later)));
      ghudud.forEach((block, i) =>
        accumulate(y, multiply(block, kronecker(known.columnView(t + i, 1), later)), i === j ? 1 / 2 : 1),
      );
    });
  }
  return path;
}
