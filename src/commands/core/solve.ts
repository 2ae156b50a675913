/** Reads the pipeline's settings from `M_`, `options_` and `oo_`, and runs it. Only `storeSolution` stores. */
import { InputError } from '../../diagnostics/errors.js';
import { drStruct } from '../../dynare/fields/dr.js';
import type { DynareGlobals } from '../../dynare/workspace/globals.js';
import { finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import { warnIfInaccurate } from '../../explain/accuracy.js';
import { solutionError } from '../../explain/solution.js';
import { requireDiscount } from '../../explain/steady-state.js';
import { columnVector } from '../../matlab/convert.js';
import type { ModelPoint } from '../../model/point.js';
import { type Order, extendSolution, isLinear } from '../../pipeline/higher-order.js';
import { solveAround } from '../../pipeline/pipeline.js';
import type { SolutionSettings } from '../../pipeline/settings.js';
import type { ModelSolution, Unsolved } from '../../pipeline/solution.js';
import type { FirstOrderOptions } from '../../solve/first-order/solution.js';
import { discretionOptions } from '../policy/solvers.js';
import { findSteadyState } from '../steady-state/find.js';
import type { Session } from './session.js';

const DEFAULT_STABILITY_BOUND = 1 + 1e-6;

export function firstOrderOptions(
  { options }: DynareGlobals,
  defaultBound = DEFAULT_STABILITY_BOUND,
): FirstOrderOptions {
  return {
    stabilityBound: options.number('qz_criterium', defaultBound),
    zeroThreshold: options.number('qz_zero_threshold'),
  };
}

/** `defaultBound` holds where `qz_criterium` is not set. */
export function solutionSettings(session: Session, defaultBound?: number): SolutionSettings {
  const { model, options, M } = session;
  const firstOrder = firstOrderOptions(session, defaultBound);
  return {
    model,
    firstOrder,
    discretion: discretionOptions(session, firstOrder.stabilityBound),
    loglinear: options.flag('loglinear'),
    foreseenPeriods: Math.max(1, M.number('exo_det_length', 0)),
  };
}

/** At the present parameters, and at first order. */
export function solveModel(session: Session): ModelSolution | Unsolved {
  const { point, failure } = findSteadyState(session);
  return failure ? { failure, point } : solveAt(session, point);
}

/** For a point whose y(t) is known to be a steady state. */
export function solveAt(
  session: Session,
  point: ModelPoint,
  settings = solutionSettings(session),
): ModelSolution | Unsolved {
  const { policy } = session.model;
  if (policy && settings.discretion) requireDiscount(policy, point);
  return reviewed(session, solveAround(settings, point));
}

function reviewed(session: Session, outcome: ModelSolution | Unsolved): ModelSolution | Unsolved {
  if (!outcome.failure) warnIfInaccurate(session, 'decision rule', outcome.accuracy);
  return outcome;
}

/** As `solveModel`, but a failure is an error. */
export function requireSolution(session: Session): ModelSolution {
  const outcome = solveModel(session);
  if (outcome.failure) throw solutionError(session.model, outcome);
  return outcome;
}

export function solveToOrder(session: Session, order: Order): ModelSolution | Unsolved {
  if (order > 1 && session.options.flag('loglinear'))
    throw new InputError(`loglinear works only at order=1, and the order is ${order}`, {
      hint: 'stoch_simul works at order 2 unless it is told otherwise',
    });
  const outcome = solveModel(session);
  if (outcome.failure || order === 1) return outcome;
  return reviewed(session, extendSolution(session.model, outcome, order, finiteShockCovariance(session)));
}

/** For a command that needs only the linear terms but replaces `oo_.dr`: adds those of `options_.order`, if it can. */
export function keepingOrder(session: Session, outcome: ModelSolution | Unsolved): ModelSolution | Unsolved {
  const { model, options } = session;
  const order = options.number('order');
  if (outcome.failure || (order !== 2 && order !== 3) || options.flag('loglinear') || isLinear(model)) return outcome;
  if (model.policy?.regime === 'discretion') return outcome;
  const extended = extendSolution(model, outcome, order, finiteShockCovariance(session));
  return extended.failure ? outcome : extended;
}

/** Sets `oo_.dr`, and `M_.params` as the steady state left them. A solution is also published. */
export function storeSolution(session: Session, outcome: ModelSolution | Unsolved): void {
  const { model, M, oo, options } = session;
  oo.set('dr', drStruct(model.timing, outcome, options.flag('k_order_solver')));
  M.set('params', columnVector(outcome.point.parameters));
  if (outcome.failure) return;
  session.publish('steadyState', outcome.point);
  session.publish('solution', outcome);
}
