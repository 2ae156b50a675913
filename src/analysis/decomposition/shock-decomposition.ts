// A history y(t) = C s(t-1) + D u(t) is linear in its shocks, so it is the sum of one path for each shock, run alone,
// and of what is left, which is due to the initial state.
import { Matrix } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import type { StateSpace } from '../../pipeline/state-space.js';

/** For each period, variables by parts. The last column is the whole, and the one before it what the others leave. */
export type Decomposition = readonly Matrix[];

/** Deviations from the steady state and shocks, with a column for each period. */
export interface History {
  readonly deviations: Matrix;
  readonly shocks: Matrix;
}

/** Counts the shocks from period `first` (from 0) on. The earlier ones belong to the initial state. */
export function decomposeByShock({ c, d, states }: StateSpace, { deviations, shocks }: History, first = 0): Matrix[] {
  let parts = new Matrix(d.rows, d.cols);
  return Array.from({ length: deviations.cols }, (_, t) => {
    if (t >= first) {
      parts = multiply(c, parts.select(states, null));
      for (let j = 0; j < d.cols; j++) {
        const shock = shocks.get(j, t);
        for (let at = j * d.rows; at < (j + 1) * d.rows; at++) parts.data[at] += shock * d.data[at];
      }
    }
    return withRemainder(parts, deviations.column(t));
  });
}

/** One part for the first period's value of each variable. What is left is due to the later shocks. */
export function decomposeByInitialValue({ c, states }: StateSpace, deviations: Matrix): Matrix[] {
  let parts = Matrix.diagonal(deviations.column(0));
  return Array.from({ length: deviations.cols }, (_, t) => {
    if (t > 0) parts = multiply(c, parts.select(states, null));
    return withRemainder(parts, deviations.column(t));
  });
}

/** The decomposition of the forecasts for the `horizon` periods after one that is decomposed. */
export function decomposeForecast({ c, states }: StateSpace, last: Matrix, horizon: number): Matrix[] {
  let parts = last;
  return Array.from({ length: horizon }, () => (parts = multiply(c, parts.select(states, null))));
}

/** Appends the remainder and the whole. */
export function withRemainder(parts: Matrix, whole: Float64Array): Matrix {
  const { rows, cols } = parts;
  const result = new Matrix(rows, cols + 2);
  result.data.set(parts.data);
  result.column(cols + 1).set(whole);
  const remainder = result.column(cols);
  remainder.set(whole);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) remainder[i] -= parts.get(i, j);
  return result;
}
