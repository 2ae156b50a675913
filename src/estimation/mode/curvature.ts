/** From the Hessian at a mode to a covariance matrix, also when the Hessian is not positive definite. */
import { cholesky, choleskySolve } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { maxAbs, symmetrize } from '../../linalg/products.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import type { Bounds } from '../posterior/parameter.js';
import { type CurvatureGauge, findFlatness } from './flat-directions.js';

export interface Curvature {
  /** The inverse Hessian, or its repair. Always positive definite. */
  readonly covariance: Matrix;
  readonly repaired: boolean;
  /** The parameters that make up the directions in which the density is flat, rises, or could not be measured. */
  readonly flat: readonly number[];
  /** The same, with a list for each direction. */
  readonly flatDirections: readonly (readonly number[])[];
  /** NaN for a parameter that is listed in `flat`. */
  readonly standardErrors: Float64Array;
}

/** As a share of the parameter's scale. */
const NEAR_BOUND = 1e-5;

export function inverseIfDefinite(matrix: Matrix): Matrix | undefined {
  const factor = Number.isFinite(maxAbs(matrix)) ? cholesky(matrix) : undefined;
  return factor && symmetrize(choleskySolve(factor, Matrix.identity(matrix.rows)));
}

/**
 * The repair works in units of `scales`, such as the prior standard deviations. Each eigenvalue λ becomes
 * max(|λ|, 1): the well-curved directions keep their variance, and no direction is wider than its scale.
 */
export function analyseCurvature(hessian: Matrix, scales: Float64Array, gauge?: CurvatureGauge): Curvature {
  const { directions, rises, variances } = findFlatness(hessian, gauge);
  const inverse = directions.length === 0 ? inverseIfDefinite(hessian) : undefined;
  const covariance = inverse ?? repairedInverse(hessian, scales);
  const flat = [...scales.keys()].filter((i) => directions.some((members) => members.includes(i)));
  // Where the density is only flat, the other parameters keep their own variances: the repaired matrix inflates them.
  const standardErrors = (inverse || rises ? covariance.diagonal() : variances).map((variance, i) =>
    flat.includes(i) ? NaN : Math.sqrt(variance),
  );
  return { covariance, repaired: !inverse, flat, flatDirections: directions, standardErrors };
}

function repairedInverse(hessian: Matrix, scales: Float64Array): Matrix {
  const { values, vectors } = symmetricEigen(rescaled(hessian, scales));
  return Matrix.tabulate(hessian.rows, hessian.rows, (i, j) => {
    const terms = values.map((value, k) => (vectors.get(i, k) * vectors.get(j, k)) / Math.max(Math.abs(value), 1));
    return scales[i] * scales[j] * terms.reduce((sum, term) => sum + term, 0);
  });
}

/** D H D, with zero for an entry that could not be measured. */
function rescaled(hessian: Matrix, scales: Float64Array): Matrix {
  return Matrix.tabulate(hessian.rows, hessian.cols, (i, j) => {
    const entry = scales[i] * scales[j] * hessian.get(i, j);
    return Number.isFinite(entry) ? entry : 0;
  });
}

export function parametersAtBounds(x: Float64Array, { lower, upper }: Bounds, scales: Float64Array): number[] {
  return [...x.keys()].filter((i) => Math.min(x[i] - lower[i], upper[i] - x[i]) <= NEAR_BOUND * scales[i]);
}
