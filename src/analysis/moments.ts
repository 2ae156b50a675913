// Second moments of y(t) = C s(t-1) + D u(t), s(t) = A s(t-1) + B u(t), where u has covariance Σ (Hamilton 1994, ch. 10):
//
//     X = A X A' + B Σ B'      Γ(0) = C X C' + D Σ D'      Γ(k) = E y(t) y(t-k)' = C A^(k-1) (A X C' + B Σ D')
//
// A variable that loads on a unit root of A has no moments, and gets NaN.
import { LyapunovSolver } from '../linalg/lyapunov.js';
import { Matrix } from '../linalg/matrix.js';
import { add, congruence, dot, multiply, multiplyTransposed } from '../linalg/products.js';
import { type ObservedSystem, type StateSpace, observe } from '../pipeline/state-space.js';
import { VARIANCE_JITTER, shockFactor } from './shocks.js';

export interface MomentRequest {
  /** By declaration index. The rows and columns of every result follow this list. */
  readonly variables: readonly number[];
  readonly lags: number;
  /** Whether to split each variance among the shocks. */
  readonly decompose: boolean;
}

export interface Moments {
  readonly stationary: readonly boolean[];
  /** Γ(0), …, Γ(lags) */
  readonly autocovariances: readonly Matrix[];
  /** The variance of each variable (row) that each orthogonalised shock (column) causes. */
  readonly contributions?: Matrix;
}

export interface UnitRootTest {
  /** A root of greater modulus is a unit root: 2 - `qz_criterium`. */
  readonly bound: number;
  /** A variable is stationary when its loadings on the unit roots are below this: `schur_vec_tol`. */
  readonly loadingTolerance: number;
}

export const DEFAULT_UNIT_ROOT_TEST: UnitRootTest = { bound: 1 - 1e-6, loadingTolerance: 1e-11 };

export function theoreticalMoments(
  space: StateSpace,
  shockCovariance: Matrix,
  { variables, lags, decompose }: MomentRequest,
  test = DEFAULT_UNIT_ROOT_TEST,
): Moments {
  const system = observe(space, variables);
  const { a, b, c, d } = system;
  const lyapunov = new LyapunovSolver(a, test.bound);
  const stationary = stationaryRows(c, lyapunov.unitRootVectors, test.loadingTolerance);
  const x = lyapunov.solve(congruence(b, shockCovariance));
  const autocovariances = [add(congruence(c, x), congruence(d, shockCovariance))];
  let stateWithPast = add(multiplyTransposed(multiply(a, x), c), multiplyTransposed(multiply(b, shockCovariance), d));
  for (let k = 1; k <= lags; k++) {
    autocovariances.push(multiply(c, stateWithPast));
    stateWithPast = multiply(a, stateWithPast);
  }
  const keepStationary = (gamma: Matrix): Matrix =>
    Matrix.tabulate(gamma.rows, gamma.cols, (i, j) => (stationary[i] && stationary[j] ? gamma.get(i, j) : NaN));
  return {
    stationary,
    autocovariances: autocovariances.map(keepStationary),
    contributions: decompose ? contributions(system, lyapunov, shockCovariance, stationary) : undefined,
  };
}

/** Which rows of C have no loading on the unit roots. Rounding error grows with a row, and so does the tolerance. */
export function stationaryRows(c: Matrix, unitRootVectors: Matrix, tolerance: number): boolean[] {
  const loadings = multiply(c, unitRootVectors);
  return Array.from({ length: c.rows }, (_, i) => {
    const size = c.row(i).reduce((sum, entry) => sum + Math.abs(entry), 0);
    return loadings.row(i).every((loading) => Math.abs(loading) < tolerance * Math.max(1, size));
  });
}

function contributions(
  { b, c, d }: ObservedSystem,
  lyapunov: LyapunovSolver,
  shockCovariance: Matrix,
  stationary: readonly boolean[],
): Matrix {
  const factor = shockFactor(shockCovariance, VARIANCE_JITTER);
  const [onStates, onImpact] = [multiply(b, factor), multiply(d, factor)];
  // One Lyapunov equation for each shock or, where the variables are far fewer, its adjoint for each variable.
  const throughStates =
    2 * c.rows < factor.cols
      ? quadraticForms(onStates.transpose(), c.transpose(), (w) => lyapunov.solveAdjoint(w)).transpose()
      : quadraticForms(c, onStates, (q) => lyapunov.solve(q));
  return Matrix.tabulate(c.rows, factor.cols, (i, j) =>
    stationary[i] ? Math.abs(onImpact.get(i, j) ** 2 + throughStates.get(i, j)) : NaN,
  );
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

/** Γ(k) divided by the standard deviations. NaN for a variable whose variance is not above `leastVariance`. */
export function correlations(gamma: Matrix, variances: Float64Array, leastVariance = 0): Matrix {
  const deviations = variances.map((variance) => (variance > leastVariance ? Math.sqrt(variance) : NaN));
  return Matrix.tabulate(gamma.rows, gamma.cols, (i, j) => gamma.get(i, j) / (deviations[i] * deviations[j]));
}
