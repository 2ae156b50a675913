// Second moments of y(t) = C s(t-1) + D u(t), s(t) = A s(t-1) + B u(t), where u has covariance Σ (Hamilton 1994, ch. 10):
//
//     X = A X A' + B Σ B'      Γ(0) = C X C' + D Σ D'      Γ(k) = E y(t) y(t-k)' = C A^(k-1) (A X C' + B Σ D')
//
// A variable that loads on a unit root of A has no moments, and gets NaN. One that is constant gets exact zeros.
import { LyapunovSolver } from '../linalg/lyapunov.js';
import { Matrix } from '../linalg/matrix.js';
import {
  absolute,
  add,
  congruence,
  dot,
  multiply,
  multiplyTransposed,
  multiplyVector,
  subtract,
} from '../linalg/products.js';
import { scaledBy } from '../linalg/scaling.js';
import type { ObservedSystem, StateSpace } from '../pipeline/state-space.js';
import { movementOf, observeScaled } from './movement.js';
import { shockFactor } from './shocks.js';
import { DEFAULT_UNIT_ROOT_TEST, type UnitRootTest, stationaryVariables } from './unit-root-test.js';

export { DEFAULT_UNIT_ROOT_TEST, type UnitRootTest };

/** A correlation below this is rounding error. */
const LEAST_CORRELATION = 1e-14;

export interface MomentRequest {
  /** By declaration index. The rows and columns of every result follow this list. */
  readonly variables: readonly number[];
  readonly lags: number;
  /** Whether to split each variance among the shocks. */
  readonly decompose: boolean;
  /** Whether to estimate the error of each variance, which takes one more Lyapunov equation. */
  readonly checked?: boolean;
}

export interface Moments {
  readonly stationary: readonly boolean[];
  /** Γ(0), …, Γ(lags) */
  readonly autocovariances: readonly Matrix[];
  /** The variance of each variable (row) that each orthogonalised shock (column) causes. */
  readonly contributions?: Matrix;
  /** If `checked`: the error of each variance, as a share of it. */
  readonly relativeErrors?: Float64Array;
}

export function theoreticalMoments(
  space: StateSpace,
  shockCovariance: Matrix,
  { variables, lags, decompose, checked }: MomentRequest,
  test = DEFAULT_UNIT_ROOT_TEST,
): Moments {
  const { sizes, scales } = movementOf(space, shockCovariance);
  const system = observeScaled(space, variables, scales);
  const { a, b, c, d } = system;
  const lyapunov = new LyapunovSolver(a, test.bound);
  const stationary =
    lyapunov.unitRootVectors.cols > 0 ? stationaryVariables(space, variables, test) : variables.map(() => true);
  const q = congruence(b, shockCovariance);
  const x = lyapunov.solve(q);
  const autocovariances = [add(congruence(c, x), congruence(d, shockCovariance))];
  let stateWithPast = add(multiplyTransposed(multiply(a, x), c), multiplyTransposed(multiply(b, shockCovariance), d));
  for (let k = 1; k <= lags; k++) {
    autocovariances.push(multiply(c, stateWithPast));
    stateWithPast = multiply(a, stateWithPast);
  }
  const moves = variables.map((variable) => sizes[variable] > 0);
  const parts = decompose ? contributions(system, lyapunov, shockCovariance) : undefined;
  const moments = tidyMoments({ stationary, autocovariances, contributions: parts }, moves);
  if (!checked) return moments;
  const relativeErrors = varianceErrors(system, lyapunov, q, x).map((error, i) =>
    stationary[i] && moves[i] ? error / Math.abs(autocovariances[0].get(i, i)) : 0,
  );
  return { ...moments, relativeErrors };
}

