/** The process of the observed variables, as a function of the parameters whose identification is in question. */
import { expansionOf } from '../../analysis/higher-order/expansion.js';
import { ObservedProcess } from '../../analysis/identification/process.js';
import type { UnitRootTest } from '../../analysis/moments.js';
import { extendSolution, type Order } from '../../pipeline/higher-order.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { ModelSolution, Unsolved } from '../../pipeline/solution.js';
import { polishSteadyState } from '../../solve/steady-state/polish.js';
import type { SteadyStateFailure } from '../../solve/steady-state/solver.js';
import type { ParameterMap } from '../posterior/parameter-map.js';

export interface ProcessSettings {
  readonly pipeline: Pipeline;
  readonly map: ParameterMap;
  readonly observed: readonly number[];
  readonly order: Order;
  readonly unitRoots: UnitRootTest;
  /** Writes the slopes of the observed variables' trends at a point of the model. */
  readonly trends?: (point: Float64Array, slopes: Float64Array) => void;
  /** With it, each steady state is polished, and accepted if its residuals are then below this. */
  readonly polishTolerance?: number;
}

export type ProcessFailure =
  | { readonly kind: 'covariance' }
  | { readonly kind: 'unsolved'; readonly unsolved: Unsolved }
  | { readonly kind: 'unit-root'; readonly variables: readonly number[] };

export type ProcessOutcome =
  | { readonly process: ObservedProcess; readonly solution: ModelSolution }
  | { readonly process?: undefined; readonly failure: ProcessFailure };

export class ProcessSolver {
  constructor(private readonly settings: ProcessSettings) {}

  /** The search for the steady state starts from that of `near`. */
  solve(x: Float64Array, near?: ModelSolution): ProcessOutcome {
    const { pipeline, map, observed, trends, unitRoots } = this.settings;
    if (!map.update(x) || ![...map.shockCovariance.data, ...map.measurementCovariance.data].every(Number.isFinite))
      return { failure: { kind: 'covariance' } };
    const solution = this.solveModel(near);
    if (solution.failure) return { failure: { kind: 'unsolved', unsolved: solution } };

    const slopes = new Float64Array(trends ? observed.length : 0);
    trends?.(solution.point.values, slopes);
    const solved = {
      steadyState: solution.steadyState,
      space: solution.space,
      expansion: solution.higher && expansionOf(pipeline.model.timing, solution.higher, solution.space),
      shockCovariance: map.shockCovariance.clone(),
      errorCovariance: map.measurementCovariance.clone(),
      slopes,
    };
    const process = new ObservedProcess(solved, observed, unitRoots);
    return process.drifting.length === 0
      ? { process, solution }
      : { failure: { kind: 'unit-root', variables: process.drifting } };
  }

  /** Near a solved point, a closed form that misses the equations serves as a first guess, and polishing finishes it. */
  private findSteadyState(near?: ModelSolution): SteadyStateFailure | undefined {
    const { pipeline, map, polishTolerance } = this.settings;
    const failure = pipeline.findSteadyState(map.parameters, near?.point);
    if (polishTolerance === undefined || (failure && !(near && failure === 'not-a-solution'))) return failure;
    return polishSteadyState(pipeline.model, pipeline.point) <= polishTolerance ? undefined : failure;
  }

  private solveModel(near?: ModelSolution): ModelSolution | Unsolved {
    const { pipeline, map, order } = this.settings;
    const failure = this.findSteadyState(near);
    const linear = failure ? { failure, point: pipeline.point.clone() } : pipeline.solution();
    return linear.failure || order === 1 ? linear : extendSolution(pipeline.model, linear, order, map.shockCovariance);
  }
}
