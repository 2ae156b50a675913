/** The steady state and the first-order solution under the present `M_`, `options_` and `oo_`. */
import { type SolutionFailure, solutionError } from '../../explain/solution.js';
import { Matrix } from '../../linalg/matrix.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { ModelPoint } from '../../model/point.js';
import { anticipatedResponses } from '../../pipeline/anticipation.js';
import { logarithmicUnits, logarithms, notPositive } from '../../pipeline/loglinear.js';
import { type StateSpace, stateSpaceOf } from '../../pipeline/state-space.js';
import type { DecisionRule, FirstOrderOptions, FirstOrderResult, Roots } from '../../solve/first-order/solution.js';
import { solveFirstOrder } from '../../solve/first-order/solve.js';
import type { HigherOrderRule } from '../../solve/higher-order/rule.js';
import { type DiscretionResult, solveDiscretion } from '../../solve/policy/discretion.js';
import { discretionOptions, requireDiscount } from '../policy/solvers.js';
import { findSteadyState } from '../steady-state/find.js';
import type { Session } from './session.js';

const DEFAULT_STABILITY_BOUND = 1 + 1e-6;

export interface Solution {
  readonly failure?: undefined;
  /** The steady state in levels, and the parameters as a steady-state block or file left them. */
  readonly point: ModelPoint;
  readonly roots: Roots;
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

export interface Unsolved {
  readonly failure: SolutionFailure;
  readonly point: ModelPoint;
  readonly roots?: Roots;
}

export function firstOrderOptions({ options }: Session): FirstOrderOptions {
  return {
    stabilityBound: options.number('qz_criterium', DEFAULT_STABILITY_BOUND),
    zeroThreshold: options.number('qz_zero_threshold'),
  };
}

/** The stable solution of the linearised model or, under discretion, the planners' equilibrium. */
export function firstOrderRule(
  session: Session,
  point: ModelPoint,
  jacobian: SparseJacobian,
): FirstOrderResult | DiscretionResult {
  const { model } = session;
  const options = firstOrderOptions(session);
  const discretion = discretionOptions(session, options.stabilityBound);
  if (!model.policy || !discretion) return solveFirstOrder(model.timing, jacobian, options);
  requireDiscount(model.policy, point);
  return solveDiscretion(model, model.policy, point, discretion);
}

/** Stores nothing. */
export function solveModel(session: Session): Solution | Unsolved {
  const { point, failure } = findSteadyState(session);
  return failure ? { failure, point } : solveAround(session, point);
}

/** As `solveModel`, but a failure is an error. */
export function requireSolution(session: Session): Solution {
  const outcome = solveModel(session);
  if (outcome.failure) throw solutionError(session.model, outcome);
  return outcome;
}

/** For a point whose y(t) is known to be a steady state. */
export function solveAround(session: Session, point: ModelPoint): Solution | Unsolved {
  const { model, options, M } = session;
  const { timing } = model;
  const loglinear = options.flag('loglinear');
  if (loglinear && notPositive(model, point.current).length > 0) return { failure: 'not-positive', point };
  point.holdStill();
  const jacobian = model.dynamic.jacobianAt(point.values);
  const { failure, roots, rule } = firstOrderRule(session, point, jacobian);
  if (failure) return { failure, point, roots };

  const stochastic = model.exogenous.length;
  const horizon = model.deterministic.length > 0 ? Math.max(1, M.number('exo_det_length', 0)) : 0;
  const units = loglinear ? logarithmicUnits(model, point.current) : point.current.map(() => 1);
  const rescale = (matrix: Matrix, columnUnit: (j: number) => number = () => 1): Matrix =>
    Matrix.tabulate(matrix.rows, matrix.cols, (i, j) => (matrix.get(i, j) * columnUnit(j)) / units[timing.order[i]]);
  const scaled = {
    ghx: rescale(rule.ghx, (j) => units[timing.states[j]]),
    ghu: rescale(rule.ghu.block(0, 0, model.variableCount, stochastic)),
  };
  return {
    point,
    roots,
    steadyState: loglinear ? logarithms(model, point.current) : point.current.slice(),
    rule: scaled,
    anticipated: anticipatedResponses(timing, jacobian, rule, stochastic, horizon).map((each) => rescale(each)),
    space: stateSpaceOf(timing, scaled),
  };
}
