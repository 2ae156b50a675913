/** Priors on what the solved model implies. They multiply the priors of the parameters. */

import { theoreticalMoments } from '../../analysis/moments.js';
import { firstViolation, type ModelRestriction, type Violation } from '../../analysis/restrictions.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import { KalmanLikelihood } from '../likelihood/kalman-likelihood.js';
import { EndogenousPrior } from './endogenous.js';

/** A log density, at the calibration whose likelihood has just been evaluated. */
export type ImpliedPrior = (calibration: Calibration) => number;

/** The first of `restrictions` that the last solution of `pipeline` breaks. */
export type RestrictionTest = (calibration: Calibration) => Violation | undefined;

export function restrictionTest(
  pipeline: Pipeline,
  restrictions: readonly ModelRestriction[],
  isRelative: boolean,
): RestrictionTest {
  return ({ shockCovariance }) => firstViolation(restrictions, pipeline.stateSpace(), shockCovariance, isRelative);
}

/** Flat where the restrictions hold, and zero elsewhere. */
export function restrictionPrior(test: RestrictionTest): ImpliedPrior {
  return (calibration) => (test(calibration) ? -Infinity : 0);
}

export function endogenousPrior(likelihood: KalmanLikelihood): ImpliedPrior {
  const prior = new EndogenousPrior(likelihood.sample);
  return (calibration) => prior.logDensity(observedVariances(likelihood, calibration));
}

/** The unconditional variances of the observables, measurement errors included, under the last solution. */
export function observedVariances({ solution, sample }: KalmanLikelihood, calibration: Calibration): Float64Array {
  const request = { variables: sample.observables, lags: 0, decompose: false };
  const [covariance] = theoreticalMoments(solution.stateSpace(), calibration.shockCovariance, request).autocovariances;
  return covariance.diagonal().map((variance, i) => variance + calibration.measurementCovariance.get(i, i));
}
