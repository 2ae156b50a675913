/** The smoother at one calibration, for every command that runs it. */
import { InputError } from '../../diagnostics/errors.js';
import { storeSmoothedRegimes } from '../../dynare/fields/occbin.js';
import { storeSmootherFields } from '../../dynare/fields/smoother.js';
import { LONGEST_HORIZON } from '../../dynare/workspace/size-limits.js';
import type { KalmanLikelihood } from '../../estimation/likelihood/kalman-likelihood.js';
import type { SmootherRequest, SmootherResult } from '../../estimation/smoother/result.js';
import { smooth } from '../../estimation/smoother/smooth.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { showSmoother, warnOfSmoother } from '../../report/results/smoother.js';
import type { Session } from '../core/session.js';
import { likelihoodError, storeLastSolution } from '../observation/likelihood.js';
import { warnIfAmbiguous } from '../occbin/filters.js';

/** What `options_` asks of the smoother. `filtered_vars` alone means one step ahead. */
export function smootherRequest({ options }: Session): SmootherRequest {
  const given = options.has('filter_step_ahead')
    ? [...options.vector('filter_step_ahead')].filter((step) => step !== 0)
    : [];
  if (!given.every((step) => Number.isInteger(step) && step > 0 && step <= LONGEST_HORIZON))
    throw new InputError(`filter_step_ahead must hold whole numbers from 1 to ${LONGEST_HORIZON}`);
  return {
    stepsAhead: given.length > 0 ? given : options.flag('filtered_vars') ? [1] : undefined,
    covariances: options.flag('filter_covariance'),
    decomposition: options.flag('filter_decomposition'),
    uncertainty: options.flag('smoothed_state_uncertainty'),
  };
}

/** As `smooth`, but a failure is an error, and the solution goes into `oo_`. */
export function requireSmoother(
  session: Session,
  likelihood: KalmanLikelihood,
  calibration: Calibration,
  request: SmootherRequest,
): SmootherResult {
  const result = smooth(likelihood, calibration, request);
  if (!result) throw likelihoodError(session, likelihood);
  warnIfAmbiguous(session, likelihood, 'smoother');
  warnOfSmoother(session, session.model, result);
  storeLastSolution(session, likelihood);
  return result;
}

/** Smooths, stores and draws. The `listed` variables are drawn, and alone stored under `selected_variables_only`. */
export function runSmoother(
  session: Session,
  likelihood: KalmanLikelihood,
  calibration: Calibration,
  listed: readonly ModelSymbol[] = [],
): SmootherResult {
  const { model, options } = session;
  const result = requireSmoother(session, likelihood, calibration, smootherRequest(session));
  const selective = options.flag('selected_variables_only') && listed.length > 0 && options.number('forecast', 0) === 0;
  const variables = selective ? model.endogenous.filter((symbol) => listed.includes(symbol)) : model.endogenous;
  storeSmoother(session, result, calibration, variables);
  showSmoother(session, session.model, likelihood.sample, result, listed);
  return result;
}

/** Also publishes the result. */
export function storeSmoother(
  session: Session,
  result: SmootherResult,
  calibration: Calibration,
  variables?: readonly ModelSymbol[],
): void {
  session.publish('smoother', result);
  storeSmootherFields(session, result, calibration, variables);
  if (!result.regimes) return;
  if (!result.regimes.settled)
    session.warn(
      "the smoother's regimes did not settle: the smoothed series fit the data, but break a constraint's conditions",
    );
  storeSmoothedRegimes(session, result.regimes);
}
