/** The rank tests and the strength of identification at one point. */
import { Collinearity } from '../../analysis/identification/collinearity.js';
import {
  minimalSystem,
  moments,
  type ProcessStatistic,
  reducedForm,
  spectrum,
} from '../../analysis/identification/criteria.js';
import { likelihoodInformation, momentInformation } from '../../analysis/identification/information.js';
import type { ObservedProcess } from '../../analysis/identification/process.js';
import { judgeRank, type Thresholds, type Verdict } from '../../analysis/identification/rank.js';
import { InputError } from '../../diagnostics/errors.js';
import { type EstimatedParameter, parameterLabel } from '../../estimation/posterior/parameter.js';
import { differentiate, type Jacobian } from '../../numeric/differences/eighth-order.js';
import type { Random } from '../../numeric/random.js';
import { joined } from '../../numeric/vectors.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { Criterion, Settings } from './options.js';
import type { ProcessSolver } from './subject.js';

export interface Study {
  readonly parameters: readonly EstimatedParameter[];
  readonly solver: ProcessSolver;
  readonly settings: Settings;
  readonly random: Random;
}

export interface RankResult {
  readonly jacobian: Jacobian;
  readonly verdict: Verdict;
}

export interface Strength extends RankResult {
  readonly source: 'likelihood' | 'simulated moments';
  readonly collinearity: Collinearity;
  /** The inverse of each parameter's asymptotic standard error: zero if it is not identified. */
  readonly precisions: Float64Array;
}

export interface Analysis {
  readonly x: Float64Array;
  readonly solution: ModelSolution;
  readonly tests: ReadonlyMap<Criterion, RankResult>;
  readonly strength?: Strength;
}

const probe: ProcessStatistic = (process) => joined([reducedForm(process), process.linearAutocovariances(0)[0].data]);

/** An error is returned, not thrown: over the prior, a point without a solution is only counted. */
export function analyse(study: Study, x: Float64Array): Analysis | InputError {
  const { solver, settings } = study;
  const outcome = solver.solve(x);
  if (!outcome.process) return outcome.error();
  const { process: centre, solution } = outcome;
  const information = settings.strength ? informationOf(study, centre) : undefined;
  const statistics = settings.criteria.map((criterion) => statisticOf(criterion, centre, settings));
  const jacobians = differentiate(
    // A parameter that has no value, in a model that is solved all the same, has no effect around any value.
    { x: x.map((value) => value || 0), centre, probe, pointAt: (near) => solver.solve(near, solution).process },
    information ? [...statistics, information.statistic] : statistics,
  );
  if ('immovable' in jacobians) {
    const name = parameterLabel(study.parameters[jacobians.immovable]);
    return new InputError(`the model has no stationary solution once ${name} moves a little, up or down`, {
      hint: 'leave it out of estimated_params; a steady-state block must be right for all values of the parameters',
    });
  }
  if (!jacobians.every(({ derivatives }) => derivatives.data.every(Number.isFinite)))
    return new InputError('the moments of the observed variables have derivatives that are not finite');
  const tests = settings.criteria.map((criterion, k): [Criterion, RankResult] => [
    criterion,
    { jacobian: jacobians[k], verdict: judgeRank(jacobians[k], thresholdsOf(criterion, settings)) },
  ]);
  const strength = information && strengthOf(jacobians[statistics.length], information.source);
  return { x, solution, tests: new Map(tests), strength };
}

function statisticOf(criterion: Criterion, centre: ObservedProcess, settings: Settings): ProcessStatistic {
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
function thresholdsOf(criterion: Criterion, settings: Settings): Thresholds {
  const { rankTolerance: rank, derivativeTolerance: derivative, normalise, largestSubset } = settings;
  if (criterion !== 'spectrum') return { rank, derivative, largestSubset, normalise: normalise ? 'rows' : undefined };
  return { rank: rank && Math.sqrt(rank), derivative, largestSubset, normalise: normalise ? 'columns' : undefined };
}

function informationOf(
  { settings, random }: Study,
  centre: ObservedProcess,
): { statistic: ProcessStatistic; source: Strength['source'] } {
  const statistic = settings.order === 1 ? likelihoodInformation(centre, settings.periods) : undefined;
  if (statistic) return { statistic, source: 'likelihood' };
  return { statistic: momentInformation(centre, { ...settings, random }), source: 'simulated moments' };
}

function strengthOf(jacobian: Jacobian, source: Strength['source']): Strength {
  const verdict = judgeRank(jacobian);
  const collinearity = new Collinearity(jacobian.derivatives, verdict);
  const precisions = collinearity.ownShares().map((share, j) => share * collinearity.sensitivities[j]);
  return { jacobian, verdict, source, collinearity, precisions };
}
