/** The priors that a file puts on what its model implies. */

import { drStruct } from '../../dynare/fields/dr.js';
import { KalmanLikelihood } from '../../estimation/likelihood/kalman-likelihood.js';
import {
  endogenousPrior,
  type ImpliedPrior,
  restrictionPrior,
  type RestrictionTest,
  restrictionTest,
} from '../../estimation/priors/implied.js';
import { columnVector, EMPTY, fromMatrix, toNumber, withField } from '../../matlab/convert.js';
import type { FoundFunction } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { Session } from '../core/session.js';
import { solveAt } from '../core/solve.js';
import { storedRestrictions } from './restrictions.js';

export function impliedPriors(session: Session, likelihood: KalmanLikelihood): ImpliedPrior[] {
  const { runtime, file, options } = session;
  const test = calibrationTest(session, likelihood);
  const own = runtime.findFunction(`${file.name}_prior_restrictions`);
  return [
    ...(test ? [restrictionPrior(test)] : []),
    ...(options.flag('endogenous_prior') ? [endogenousPrior(likelihood)] : []),
    ...(own?.kind === 'function' ? [priorRestrictions(session, likelihood, own)] : []),
  ];
}

/** Of irf_calibration and moment_calibration. Nothing if the file has neither. */
export function calibrationTest(session: Session, { solution }: KalmanLikelihood): RestrictionTest | undefined {
  const restrictions = storedRestrictions(session);
  return restrictions.length > 0
    ? restrictionTest(solution, restrictions, session.options.flag('relative_irf'))
    : undefined;
}

/** `log_prior = FILE_prior_restrictions(M_, oo_, options_, dataset_, dataset_info)`, which Dynare calls if it exists. */
function priorRestrictions(session: Session, likelihood: KalmanLikelihood, found: FoundFunction): ImpliedPrior {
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
