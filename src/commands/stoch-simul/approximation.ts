/** What stoch_simul needs of a solution of any order. */
import { filteredMoments } from '../../analysis/filtered-moments.js';
import { type Expansion, expansionOf } from '../../analysis/higher-order/expansion.js';
import { generalisedResponses } from '../../analysis/higher-order/generalised-responses.js';
import { meanCorrections, prunedMoments } from '../../analysis/higher-order/moments.js';
import { Simulator } from '../../analysis/higher-order/simulator.js';
import { type MomentRequest, type Moments, type UnitRootTest, theoreticalMoments } from '../../analysis/moments.js';
import { shockFactor } from '../../analysis/shocks.js';
import { impulseResponse, simulate } from '../../analysis/simulation.js';
import { InputError } from '../../diagnostics/errors.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Order } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import type { Session } from '../core/session.js';
import { firstOrderOptions } from '../core/solve.js';
import { type MomentFilter, gridSize } from './filter.js';
import { countOption } from './study.js';

/** Rows are all the variables, in the order of declaration; columns are periods. */
export interface Approximation {
  readonly order: Order;
  /** Never at first order. */
  readonly pruned: boolean;
  /** The linear terms. */
  readonly space: StateSpace;
  /** All terms, above first order. */
  readonly expansion?: Expansion;
  readonly steadyState: Float64Array;
  /** The means of the listed variables, less their steady state. */
  meanCorrections(variables: readonly number[]): Float64Array;
  /** y(1), …, y(T) from y(0), for each history of shocks. With `variables`, only those rows. */
  simulate(initial: Float64Array, histories: readonly Matrix[], variables?: readonly number[]): Matrix[];
  /** A function from an impulse to its response. */
  responses(horizon: number): (impulse: Float64Array) => Matrix;
  moments(request: MomentRequest, filter: MomentFilter | undefined): Moments;
}

export function unitRootTest(session: Session): UnitRootTest {
  return {
    bound: 2 - firstOrderOptions(session).stabilityBound,
    loadingTolerance: session.options.number('schur_vec_tol', 1e-11),
  };
}

export function approximationOf(session: Session, solution: ModelSolution): Approximation {
  const linear = firstOrderApproximation(session, solution);
  if (!solution.higher) return linear;
  const { model, options, runtime } = session;
  const expansion = expansionOf(model.timing, solution.higher);
  const pruned = options.flag('pruning');
  const covariance = shockCovariance(session);
  let simulator: Simulator | undefined;
  const lazySimulator = (): Simulator => (simulator ??= new Simulator(expansion, pruned));
  return {
    ...linear,
    order: expansion.third ? 3 : 2,
    pruned,
    expansion,
    meanCorrections: (variables) => meanCorrections(expansion, covariance, variables, unitRootTest(session)),
    simulate: (initial, histories, variables) =>
      lazySimulator().simulate(solution.steadyState, initial, histories, variables),
    responses: (horizon) =>
      generalisedResponses(lazySimulator(), horizon, {
        factor: shockFactor(covariance),
        burnIn: countOption(session, 'drop'),
        replications: countOption(session, 'replic'),
        random: runtime.random,
      }),
    moments(request, filter) {
      // Without pruning, second moments are those of the linear terms, which is accurate to second order.
      if (!pruned) return linear.moments(request, filter);
      if (!filter) return prunedMoments(expansion, covariance, request, unitRootTest(session));
      throw new InputError('theoretical moments with pruning cannot be filtered', {
        hint: 'simulate them with the option periods, or leave out pruning',
      });
    },
  };
}

function firstOrderApproximation(session: Session, { space, steadyState }: ModelSolution): Approximation {
  return {
    order: 1,
    pruned: false,
    space,
    steadyState,
    meanCorrections: (variables) => new Float64Array(variables.length),
    simulate: (initial, histories, variables) =>
      histories.map((shocks) => {
        const path = simulate(space, steadyState, initial, shocks);
        return variables ? path.select(variables, null) : path;
      }),
    responses: (horizon) => (impulse) => impulseResponse(space, impulse, horizon),
    moments: (request, filter) =>
      filter
        ? filteredMoments(space, shockCovariance(session), request, filter.gain(), gridSize(session))
        : theoreticalMoments(space, shockCovariance(session), request, unitRootTest(session)),
  };
}
