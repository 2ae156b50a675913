/** The rank tests and the strength of identification at one point. */
import {
  minimalSystem,
  moments,
  type ProcessStatistic,
  reducedForm,
  spectrum,
  withUnits,
} from '../../analysis/identification/criteria.js';
import { likelihoodInformation, momentInformation } from '../../analysis/identification/information.js';
import type { ObservedProcess } from '../../analysis/identification/process.js';
import { judgeRank, type Thresholds } from '../../analysis/identification/rank.js';
import { products, reducedFormUnits } from '../../analysis/identification/statistic-units.js';
import { differentiate } from '../../numeric/differences/eighth-order.js';
import type { Random } from '../../numeric/random.js';
import { joined } from '../../numeric/vectors.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { EstimatedParameter } from '../posterior/parameter.js';
import type { ProcessSolver, ProcessFailure } from './process-solver.js';
import type { Criterion, IdentificationSettings } from './settings.js';
import {
  type RankTestResult,
  type IdentificationStrength,
  strengthOf,
  collinearityPatterns,
  type CollinearityPatterns,
} from './strength.js';

export interface IdentificationSetup {
  readonly parameters: readonly EstimatedParameter[];
  readonly solver: ProcessSolver;
  readonly settings: IdentificationSettings;
  readonly random: Random;
}

/** Values of the parameters, with the name of their source. */
export interface NamedPoint {
  readonly parameters: readonly EstimatedParameter[];
  readonly x: Float64Array;
  /** Where `x` comes from, as in the name of Dynare's results file and in words. */
  readonly source: { readonly file: string; readonly words: string };
}

export interface Identification extends NamedPoint {
  readonly failure?: undefined;
  readonly settings: IdentificationSettings;
  readonly solution: ModelSolution;
  readonly tests: ReadonlyMap<Criterion, RankTestResult>;
  readonly strength?: IdentificationStrength;
  /** Under `advanced`. */
  readonly patterns?: CollinearityPatterns;
}

export type IdentificationFailure =
  | ProcessFailure
  /** The model has no solution on either side of this parameter's value. */
  | { readonly kind: 'immovable'; readonly parameter: EstimatedParameter }
  | { readonly kind: 'derivatives-not-finite' };

const probe = withUnits(
  (process) => joined([reducedForm(process), process.linearAutocovariances(0)[0].data]),
  (process) => joined([reducedFormUnits(process), products(process.observedUnits()).data]),
);

/** A failure is returned, not thrown: over the prior, a point without a solution is only counted. */
export function identify(
  setup: IdentificationSetup,
  { x, source }: Omit<NamedPoint, 'parameters'>,
): Identification | { readonly failure: IdentificationFailure } {
  const { parameters, solver, settings } = setup;
  const outcome = solver.solve(x);
  if (!outcome.process) return outcome;
  const { process: centre, solution } = outcome;
  const information = settings.strength ? informationOf(setup, centre) : undefined;
  const statistics = settings.criteria.map((criterion) => statisticOf(criterion, centre, settings));
  const jacobians = differentiate(
    // A parameter without a value is one that the model does not use, so zero serves as well as any number.
    { x: x.map((value) => value || 0), centre, probe, pointAt: (near) => solver.solve(near, solution).process },
    information ? [...statistics, information.statistic] : statistics,
  );
  if ('immovable' in jacobians) return { failure: { kind: 'immovable', parameter: parameters[jacobians.immovable] } };
  if (!jacobians.every(({ derivatives }) => derivatives.data.every(Number.isFinite)))
    return { failure: { kind: 'derivatives-not-finite' } };
  const tests = new Map(
    settings.criteria.map((criterion, k): [Criterion, RankTestResult] => [
      criterion,
      { jacobian: jacobians[k], verdict: judgeRank(jacobians[k], thresholdsOf(criterion, settings)) },
    ]),
  );
  const strength = information && strengthOf(jacobians[statistics.length], information.source, parameters, x);
  const patterns = settings.advanced
    ? collinearityPatterns(tests.get('moments'), strength, settings.largestGroup)
    : undefined;
  return { parameters, x, source, settings, solution, tests, strength, patterns };
}

function statisticOf(
  criterion: Criterion,
  centre: ObservedProcess,
  settings: IdentificationSettings,
): ProcessStatistic {
  switch (criterion) {
    case 'reducedform':
      return reducedForm;
    case 'minimal':
      return minimalSystem(centre);
    case 'spectrum':
      return spectrum(centre, settings.gridSize);
    case 'moments':
      return moments(settings.lags, settings.useCorrelations);
  }
}

/** The user's thresholds for the spectrum are meant for G = J'J. */
function thresholdsOf(criterion: Criterion, settings: IdentificationSettings): Thresholds {
  const { rankTolerance: rank, derivativeTolerance: derivative, normalise, largestSubset } = settings;
  if (criterion !== 'spectrum') return { rank, derivative, largestSubset, normalise: normalise ? 'rows' : undefined };
  return { rank: rank && Math.sqrt(rank), derivative, largestSubset, normalise: normalise ? 'columns' : undefined };
}

function informationOf(
  { settings, random }: IdentificationSetup,
  centre: ObservedProcess,
): { statistic: ProcessStatistic; source: IdentificationStrength['source'] } {
  const statistic = settings.order === 1 ? likelihoodInformation(centre, settings.periods) : undefined;
  if (statistic) return { statistic, source: 'likelihood' };
  return { statistic: momentInformation(centre, { ...settings, random }), source: 'simulated moments' };
}
