import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { Accuracy } from '../solve/accuracy.js';
import type { FirstOrderOptions } from '../solve/first-order/solution.js';
import type { DiscretionOptions } from '../solve/policy/discretion.js';
import type { SteadyState, SteadyStateFailure } from '../solve/steady-state/solver.js';

/** How a model is linearised and solved around a steady state. */
export interface SolutionSettings {
  readonly model: Model;
  readonly firstOrder: FirstOrderOptions;
  /** For a model under discretion. */
  readonly discretion?: DiscretionOptions;
  /** Whether the solution is wanted in logarithms. */
  readonly loglinear?: boolean;
  /** For how many periods, the present one included, the deterministic shocks are known. 1 by default. */
  readonly foreseenPeriods?: number;
}

/** Moves a point's y(t) to the steady state, and may change its parameters. Undefined on success. */
export interface SteadyStateMethod {
  solve(point: ModelPoint): SteadyStateFailure | undefined;
  /** Of the last steady state, if it was checked. */
  readonly accuracy?: Accuracy;
}

export interface PipelineSettings extends SolutionSettings {
  /** Where every search for a steady state begins, so that no calibration depends on the one before. */
  readonly start: SteadyState;
  /** Without one, `start` is taken to be the steady state. */
  readonly steadyState?: SteadyStateMethod;
}
