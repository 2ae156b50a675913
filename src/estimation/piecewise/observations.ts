/** The sample, period by period, with the covariances that hold in each. */
import { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { VolatilityChange } from '../filter/system.js';
import { changeVolatility } from '../filter/volatility.js';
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
    const changes = [...(options.volatility.get(t) ?? []), ...dropped];
    const present = changes.length > 0 ? shockCovariance.clone() : shockCovariance;
    for (const change of changes) changeVolatility(present, change);
    return {
      variables: known.map((i) => sample.observables[i]),
      values: Float64Array.from(known, (i) => values[i]),
      errorCovariance: measurementCovariance.select(known, known),
      shockCovariance: present,
    };
  });
}
