import type { Matrix } from '../linalg/matrix.js';
import type { ModelPoint } from '../model/point.js';
import type { Accuracy } from '../solve/accuracy.js';
import type { DecisionRule, FirstOrderFailure, Roots } from '../solve/first-order/solution.js';
import type { HigherOrderRule } from '../solve/higher-order/rule.js';
import type { HigherOrderFailure } from '../solve/higher-order/solve.js';
import type { DiscretionFailure } from '../solve/policy/discretion.js';
import type { SteadyState, SteadyStateFailure } from '../solve/steady-state/solver.js';
import type { StateSpace } from './state-space.js';

/** The perturbation solution at one calibration. It shares no array with the pipeline that made it. */
export interface ModelSolution {
  readonly failure?: undefined;
  /** The steady state in levels, and the parameters as a steady-state block or file left them. */
  readonly point: SteadyState;
  readonly roots: Roots;
  /** The worst of all the orders of the rule. */
  readonly accuracy: Accuracy;
  /** Under `loglinear` this and all that follows is in logarithms. */
  readonly steadyState: Float64Array;
  /** `ghu` has columns for the stochastic shocks alone. */
  readonly rule: DecisionRule;
  /** `ghud`: the effect of the deterministic shocks of t, t+1, …, in decision-rule order. Empty without any. */
  readonly anticipated: readonly Matrix[];
  readonly space: StateSpace;
  /** Above first order. */
  readonly higher?: HigherOrderRule;
  /** At order 2, the rule that also has the deterministic shocks of t, t+1, … among its states. */
  readonly foreseeing?: HigherOrderRule;
}

export type SolutionFailure =
  | SteadyStateFailure
  | FirstOrderFailure
  | HigherOrderFailure
  | DiscretionFailure
  /** `loglinear` met a steady state that has no logarithm. */
  | 'not-positive';

/** Why there is no solution, with what was found on the way. */
export interface Unsolved {
  readonly failure: SolutionFailure;
  readonly point: ModelPoint;
  readonly roots?: Roots;
}
