/**
 * Findings from an `oo_` that the script has changed, assembled or loaded, so that no published result describes it.
 * `oo_` keeps whatever earlier commands left, so the options, and not the presence of a field, tell what was computed.
 */
import type { Session } from '../../commands/core/session.js';
import { estimatedParameters } from '../../commands/estimation/parameters.js';
import { currentChains } from '../../commands/estimation/sampling/folders.js';
import { filteringOf } from '../../commands/stoch-simul/settings.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import { Draws } from '../../estimation/chains/draws.js';
import { toMatrix, toVector } from '../../matlab/convert.js';
import { Cell } from '../../matlab/values.js';
import { levelsOf } from '../../pipeline/loglinear.js';
import type { EstimationFindings } from './estimation-findings.js';
import { type MomentFindings, PERCENT, type StochasticFindings, adviceOnMoments } from './stochastic-findings.js';

const SUMMARY_FIELDS = { mean: 'posterior_mean', lower: 'posterior_hpdinf', upper: 'posterior_hpdsup' };
/** The fields of `oo_` with a number for each estimated parameter. */
export const ESTIMATE_FIELDS = ['posterior_mode', 'mle_mode', ...Object.values(SUMMARY_FIELDS)];
/** The fields of `oo_` that `storedStochastic` takes results from. */
export const STOCHASTIC_FIELDS =
  'mean var autocorr variance_decomposition conditional_variance_decomposition irfs endo_simul'.split(' ');

/** `oo_.dr.ys`, in levels. */
export function storedSteadyState({ oo, options, model }: Session): Float64Array {
  const stored = oo.vector('dr.ys');
  return options.flag('logged_steady_state') ? levelsOf(model, stored) : stored;
}

export function storedStochastic(session: Session): StochasticFindings {
  const { oo, options, runtime } = session;
  const info = runtime.base.get('info');
  const failed = info !== undefined && !(info instanceof Cell) && toVector(info, 'info')[0] > 0;
  const variables = failed ? [] : oo.texts('var_list');
  const chosen = options.texts('irf_shocks');
  return {
    variables,
    responsePeriods: options.number('irf'),
    moments: () => storedMoments(session, variables),
    respondsTo: ({ name }) => chosen.length === 0 || chosen.includes(name),
    response: (variable, { name, index }) =>
      shockCovariance(session).get(index, index) > 0 ? oo.vector(['irfs', `${variable.name}_${name}`]) : undefined,
  };
}

function storedMoments(session: Session, variables: readonly string[]): MomentFindings | string {
  const { oo, options, model } = session;
  const [periods, dropped] = [options.number('periods', 0), options.number('drop')];
  const isPossible = periods > 0 ? periods > dropped : !oo.has('dr.ghxxx') || options.flag('pruning');
  if (options.flag('nomoments') || !isPossible) return adviceOnMoments(options);

  const [count, shockCount] = [variables.length, model.exogenous.length];
  const conditional = 'conditional_variance_decomposition';
  const horizons = options.has(conditional) && !(periods > 0) ? [...options.vector(conditional)] : [];
  const series = (i: number): Float64Array =>
    toMatrix(oo.get('endo_simul') ?? NaN)
      .row(session.symbol(variables[i], 'endogenous').index)
      .subarray(dropped);
  const cycle = (i: number): Float64Array => filteringOf(session)?.filter.cycle(series(i)) ?? series(i);
  return {
    isPruned: !(periods > 0) && oo.has('dr.ghxx') && options.flag('pruning'),
    isDecomposed: !options.flag('nodecomposition'),
    horizons,
    sample: periods > 0 ? { series, cycle } : undefined,
    mean: (i) => oo.vector('mean', count)[i],
    covariance: (i, j) => toVector(oo.get('var') ?? NaN, 'oo_.var')[i + j * count] ?? NaN,
    autocorrelation(i, lag) {
      const stored = oo.get('autocorr');
      const matrix = stored instanceof Cell && lag <= options.number('ar') ? stored.items[lag - 1] : undefined;
      return matrix === undefined ? undefined : toMatrix(matrix).get(i, i);
    },
    share: (i, shock) => oo.matrix('variance_decomposition', count, shockCount).get(i, shock),
    shareAtHorizon: (i, shock, k) =>
      PERCENT * oo.vector(conditional, count * horizons.length * shockCount)[i + count * (k + horizons.length * shock)],
  };
}

/** `leftOver` names the fields that an estimation before the last one wrote. */
export function storedEstimation(session: Session, leftOver: readonly string[]): EstimationFindings {
  const { oo, options } = session;
  const parameters = estimatedParameters(session);
  const has = (field: string): boolean => oo.has(field) && !leftOver.includes(field);
  const entry = (field: string, place: number): number | undefined =>
    has(field) ? oo.number([field, parameters[place].kind, parameters[place].names.join('_')]) : undefined;
  const density = (method: string): number | undefined =>
    oo.has(['MarginalDensity', method]) ? oo.number(['MarginalDensity', method]) : undefined;
  return {
    parameters,
    hasPosteriorMode: has('posterior_mode'),
    mode: (place) => entry('mle_mode', place) ?? entry('posterior_mode', place),
    summary: (place, figure) => entry(SUMMARY_FIELDS[figure], place),
    laplace: () => density('LaplaceApproximation'),
    harmonicMean: () => (has('posterior_mean') ? density('ModifiedHarmonicMean') : undefined),
    sample() {
      const chains = currentChains(session);
      return chains && { draws: new Draws(chains.folder, chains.job), coverage: options.number('mh_conf_sig') };
    },
  };
}
