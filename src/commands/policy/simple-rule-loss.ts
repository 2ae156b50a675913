/** The loss of a simple rule, E y' W y, with y the deviations from the steady state at first order. */
import { theoreticalMoments } from '../../analysis/moments.js';
import { InputError } from '../../diagnostics/errors.js';
import { finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import type { Matrix } from '../../linalg/matrix.js';
import { dot } from '../../linalg/products.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import type { Session } from '../core/session.js';
import { requireSolution, solutionSettings } from '../core/solve.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { unitRootTest } from '../stoch-simul/settings.js';

/**
 * The loss as a function of the listed parameters: infinite where there is no unique stable solution, or a weighted
 * variable has no variance. Either is an error at the present values.
 */
export function simpleRuleLoss(
  session: Session,
  chosen: readonly ModelSymbol[],
  weights: Matrix,
): (x: Float64Array) => number {
  const { model } = session;
  const counts = (i: number): boolean => [...weights.row(i), ...weights.column(i)].some((weight) => weight !== 0);
  const variables = model.endogenous.map(({ index }) => index).filter(counts);
  if (variables.length === 0) throw new InputError('every weight in optim_weights is zero');
  if (!weights.data.every(Number.isFinite)) throw new InputError('a weight in optim_weights is not a finite number');
  const request = { variables, lags: 0, decompose: false };
  const [covariance, test] = [finiteShockCovariance(session), unitRootTest(session)];

  const start = requireSolution(session);
  const { stationary } = theoreticalMoments(start.space, covariance, request, test);
  const drifting = variables.filter((_, k) => !stationary[k]).map((i) => model.endogenous[i].name);
  if (drifting.length > 0)
    throw new InputError(`the loss is infinite, because these variables have a unit root: ${listNames(drifting)}`);

  const pipeline = new Pipeline({
    ...solutionSettings(session),
    steadyState: steadyStateSolver(session, { patient: false }),
    start: start.point,
  });
  const parameters = session.M.vector('params', model.parameterCount);
  const used = weights.select(variables, variables).data;
  return (x) => {
    chosen.forEach(({ index }, k) => (parameters[index] = x[k]));
    if (pipeline.solve({ parameters })) return Infinity;
    const [variance] = theoreticalMoments(pipeline.stateSpace(), covariance, request, test).autocovariances;
    const loss = dot(used, variance.data);
    return Number.isNaN(loss) ? Infinity : loss;
  };
}
