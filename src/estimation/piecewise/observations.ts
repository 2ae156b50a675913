/** The sample, period by period, with the covariances that hold in each. */
import { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { VolatilityChange } from '../filter/system.js';
import type { KalmanLikelihood } from '../likelihood/kalman-likelihood.js';
import type { Observation } from './step.js';

/**
 * Under the present solution; nothing if a trend or a start is not a number. `shockOf` gives, for each observable, the
 * shock that is zero while it is missing.
 */
export function observationsOf(
  { sample, measurement, options }: KalmanLikelihood,
  { shockCovariance, measurementCovariance }: Calibration,
  shockOf: readonly number[] = [],
): Observation[] | undefined {
  const deviations = new Matrix(sample.observables.length, sample.periodCount);
  if (!measurement.load(deviations)) return undefined;
  return Array.from({ length: sample.periodCount }, (_, t) => {
    const values = deviations.column(t);
    const known = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
    const dropped = shockOf.flatMap((shock, i): VolatilityChange[] =>
      known.includes(i) ? [] : [{ shock, kind: 'values', value: 0 }],
    );
    return {
      variables: known.map((i) => sample.observables[i]),
      values: Float64Array.from(known, (i) => values[i]),
      errorCovariance: measurementCovariance.select(known, known),
      shockCovariance: withVolatility(shockCovariance, [...(options.volatility.get(t) ?? []), ...dropped]),
    };
  });
}

/** The correlations stay. Of two changes to one shock, the later counts. */
function withVolatility(covariance: Matrix, changes: readonly VolatilityChange[]): Matrix {
  if (changes.length === 0) return covariance;
  const usual = covariance.diagonal().map(Math.sqrt);
  const present = usual.slice();
  for (const { shock, kind, value } of changes)
    present[shock] = Math.abs(value) * (kind === 'scales' ? usual[shock] : 1);
  const correlation = (i: number, j: number): number =>
    i === j ? 1 : covariance.get(i, j) / (usual[i] * usual[j]) || 0;
  return Matrix.tabulate(usual.length, usual.length, (i, j) => correlation(i, j) * present[i] * present[j]);
}
