/** The solution at the order that `options_.order` asks for. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import { solveHigherOrder } from '../../solve/higher-order/solve.js';
import type { Session } from '../core/session.js';
import { type Solution, type Unsolved, solveModel } from '../core/solve.js';

export type Order = 1 | 2 | 3;

export function isLinear(model: Model): boolean {
  return model.linear || model.dynamic.derivatives(2).count === 0;
}

/** The order that is computed when `order` is asked for. A linear model has no terms beyond the first. */
export function effectiveOrder(model: Model, order: number): Order {
  if (!Number.isInteger(order) || order < 1) throw new InputError(`order must be 1 or more, not ${order}`);
  if (order === 1 || isLinear(model)) return 1;
  if (model.policy?.regime === 'discretion')
    throw new UnsupportedError(`order=${order} under discretion is not supported`, { hint: 'give order=1' });
  if (order === 2 || order === 3) return order;
  throw new UnsupportedError(`order=${order} is not supported`, { hint: 'the highest order of approximation is 3' });
}

/** `M_.Sigma_e`, which must hold numbers. */
export function finiteShockCovariance(session: Session): Matrix {
  const covariance = shockCovariance(session);
  if (covariance.data.every(Number.isFinite)) return covariance;
  throw new InputError('M_.Sigma_e has an entry that is not a finite number', {
    hint: 'a parameter in the shocks block may have no value',
  });
}

/** Stores nothing. */
export function solveToOrder(session: Session, order: Order): Solution | Unsolved {
  if (order > 1 && session.options.flag('loglinear'))
    throw new InputError(`loglinear works only at order=1, and the order is ${order}`, {
      hint: 'stoch_simul works at order 2 unless it is told otherwise',
    });
  const outcome = solveModel(session);
  return outcome.failure || order === 1 ? outcome : extendSolution(session, outcome, order);
}

/** Adds the terms of higher order to a first-order solution in levels. */
export function extendSolution(session: Session, solution: Solution, order: 2 | 3): Solution | Unsolved {
  const { point, roots, anticipated } = solution;
  const problem = { point, firstOrder: solution.rule, covariance: finiteShockCovariance(session) };
  const higher = solveHigherOrder(session.model, { ...problem, order });
  if (higher.failure) return { failure: higher.failure, point, roots };
  if (order === 3 || anticipated.length === 0) return { ...solution, higher: higher.rule };
  const foreseeing = solveHigherOrder(session.model, { ...problem, order, anticipated });
  if (foreseeing.failure) return { failure: foreseeing.failure, point, roots };
  return { ...solution, higher: higher.rule, foreseeing: foreseeing.rule };
}

/** For a command that needs only the linear terms but replaces `oo_.dr`: adds those of `options_.order`, if it can. */
export function keepingOrder(session: Session, outcome: Solution | Unsolved): Solution | Unsolved {
  const { model, options } = session;
  const order = options.number('order');
  if (outcome.failure || (order !== 2 && order !== 3) || options.flag('loglinear') || isLinear(model)) return outcome;
  if (model.policy?.regime === 'discretion') return outcome;
  const extended = extendSolution(session, outcome, order);
  return extended.failure ? outcome : extended;
}
