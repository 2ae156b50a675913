/** Priors on what the model implies, which multiply the priors of the parameters. */
import { theoreticalMoments } from '../../analysis/moments.js';
import { type Violation, firstViolation } from '../../analysis/restrictions.js';
import { drStruct } from '../../dynare/fields/dr.js';
import { EndogenousPrior } from '../../estimation/priors/endogenous.js';
import { EMPTY, columnVector, fromMatrix, toNumber, withField } from '../../matlab/convert.js';
import type { FoundFunction } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { solveAt } from '../core/solve.js';
import type { Problem } from './problem.js';
import { storedRestrictions } from './restrictions.js';

/** A log density, at the calibration whose likelihood has just been evaluated. */
export type FurtherPrior = (calibration: Calibration) => number;

export function furtherPriors(problem: Problem): FurtherPrior[] {
  const { runtime, file, options } = problem.session;
  const restrictions = runtime.findFunction(`${file.name}_prior_restrictions`);
  const violation = restrictionTest(problem);
  return [
    ...(violation ? [(calibration: Calibration): number => (violation(calibration) ? -Infinity : 0)] : []),
    ...(options.flag('endogenous_prior') ? [endogenousPrior(problem)] : []),
    ...(restrictions?.kind === 'function' ? [priorRestrictions(problem, restrictions)] : []),
  ];
}

/** What the solved model breaks of irf_calibration and moment_calibration. Nothing if the file has neither. */
export function restrictionTest(problem: Problem): ((calibration: Calibration) => Violation | undefined) | undefined {
  const restrictions = storedRestrictions(problem.session);
  const isRelative = problem.session.options.flag('relative_irf');
  if (restrictions.length === 0) return undefined;
  return ({ shockCovariance }) => firstViolation(restrictions, problem.stateSpace(), shockCovariance, isRelative);
}

function endogenousPrior(problem: Problem): FurtherPrior {
  const prior = new EndogenousPrior(problem.sample);
  const request = { variables: problem.sample.observables, lags: 0, decompose: false };
  return ({ shockCovariance, measurementCovariance }) => {
    const [covariance] = theoreticalMoments(problem.stateSpace(), shockCovariance, request).autocovariances;
    return prior.logDensity(covariance.diagonal().map((variance, i) => variance + measurementCovariance.get(i, i)));
  };
}

/** `log_prior = FILE_prior_restrictions(M_, oo_, options_, dataset_, dataset_info)`, which Dynare calls if it exists. */
function priorRestrictions({ session, likelihood }: Problem, found: FoundFunction): FurtherPrior {
  const { runtime, model, M, oo } = session;
  const others = ['options_', 'dataset_', 'dataset_info'].map((name) => runtime.getGlobal(name) ?? EMPTY);
  return ({ shockCovariance, measurementCovariance }) => {
    const { point } = likelihood.solution;
    const atDraw: Record<string, Value> = {
      params: columnVector(point.parameters),
      Sigma_e: fromMatrix(shockCovariance.clone()),
      H: fromMatrix(measurementCovariance.clone()),
    };
    const givenM = Object.entries(atDraw).reduce(
      (base, [name, value]) => withField(base, [name], value),
      M.value ?? EMPTY,
    );
    const givenOo = withField(oo.value, ['dr'], drStruct(model.timing, solveAt(session, point)));
    const args = [givenM, givenOo, ...others].slice(0, found.inputCount < 0 ? undefined : found.inputCount);
    return toNumber(found.call(args, 1)[0] ?? EMPTY, `the result of ${session.file.name}_prior_restrictions`);
  };
}
