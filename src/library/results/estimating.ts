/** Modes, posteriors and what is computed over their draws, by name. */
import type { ResultTypes } from '../../commands/core/results.js';
import type { Session } from '../../commands/core/session.js';
import type { ModeEstimate } from '../../estimation/mode/mode.js';
import { stepsOf } from '../../estimation/objects/moments.js';
import { type PosteriorObject, type PosteriorObjects, entryAt, rowOf } from '../../estimation/objects/summarise.js';
import { parameterLabel } from '../../estimation/posterior/parameter.js';
import type { PosteriorEstimate } from '../../estimation/posterior/posterior-estimate.js';
import type { Summary } from '../../estimation/posterior/summary.js';
import { type Draft, PERCENT, byName, draft, finished, keyed, modelNames, namesOf } from './naming.js';
import type {
  ComputedPosteriorMoments,
  ComputedPosteriorSmoother,
  PosteriorPaths,
  PosteriorSummary,
  SeriesByName,
} from './types.js';

/** The members of a posterior smoother, under the names that its draws have. */
const SMOOTHED_OBJECTS = {
  SmoothedVariables: 'smoothed',
  UpdatedVariables: 'updated',
  FilteredVariables: 'filtered',
  SmoothedShocks: 'shocks',
  MeanForecast: 'meanForecast',
  PointForecast: 'pointForecast',
} satisfies Record<string, keyof ComputedPosteriorSmoother>;

/** The mean, the median, the deviation and two bounds. */
const SUMMARY_SIZE = 5;

export function nameMode(estimate: ModeEstimate): Draft {
  const { isBayesian, x, standardErrors, logDensity, laplace, atBounds } = estimate;
  const names = estimate.parameters.map(parameterLabel);
  return draft('mode', 2 * x.length, () => ({
    isBayesian,
    values: byName(names, x),
    standardErrors: byName(names, standardErrors),
    logDensity,
    ...(laplace !== undefined && { logMarginalDensity: laplace }),
    atBounds: atBounds.map((i) => names[i]),
  }));
}

function summaryOf({ mean, median, variance, lower, upper }: Summary, factor = 1): PosteriorSummary {
  return {
    mean: factor * mean,
    median: factor * median,
    standardDeviation: factor * Math.sqrt(variance),
    lower: factor * lower,
    upper: factor * upper,
  };
}

/** Named at once, here and below, because the published summaries carry densities that are far larger. */
export function namePosterior(estimate: PosteriorEstimate): Draft {
  const { parameters, coverage, marginals, convergence, harmonicMean, draws, statistics } = estimate;
  return finished('posterior', SUMMARY_SIZE * marginals.length, {
    coverage,
    parameters: keyed(parameters.map(parameterLabel), (i) => {
      const { rHat, effectiveSize } = convergence.mixing[i];
      return { ...summaryOf(marginals[i]), rHat, effectiveSize };
    }),
    logMarginalDensity: harmonicMean.logDensity,
    drawCount: draws.keptCount,
    acceptance: statistics.map(({ acceptance }) => acceptance),
  });
}

export function nameModelOdds({ names, priors, logDensities, probabilities }: ResultTypes['modelOdds']): Draft {
  const models = names.map((name, k) => ({
    name,
    priorProbability: priors[k],
    logMarginalDensity: logDensities[k],
    posteriorProbability: probabilities[k],
  }));
  return finished('modelComparison', 3 * models.length, { models });
}

export function namePosteriorObjects(
  { task, variables, objects }: ResultTypes['posteriorObjects'],
  session: Session,
): Draft | undefined {
  const [names, { shocks }] = [namesOf(variables), modelNames(session)];
  const coverage = session.options.number('mh_conf_sig');
  const size = [...objects.values()].reduce((sum, { entries }) => sum + SUMMARY_SIZE * entries.length, 0);
  if (task === 'impulse responses') {
    const byShock = Object.fromEntries([...objects].map(([shock, object]) => [shock, seriesByName(names, object)]));
    return finished('posteriorResponses', size, { coverage, byShock });
  }
  if (task === 'moments') return finished('posteriorMoments', size, { coverage, ...moments(objects, names, shocks) });
  const members = Object.entries(SMOOTHED_OBJECTS).flatMap(([name, member]) => {
    const object = objects.get(name);
    return object ? [[member, seriesByName(member === 'shocks' ? shocks : names, object)] as const] : [];
  });
  // The covariances of the states are published apart, and are left to `oo_`.
  if (members.length === 0) return undefined;
  return finished('posteriorSmoother', size, { coverage, ...Object.fromEntries(members) });
}

function seriesByName(names: readonly string[], object: PosteriorObject): PosteriorPaths {
  const series = (figure: keyof PosteriorPaths): SeriesByName =>
    keyed(names, (i) => rowOf(object, i).map((entry) => entry[figure]));
  return { mean: series('mean'), median: series('median'), lower: series('lower'), upper: series('upper') };
}

function moments(
  objects: PosteriorObjects,
  names: readonly string[],
  shocks: readonly string[],
): Omit<ComputedPosteriorMoments, 'coverage'> {
  const [covariance] = stepsOf(objects, 'covariance');
  const lags = stepsOf(objects, 'correlation');
  const shares = stepsOf(objects, 'VarianceDecomposition').at(0);
  return {
    variance: keyed(names, (i) => summaryOf(entryAt(covariance, i, i))),
    autocorrelation: keyed(names, (i) => lags.map((lag) => summaryOf(entryAt(lag, i, i)))),
    ...(shares && {
      varianceDecomposition: keyed(names, (i) => keyed(shocks, (j) => summaryOf(entryAt(shares, i, j), PERCENT))),
    }),
  };
}
