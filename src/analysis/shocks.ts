import { InputError } from '../diagnostics/errors.js';
import { choleskySemidefinite } from '../linalg/cholesky.js';
import { Matrix } from '../linalg/matrix.js';
import { multiplyVector } from '../linalg/products.js';
import type { Random } from '../numeric/random.js';

/** The lower triangular L with L L' = Σ. Column j is the impulse of the j-th orthogonalised shock. */
export function shockFactor(covariance: Matrix): Matrix {
  if (!covariance.data.every(Number.isFinite))
    throw new InputError('the covariance matrix of the shocks has an entry that is not a finite number');
  const factor = choleskySemidefinite(covariance);
  if (factor) return factor;
  throw new InputError('the covariance matrix of the shocks is not positive semidefinite');
}

/** Column j of L, or with `size` the same direction with that much of shock j. */
export function impulseOf(factor: Matrix, j: number, size?: number): Float64Array {
  const [column, own] = [factor.column(j), factor.get(j, j)];
  if (size === undefined) return column;
  // A shock that the earlier ones leave no variance moves alone.
  return column.map((entry, i) => (own > 0 ? entry * (size / own) : i === j ? size : 0));
}

/** Normal shocks with covariance L L', one column for each period. A shock without variance uses no random number. */
export function drawShocks(factor: Matrix, periods: number, random: Random): Matrix {
  const shocks = new Matrix(factor.rows, periods);
  const active = [...factor.diagonal().keys()].filter((j) => factor.get(j, j) !== 0);
  const standard = new Float64Array(factor.cols);
  for (let t = 0; t < periods; t++) {
    for (const j of active) standard[j] = random.normal();
    multiplyVector(factor, standard, shocks.column(t));
  }
  return shocks;
}

/** The independent standard shocks z behind `shocks` = L z. One that the earlier ones leave no variance is zero. */
export function standardShocks(factor: Matrix, shocks: Matrix): Matrix {
  const standard = new Matrix(shocks.rows, shocks.cols);
  for (let t = 0; t < shocks.cols; t++) {
    for (let i = 0; i < shocks.rows; i++) {
      let own = shocks.get(i, t);
      for (let j = 0; j < i; j++) own -= factor.get(i, j) * standard.get(j, t);
      if (factor.get(i, i) !== 0) standard.set(i, t, own / factor.get(i, i));
    }
  }
  return standard;
}
