/** A solution of any order, with what is computed from it alike. */
import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Timing } from '../../model/timing.js';
import type { Order } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { filteredMoments } from '../filtered-moments.js';
import { expansionOf, type Expansion } from '../higher-order/expansion.js';
import { generalisedResponses, type HistorySampling } from '../higher-order/generalised-responses.js';
import { meanCorrections, prunedMoments } from '../higher-order/moments.js';
import { Simulator } from '../higher-order/simulator.js';
import type { MomentFilter } from '../moment-filter.js';
import {
  DEFAULT_UNIT_ROOT_TEST,
  theoreticalMoments,
  type MomentRequest,
  type Moments,
  type UnitRootTest,
} from '../moments.js';
import { type Movement, movementOf } from '../movement.js';
import { shockFactor } from '../shocks.js';
import { impulseResponses, simulate } from '../simulation.js';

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
  readonly shockCovariance: Matrix;
  /** Under the linear terms. */
  readonly movement: Movement;
  /** The means of the listed variables, less their steady state. */
  meanCorrections(variables: readonly number[]): Float64Array;
  /** y(1), …, y(T) from y(0), for each history of shocks. With `variables`, only those rows. */
  simulate(initial: Float64Array, histories: readonly Matrix[], variables?: readonly number[]): Matrix[];
  /** One for each impulse. */
  responses(impulses: readonly Float64Array[], horizon: number, sampling: ResponseSampling): Matrix[];
  moments(request: MomentRequest, filtering?: Filtering): Moments;
}

/** Above first order a response is a mean over simulated histories. */
export type ResponseSampling = Omit<HistorySampling, 'factor'>;

export interface Filtering {
  readonly filter: MomentFilter;
  /** The number of frequencies. */
  readonly gridSize: number;
}

export interface ApproximationSettings {
  readonly shockCovariance: Matrix;
  readonly pruned?: boolean;
  readonly unitRoots?: UnitRootTest;
}

export function approximate(timing: Timing, solution: ModelSolution, settings: ApproximationSettings): Approximation {
  const linear = linearApproximation(solution, settings);
  if (!solution.higher) return linear;
  const { shockCovariance, pruned = false, unitRoots = DEFAULT_UNIT_ROOT_TEST } = settings;
  const expansion = expansionOf(timing, solution.higher, solution.space);
  let simulator: Simulator | undefined;
  const lazySimulator = (): Simulator => (simulator ??= new Simulator(expansion, pruned));
  return {
    ...linear,
    order: expansion.third ? 3 : 2,
    pruned,
    expansion,
    meanCorrections: (variables) => meanCorrections(expansion, shockCovariance, variables, unitRoots),
    simulate: (initial, histories, variables) =>
      lazySimulator().simulate(solution.steadyState, initial, histories, variables),
    responses(impulses, horizon, sampling) {
      const factor = shockFactor(shockCovariance);
      const respond = generalisedResponses(lazySimulator(), horizon, { ...sampling, factor });
      return impulses.map((impulse) => respond(impulse));
    },
    moments(request, filtering) {
      // Without pruning, second moments are those of the linear terms, which is accurate to second order.
      if (!pruned) return linear.moments(request, filtering);
      if (!filtering) return prunedMoments(expansion, shockCovariance, request, unitRoots);
      throw new InputError('theoretical moments with pruning cannot be filtered', {
        hint: 'simulate them with the option periods, or leave out pruning',
      });
    },
  };
}

export function linearApproximation(
  { space, steadyState }: Pick<ModelSolution, 'space' | 'steadyState'>,
  { shockCovariance, unitRoots }: ApproximationSettings,
): Approximation {
  return {
    order: 1,
    pruned: false,
    space,
    steadyState,
    shockCovariance,
    movement: movementOf(space, shockCovariance),
    meanCorrections: (variables) => new Float64Array(variables.length),
    simulate: (initial, histories, variables) =>
      histories.map((shocks) => {
        const path = simulate(space, steadyState, initial, shocks);
        return variables ? path.select(variables, null) : path;
      }),
    responses: (impulses, horizon) => impulseResponses(space, impulses, horizon),
    moments: (request, filtering) =>
      filtering
        ? filteredMoments(space, shockCovariance, request, filtering.filter.gain(), filtering.gridSize)
        : theoreticalMoments(space, shockCovariance, request, unitRoots),
  };
}
