/** The loss of a simple rule, E y' W y, with y the deviations from the steady state at first order. */
import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import { dot } from '../../linalg/products.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { theoreticalMoments, type Moments, type UnitRootTest } from '../moments.js';

/** Infinite where there is no unique stable solution, or a weighted variable has no variance. */
export type RuleLoss = (coefficients: Float64Array) => number;

export interface LossSettings {
  /** The coefficients of the rule. */
  readonly chosen: readonly ModelSymbol[];
  /** The values of all other parameters. */
  readonly parameters: Float64Array;
  readonly weights: Matrix;
  readonly shockCovariance: Matrix;
  readonly unitRoots: UnitRootTest;
}

/** The variables that count in the loss, of which there must be some. */
function weightedVariables(weights: Matrix): number[] {
  const counts = (i: number): boolean => [...weights.row(i), ...weights.column(i)].some((weight) => weight !== 0);
  const variables = Array.from({ length: weights.rows }, (_, i) => i).filter(counts);
  if (variables.length === 0) throw new InputError('every weight in optim_weights is zero');
  if (!weights.data.every(Number.isFinite)) throw new InputError('a weight in optim_weights is not a finite number');
  return variables;
}

/** `start` is the solution under the first rule, where it is an error for a weighted variable to have no variance. */
export function simpleRuleLoss(pipeline: Pipeline, start: StateSpace, settings: LossSettings): RuleLoss {
  const { chosen, weights, shockCovariance, unitRoots } = settings;
  const variables = weightedVariables(weights);
  const momentsOf = (space: StateSpace): Moments =>
    theoreticalMoments(space, shockCovariance, { variables, lags: 0, decompose: false }, unitRoots);
  const { stationary } = momentsOf(start);
  const drifting = variables.filter((_, k) => !stationary[k]).map((i) => pipeline.model.endogenous[i].name);
  if (drifting.length > 0)
    throw new InputError(`the loss is infinite, because these variables have a unit root: ${listNames(drifting)}`);

  const parameters = settings.parameters.slice();
  const used = weights.select(variables, variables).data;
  return (x) => {
    chosen.forEach(({ index }, k) => (parameters[index] = x[k]));
    if (pipeline.solve({ parameters })) return Infinity;
    const loss = dot(used, momentsOf(pipeline.stateSpace()).autocovariances[0].data);
    return Number.isNaN(loss) ? Infinity : loss;
  };
}
