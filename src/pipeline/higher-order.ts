/** The last step of the pipeline above first order. */
import { InputError, UnsupportedError } from '../diagnostics/errors.js';
import type { Matrix } from '../linalg/matrix.js';
import type { Model } from '../model/model.js';
import { worseOf } from '../solve/accuracy.js';
import { solveHigherOrder } from '../solve/higher-order/solve.js';
import type { ModelSolution, Unsolved } from './solution.js';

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

/** Adds the terms of higher order to a first-order solution in levels. `covariance` is that of the shocks. */
export function extendSolution(
  model: Model,
  solution: ModelSolution,
  order: 2 | 3,
  covariance: Matrix,
): ModelSolution | Unsolved {
  const { point, roots, anticipated } = solution;
  const request = { order, point, firstOrder: solution.rule, covariance };
  const higher = solveHigherOrder(model, request);
  if (higher.failure) return { failure: higher.failure, point, roots };
  const extended = { ...solution, higher: higher.rule, accuracy: worseOf(solution.accuracy, higher.accuracy)! };
  if (order === 3 || anticipated.length === 0) return extended;
  const foreseeing = solveHigherOrder(model, { ...request, anticipated });
  if (foreseeing.failure) return { failure: foreseeing.failure, point, roots };
  return { ...extended, foreseeing: foreseeing.rule, accuracy: worseOf(extended.accuracy, foreseeing.accuracy)! };
}
