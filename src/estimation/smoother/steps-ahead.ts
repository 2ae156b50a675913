/** Forecasts from within the sample, E(t) y(t + k). Variables are in the order of declaration. */
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, multiply, multiplyVector, transposedMultiplyVector } from '../../linalg/products.js';
import { scaledBy } from '../../linalg/scaling.js';
import { pseudoInverse } from '../../linalg/svd.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { unwindPeriod } from './backward-pass.js';
import type { FilterRecord } from './forward-pass.js';

export interface FilteredModel {
  readonly space: StateSpace;
  readonly observables: readonly number[];
  readonly record: FilterRecord;
  /** The entry of w for each variable. */
  readonly entries: readonly number[];
}

/** Moves each column `steps` periods on, with no shocks. */
export function carryForward({ c, states }: StateSpace, values: Matrix, steps: number): Matrix {
  let carried = values;
  for (let k = 0; k < steps; k++) carried = multiply(c, carried.select(states, null));
  return carried;
}

/** For each period t, the covariance of the error of the forecast made then for t + `horizon`. */
export function forecastCovariances({ space, record, entries }: FilteredModel, horizon: number): Matrix[] {
  const { c, d, states } = space;
  const { priors, shockCovariances } = record;
  return priors.slice(1).map(({ finite }, t) => {
    let covariance = finite.select(entries, entries);
    for (let k = 2; k <= horizon; k++) {
      const shocks = shockCovariances[Math.min(t + k, shockCovariances.length - 1)];
      covariance = add(congruence(c, covariance.select(states, states)), congruence(d, shocks));
    }
    return covariance;
  });
}

/**
 * For each period, the revision E(t) y(t) - E(t-1) y(t) = Cov(y, v) F⁻¹ v with a column for each shock. As
 * E(t) e(t) = Q D' F⁻¹ v, the revision is Cov(y, v) (D Q D')⁺ D E(t) e(t), a sum over shocks. Zero while diffuse.
 */
export function revisionsByShock({ space, observables, record, entries }: FilteredModel): Matrix[] {
  return record.steps.map((steps, t) => {
    const q = record.shockCovariances[t];
    if (steps.length === 0 || steps.some((step) => step.finiteCovariance)) return new Matrix(entries.length, q.rows);
    const weights = new Float64Array(record.rows.length);
    unwindPeriod(steps, weights, weights);
    const seen = steps.map(({ observable }) => observable);
    const d = space.d.select(
      seen.map((i) => observables[i]),
      null,
    );
    const shocks = multiplyVector(
      q,
      transposedMultiplyVector(
        d,
        Float64Array.from(seen, (i) => weights[i]),
      ),
    );
    const loading = multiply(record.priors[t].finite.select(entries, seen), inverseOfCovariance(congruence(d, q)));
    return multiply(loading, multiply(d, Matrix.diagonal(shocks)));
  });
}

/** A generalised inverse, by way of the correlations, so that no variable in small units is taken for a constant. */
function inverseOfCovariance(covariance: Matrix): Matrix {
  const weights = covariance.diagonal().map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  return scaledBy(pseudoInverse(scaledBy(covariance, weights, weights)), weights, weights);
}
