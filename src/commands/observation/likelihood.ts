/** From `options_` to a likelihood, and from its failures to messages. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { presentPoint, storeSteadyState } from '../../dynare/workspace/model-values.js';
import { refuseScriptOptions } from '../../dynare/workspace/script-options.js';
import type { Initialisation } from '../../estimation/filter/system.js';
import { KalmanLikelihood, type LikelihoodOptions } from '../../estimation/likelihood/kalman-likelihood.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { PiecewiseLikelihood } from '../../estimation/piecewise/likelihood.js';
import { bindingError } from '../../explain/binding-constraints.js';
import { covarianceError } from '../../explain/estimation.js';
import { regimeError } from '../../explain/regimes.js';
import { solutionError } from '../../explain/solution.js';
import { requireDiscount } from '../../explain/steady-state.js';
import { columnVector } from '../../matlab/convert.js';
import { listNames } from '../../model/checks.js';
import type { ModelPoint } from '../../model/point.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import { observableLocation } from '../core/locations.js';
import type { Session } from '../core/session.js';
import { keepingOrder, solutionSettings, solveAt, storeSolution } from '../core/solve.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { piecewiseSetup, warnIfAmbiguous } from '../occbin/filters.js';
import type { FilterUse } from '../occbin/options.js';
import { findSteadyStateFile } from '../steady-state/file.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { measurementFunctions } from './measurement-blocks.js';
import { volatilityChanges } from './volatility.js';

const INITIALISATIONS: readonly Initialisation[] = ['stationary', 'wide', 'diffuse', 'riccati', 'wide-unit-roots'];
/** How far from 1 a root must be not to count as a unit root. */
const UNIT_ROOT_MARGIN = 1e-6;
/** As a share of the variance that one period's shocks give an observable. */
const MOST_ROUNDING = 1e-4;
/** A weight in a linear dependence counts if it is above this, in standard deviations. */
const LEAST_WEIGHT = 1e-6;

/** `uses` are what it will serve for, which matters under occasionally binding constraints. */
export function buildLikelihood(
  session: Session,
  sample: Sample,
  uses: readonly FilterUse[] = ['smoother'],
): KalmanLikelihood {
  refuseScriptOptions(session, 'solution');
  reviewPerturbation(session, uses.includes('likelihood') ? 'estimation' : 'the smoother');
  const options = likelihoodOptions(session, sample);
  const piecewise = piecewiseSetup(session, sample, options, uses);
  const solution = likelihoodPipeline(session, options.initialisation);
  return piecewise
    ? new PiecewiseLikelihood(solution, sample, options, piecewise)
    : new KalmanLikelihood(solution, sample, options);
}

function likelihoodPipeline(session: Session, initialisation: Initialisation): Pipeline {
  const { model, options } = session;
  // With unit roots, the steady state that a user gives is often just one point of a growth path.
  const unchecked = options.flag('diffuse_filter') ? { checkTolerance: Infinity } : {};
  const margin = initialisation === 'stationary' ? -UNIT_ROOT_MARGIN : UNIT_ROOT_MARGIN;
  if (model.policy) requireDiscount(model.policy, presentPoint(session));
  return new Pipeline({
    ...solutionSettings(session, 1 + margin),
    steadyState: steadyStateSolver(session, { patient: false, ...unchecked }),
    start: searchStart(session),
  });
}

/** At a draw the steady state gets only a quick search, so each one starts from that of the present parameters. */
function searchStart(session: Session): ModelPoint {
  const point = presentPoint(session);
  if (session.model.closedFormSteadyState || findSteadyStateFile(session)) return point;
  return steadyStateSolver(session).solve(point) ? presentPoint(session) : point;
}

function likelihoodOptions(session: Session, sample: Sample): LikelihoodOptions {
  const { options } = session;
  const algorithm = options.number('kalman_algo');
  if (![0, 1, 2, 3, 4].includes(algorithm))
    throw new InputError(`kalman_algo must be 0, 1, 2, 3 or 4, not ${algorithm}`);
  const chosen = INITIALISATIONS[options.number('lik_init') - 1];
  if (!chosen) throw new InputError(`lik_init must be 1, 2, 3, 4 or 5, not ${options.number('lik_init')}`);
  const initialisation =
    options.flag('diffuse_filter') || (algorithm >= 3 && chosen === 'stationary') ? 'diffuse' : chosen;
  const presample = options.number('presample');
  if (presample >= sample.periodCount)
    throw new InputError(`presample=${presample} leaves none of the ${sample.periodCount} observations`);
  if (session.M.number('exo_det_length', 0) > 0)
    throw new UnsupportedError('filtering data under a path for a varexo_det variable is not supported');
  const univariate = algorithm === 2 || algorithm === 4;
  return {
    initialisation,
    univariate,
    presample,
    wideVariance: options.number('Harvey_scale_factor'),
    singularTolerance: options.number('kalman_tol'),
    diffuseTolerance: options.number('diffuse_kalman_tol'),
    skipSingular: univariate || options.flag('use_univariate_filters_if_singularity_is_detected'),
    volatility: volatilityChanges(session, sample),
    ...measurementFunctions(session),
  };
}