/** X, the covariance of the states. Nothing if there is a unit root. */
export function stationaryCovariance(
  space: StateSpace,
  shockCovariance: Matrix,
  unitRootBound?: number,
): Matrix | undefined {
  const { scales } = movementOf(space, shockCovariance);
  const { a, b } = observeScaled(space, [], scales);
  const lyapunov = new LyapunovSolver(a, unitRootBound);
  const ofStates = space.states.map((state) => scales[state]);
  return lyapunov.unitRootVectors.cols === 0
    ? scaledBy(lyapunov.solve(congruence(b, shockCovariance)), ofStates, ofStates)
    : undefined;
}

/** With NaN for a variable that is not stationary, and zero in place of rounding errors. */
export function tidyMoments(
  { stationary, autocovariances, contributions }: Moments,
  moves: readonly boolean[],
): Moments {
  const deviations = autocovariances[0].diagonal().map((variance) => Math.sqrt(Math.abs(variance)));
  const tidy = (gamma: Matrix): Matrix =>
    Matrix.tabulate(gamma.rows, gamma.cols, (i, j) => {
      if (!stationary[i] || !stationary[j]) return NaN;
      const isRounding = Math.abs(gamma.get(i, j)) < LEAST_CORRELATION * deviations[i] * deviations[j];
      return moves[i] && moves[j] && !isRounding ? gamma.get(i, j) : 0;
    });
  return {
    stationary,
    autocovariances: autocovariances.map(tidy),
    contributions:
      contributions &&
      Matrix.tabulate(contributions.rows, contributions.cols, (i, j) =>
        !stationary[i] ? NaN : moves[i] ? contributions.get(i, j) : 0,
      ),
  };
}

/** X is put back into its equation, and the residual solved for. To that comes what cancels in C X C'. */
function varianceErrors({ a, c }: ObservedSystem, lyapunov: LyapunovSolver, q: Matrix, x: Matrix): Float64Array {
  const carried = multiply(c, lyapunov.solve(subtract(add(congruence(a, x), q), x)));
  const deviations = x.diagonal().map((variance) => Math.sqrt(Math.abs(variance)));
  return multiplyVector(absolute(c), deviations).map(
    (terms, i) => Math.abs(dot(carried.row(i), c.row(i))) + Number.EPSILON * terms ** 2,
  );
}

function contributions({ b, c, d }: ObservedSystem, lyapunov: LyapunovSolver, shockCovariance: Matrix): Matrix {
  const factor = shockFactor(shockCovariance);
  const [onStates, onImpact] = [multiply(b, factor), multiply(d, factor)];
  // One Lyapunov equation for each shock or, where the variables are far fewer, its adjoint for each variable.
  const throughStates =
    2 * c.rows < factor.cols
      ? quadraticForms(onStates.transpose(), c.transpose(), (w) => lyapunov.solveAdjoint(w)).transpose()
      : quadraticForms(c, onStates, (q) => lyapunov.solve(q));
  return Matrix.tabulate(c.rows, factor.cols, (i, j) => Math.abs(onImpact.get(i, j) ** 2 + throughStates.get(i, j)));
}

/** cᵢ X cᵢ' with X = solve(bⱼ bⱼ'), for each row of C and column of B. */
function quadraticForms(c: Matrix, b: Matrix, solve: (q: Matrix) => Matrix): Matrix {
  const result = new Matrix(c.rows, b.cols);
  for (let j = 0; j < b.cols; j++) {
    const column = b.select(null, [j]);
    const cx = multiply(c, solve(multiplyTransposed(column, column)));
    for (let i = 0; i < c.rows; i++) result.set(i, j, dot(cx.row(i), c.row(i)));
  }
  return result;
}

/** Γ(k) divided by the standard deviations. NaN for a constant. */
export function correlations(gamma: Matrix, variances: Float64Array): Matrix {
  const deviations = variances.map((variance) => (variance > 0 ? Math.sqrt(variance) : NaN));
  return Matrix.tabulate(gamma.rows, gamma.cols, (i, j) => gamma.get(i, j) / (deviations[i] * deviations[j]));
}
