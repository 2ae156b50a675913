import { Matrix } from '../linalg/matrix.js';
import { multiply } from '../linalg/products.js';
import { scaledBy } from '../linalg/scaling.js';
import { maxNorm } from '../numeric/vectors.js';
import { type StateSpace, observe } from '../pipeline/state-space.js';
import { CANCELLED, movementOf } from './movement.js';
import { shockFactor } from './shocks.js';

/**
 * The variance of the h-step forecast error that each orthogonalised shock causes, for each h of `horizons`: the sum
 * of the squares of its first h impulse responses (Lütkepohl 2005, §2.3.3). Rows are variables, columns shocks.
 */
export function forecastErrorContributions(
  space: StateSpace,
  shockCovariance: Matrix,
  variables: readonly number[],
  horizons: readonly number[],
): Matrix[] {
  const { a, b, c, d } = observe(space, variables);
  const factor = shockFactor(shockCovariance);
  const { yardsticks } = movementOf(space, shockCovariance);
  // What is left where the responses of several states cancel is no response.
  const floors = variables.map((variable) => (CANCELLED * yardsticks[variable]) ** 2);
  const withoutRounding = (parts: Matrix): Matrix =>
    scaledBy(
      parts,
      floors.map((floor, i) => Number(maxNorm(parts.row(i)) > floor)),
      null,
    );
  const wanted = new Set(horizons);
  const found = new Map<number, Matrix>();
  const sum = new Matrix(variables.length, factor.cols);
  let response = multiply(d, factor);
  let state = multiply(b, factor);
  const longest = horizons.reduce((most, horizon) => Math.max(most, horizon), 0);
  for (let horizon = 1; horizon <= longest; horizon++) {
    for (let at = 0; at < sum.data.length; at++) sum.data[at] += response.data[at] ** 2;
    if (wanted.has(horizon)) found.set(horizon, withoutRounding(sum));
    response = multiply(c, state);
    state = multiply(a, state);
  }
  return horizons.map((horizon) => found.get(horizon)!);
}

/** Each row divided by its sum. */
export function shares(contributions: Matrix): Matrix {
  const totals = Array.from({ length: contributions.rows }, (_, i) => contributions.row(i).reduce((s, x) => s + x, 0));
  return Matrix.tabulate(contributions.rows, contributions.cols, (i, j) => contributions.get(i, j) / totals[i]);
}

/** The listed rows, with the variance of each one's measurement error as a last column. */
export function withMeasurementErrors(
  contributions: Matrix,
  rows: readonly number[],
  errors: ArrayLike<number>,
): Matrix {
  const { cols } = contributions;
  return Matrix.tabulate(rows.length, cols + 1, (i, j) => (j < cols ? contributions.get(rows[i], j) : errors[i]));
}
