/** From `options_` to what stoch_simul is to compute. */

import {
  bandPassFilter,
  hodrickPrescottFilter,
  oneSidedFilter,
  type MomentFilter,
} from '../../analysis/moment-filter.js';
import type { UnitRootTest } from '../../analysis/moments.js';
import type { StochasticRequest } from '../../analysis/stochastic/analysis.js';
import { approximate, type Approximation, type Filtering } from '../../analysis/stochastic/approximation.js';
import type { ResponseRequest } from '../../analysis/stochastic/responses.js';
import { InputError } from '../../diagnostics/errors.js';
import { countOption, forecastHorizons, lagCount } from '../../dynare/workspace/count-options.js';
import { initialValues } from '../../dynare/workspace/history.js';
import { finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import { encodeNumbers } from '../../io/binary.js';
import { choleskySemidefinite } from '../../linalg/cholesky.js';
import type { Matrix } from '../../linalg/matrix.js';
import { checkedCount } from '../../matlab/convert.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { Session } from '../core/session.js';
import { firstOrderOptions } from '../core/solve.js';
import { reviewHistory } from '../explain/path-conditions.js';
import { warnOfUnusedPaths } from '../setup/planned-shocks.js';

export function unitRootTest(session: Session): UnitRootTest {
  return {
    bound: 2 - firstOrderOptions(session).stabilityBound,
    loadingTolerance: session.options.number('schur_vec_tol', 1e-11),
  };
}

export function approximationOf(session: Session, solution: ModelSolution): Approximation {
  return approximate(session.model.timing, solution, {
    shockCovariance: finiteShockCovariance(session),
    pruned: session.options.flag('pruning'),
    unitRoots: unitRootTest(session),
  });
}

/** Warns of what is asked for and cannot be had. */
export function stochasticRequest(
  session: Session,
  approximation: Approximation,
  variables: readonly ModelSymbol[],
): StochasticRequest {
  const { options } = session;
  const [periods, dropped] = [countOption(session, 'periods'), countOption(session, 'drop')];
  if (periods > 0 && periods <= dropped)
    session.warn(`nothing is simulated, because periods=${periods} is not more than drop=${dropped}`);
  const hasMoments =
    !options.flag('nomoments') && (periods === 0 ? hasTheoreticalMoments(session, approximation) : periods > dropped);
  const wantsSpectrum = options.flag('SpectralDensity.trigger');
  if (wantsSpectrum && approximation.order > 1) session.warn('spectral_density is computed only at order=1');
  return {
    variables,
    simulation: periods > dropped ? simulationRequest(session, approximation, periods, dropped) : undefined,
    moments: hasMoments ? momentRequest(session, variables) : undefined,
    filtering: filteringOf(session),
    responses: responseRequest(session),
    spectrumSize: wantsSpectrum && approximation.order === 1 ? gridSize(session) : undefined,
  };
}

function hasTheoreticalMoments(session: Session, { order, pruned, shockCovariance }: Approximation): boolean {
  if (order === 3 && !pruned) {
    session.warn('there are no moments at order=3 without pruning or periods', 'stoch_simul:no-moments');
    return false;
  }
  if (!choleskySemidefinite(shockCovariance))
    session.warn('M_.Sigma_e is not positive semidefinite, so the moments mean nothing', 'stoch_simul:covariance');
  if (pruned && session.options.has('conditional_variance_decomposition'))
    session.warn('there is no conditional_variance_decomposition with pruning', 'stoch_simul:no-decomposition');
  return true;
}

export function momentRequest(
  session: Session,
  variables: readonly ModelSymbol[],
): Required<StochasticRequest>['moments'] {
  const observed = measurementErrors(session);
  const places = variables.map(({ name }) => observed?.names.indexOf(name) ?? -1);
  const rows = [...places.keys()].filter((i) => places[i] >= 0);
  return {
    lags: lagCount(session, variables.length),
    decompose: !session.options.flag('nodecomposition'),
    horizons: forecastHorizons(session),
    errors:
      observed && rows.length > 0
        ? { rows, variances: rows.map((i) => observed.covariance.get(places[i], places[i])) }
        : undefined,
  };
}

/** `M_.H` and the observed variables, if any of them has a measurement error. */
export function measurementErrors({ M, options }: Session): { names: string[]; covariance: Matrix } | undefined {
  const names = options.texts('varobs');
  if (names.length === 0 || !M.has('H') || M.vector('H').every((entry) => entry === 0)) return undefined;
  return { names, covariance: M.matrix('H', names.length, names.length) };
}

/** With `simul_replic`, every path goes into a file. */
function simulationRequest(
  session: Session,
  { steadyState }: Approximation,
  periods: number,
  dropped: number,
): StochasticRequest['simulation'] {
  const { model, runtime } = session;
  checkedCount([Math.max(model.variableCount, model.exogenous.length), periods]);
  warnOfUnusedPaths(session, 'the simulation');
  const count = countOption(session, 'simul_replic');
  const file = session.outputPath('Output', `${session.file.name}_simul`);
  const save = (path: Matrix, k: number): void =>
    runtime.host.files[k === 0 ? 'write' : 'append'](file, encodeNumbers(path.data, 'double'));
  reviewHistory(session, steadyState);
  const initial = initialValues(session, steadyState);
  return { periods, dropped, initial, random: runtime.random, count, onPath: count > 1 ? save : undefined };
}

export function responseRequest(session: Session): ResponseRequest | undefined {
  const { model, options, runtime } = session;
  const horizon = countOption(session, 'irf');
  if (horizon === 0) return undefined;
  checkedCount([model.variableCount, horizon]);
  const named = options.texts('irf_shocks').map((name) => session.symbol(name, 'exogenous'));
  const still = named
    .filter(({ index }) => finiteShockCovariance(session).get(index, index) === 0)
    .map(({ name }) => name);
  if (still.length > 0)
    session.warn(
      `there are no responses to ${listNames(still)} of irf_shocks, for want of a variance; set one in a shocks block`,
    );
  return {
    shocks: (named.length > 0 ? named : model.exogenous).map(({ index }) => index),
    horizon,
    relative: options.flag('relative_irf'),
    sampling: {
      burnIn: countOption(session, 'drop'),
      replications: countOption(session, 'replic'),
      random: runtime.random,
    },
  };
}

export function filteringOf(session: Session): Filtering | undefined {
  const filter = momentFilter(session);
  return filter && { filter, gridSize: gridSize(session) };
}

function momentFilter({ options }: Session): MomentFilter | undefined {
  const filters = [
    ...(options.flag('hp_filter') ? [hodrickPrescottFilter(options.number('hp_filter'))] : []),
    ...(options.flag('one_sided_hp_filter') ? [oneSidedFilter(options.number('one_sided_hp_filter'))] : []),
    ...(options.flag('bandpass.indicator')
      ? [bandPassFilter(options.vector('bandpass.passband', 2), options.number('bandpass.K'))]
      : []),
  ];
  if (filters.length <= 1) return filters[0];
  throw new InputError('only one of hp_filter, one_sided_hp_filter and bandpass_filter can be on', {
    hint: 'an option lasts from one command to the next; turn one off with hp_filter=0, for example',
  });
}

/** The number of frequencies. Scripts for Dynare 4 set it as `hp_ngrid`. */
function gridSize({ options }: Session): number {
  const size = options.number('hp_ngrid', options.number('filtered_theoretical_moments_grid'));
  if (Number.isInteger(size) && size >= 2) return size;
  throw new InputError(`filtered_theoretical_moments_grid must be a whole number of at least 2, not ${size}`);
}