/**
 * The log likelihood where an estimation starts. Any failure is an error, and so is stochastic singularity unless the
 * univariate filter was asked for: an estimate that silently leaves out observations would mislead.
 */
export function requireLikelihood(session: Session, likelihood: KalmanLikelihood, calibration: Calibration): number {
  const value = likelihood.evaluate(calibration);
  const { failure, recursions, options } = likelihood;
  if (!failure || failure === 'stochastic-singularity') warnOfWideStart(session, likelihood);
  if (failure) throw likelihoodError(session, likelihood);
  warnIfAmbiguous(session, likelihood, 'likelihood');
  if (recursions.singularPeriod < 0) return value;
  const error = singularityError(session, likelihood);
  if (!options.univariate && options.volatility.size === 0) throw error;
  session.warn(`${error.message}; such observations are left out of the likelihood`, 'stochastic-singularity');
  return value;
}

/** The variance of a wide start is in the user's units, where it can be so large that its rounding hides the shocks. */
function warnOfWideStart(session: Session, { options, recursions, sample }: KalmanLikelihood): void {
  if (options.initialisation !== 'wide' && options.initialisation !== 'wide-unit-roots') return;
  const { singular, noise } = recursions.filter;
  const names = singular
    .swamped(noise.covariance, MOST_ROUNDING)
    .map((i) => session.model.endogenous[sample.observables[i]].name);
  if (names.length === 0) return;
  session.warn(
    `the filter starts from a variance of ${options.wideVariance}, so far above that of ${listNames(names)} that fewer than ` +
      'four digits of the likelihood can be trusted; lower options_.Harvey_scale_factor, or use diffuse_filter',
    'wide-start',
  );
}

/** Why the last evaluation or smoothing failed. */
export function likelihoodError(session: Session, likelihood: KalmanLikelihood): InputError {
  const { failure, solution } = likelihood;
  if (likelihood instanceof PiecewiseLikelihood && likelihood.regimeFailure)
    return bindingError(session.model, solution.point) ?? regimeError(likelihood.piecewise, likelihood.regimeFailure);
  switch (failure) {
    case 'covariance':
      return covarianceError();
    case 'not-stationary':
      return unitRootError();
    case 'riccati-diverged':
      return new InputError('the Riccati equation has no fixed point for lik_init=4 to start from');
    case 'stochastic-singularity':
      return singularityError(session, likelihood);
    case 'likelihood-not-finite':
    case undefined:
      return new InputError('the Kalman filter gave no finite result', {
        hint: 'look for a parameter without a value in observation_trends or filter_initial_state',
      });
    case 'discretion-explosive':
    case 'explosive':
    case 'indeterminate': {
      const outcome = solveAt(session, solution.point);
      return outcome.failure ? solutionError(session.model, outcome) : unitRootError();
    }
    default:
      return solutionError(session.model, { failure, point: solution.point });
  }
}

function unitRootError(): InputError {
  return new InputError('the model has a unit root, so the Kalman filter cannot start from a stationary distribution', {
    hint: 'add the option diffuse_filter',
  });
}

function singularityError(session: Session, { recursions, sample }: KalmanLikelihood): InputError {
  const { singularPeriod, singularObservable, dependence } = recursions;
  const nameOf = (i: number): string => session.model.endogenous[sample.observables[i]].name;
  const others = [...dependence.keys()].filter((i) => Math.abs(dependence[i]) > LEAST_WEIGHT).map(nameOf);
  const source = others.length > 0 ? `${listNames(others)} and the past` : 'the past';
  return new InputError(
    `stochastic singularity: in period ${singularPeriod + 1} the model gives ${nameOf(singularObservable)} exactly from ${source}`,
    {
      location: observableLocation(session, nameOf(singularObservable)),
      hint: 'observe fewer variables, or add a shock or a measurement error; kalman_algo=2 leaves such observations out',
    },
  );
}

/** Puts the last solution into `oo_.steady_state`, `oo_.dr` and `M_.params`. */
export function storeLastSolution(session: Session, { solution, system }: KalmanLikelihood): void {
  storeSteadyState(session, solution.point);
  storeSolution(session, keepingOrder(session, solveAt(session, solution.point)));
  const filtered = [...new Set([...system.observed, ...system.states])].sort((a, b) => a - b);
  session.oo.set('dr.restrict_var_list', columnVector(filtered.map((row) => row + 1)));
}
