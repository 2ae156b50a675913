import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import { maxAbs } from '../../linalg/products.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { type Accuracy, FAILED_RESIDUAL } from '../accuracy.js';
import type { DecisionRule } from '../first-order/solution.js';
import { curvatures, evaluateDerivatives } from './curvature.js';
import { range } from './kronecker.js';
import { LinearPart } from './linear-part.js';
import type { HigherOrderRule } from './rule.js';
import { solveSecondOrder } from './second-order.js';
import { solveThirdOrder } from './third-order.js';

/** Beyond this many coefficients, unfolded, the work no longer fits into the kernels' 4 GB. */
const MOST_COEFFICIENTS = 1e8;

export type HigherOrderFailure =
  /** A second or third derivative of an equation is Inf or NaN. */
  | 'curvature-not-finite'
  /** A product of roots inside the unit circle equals one outside it, or so nearly that the equations are not met. */
  | 'higher-order-singular';

export type HigherOrderResult =
  | { readonly failure?: undefined; readonly rule: HigherOrderRule; readonly accuracy: Accuracy }
  | { readonly failure: HigherOrderFailure; readonly rule?: undefined };

export interface HigherOrderRequest {
  readonly order: 2 | 3;
  /** The steady state at every date. */
  readonly point: ModelPoint;
  /** In levels. Columns of `ghu` beyond those of `covariance` are left out. */
  readonly firstOrder: DecisionRule;
  readonly covariance: Matrix;
  /**
   * The first-order effects of the deterministic shocks of t, t+1, …. With them, those shocks follow the model's states
   * in the rule's w. Without them they stay at their steady state.
   */
  readonly anticipated?: readonly Matrix[];
}

/** The decision rule to second or third order, with rows in decision-rule order. */
export function solveHigherOrder(
  { timing, dynamic }: Pick<Model, 'timing' | 'dynamic'>,
  { order, point, firstOrder, covariance, anticipated = [] }: HigherOrderRequest,
): HigherOrderResult {
  const stochastic = { ghx: firstOrder.ghx, ghu: firstOrder.ghu.select(null, range(covariance.rows)) };
  const size = [stochastic.ghx, stochastic.ghu, ...anticipated].reduce((total, { cols }) => total + cols, 0);
  if (timing.variableCount * size ** order > MOST_COEFFICIENTS)
    throw new InputError(
      `order ${order} is too large a problem for ${timing.variableCount} variables with ${size} states and shocks`,
    );
  const derivatives = range(order - 1, 2).map((each) => evaluateDerivatives(dynamic.derivatives(each), point.values));
  if (!derivatives.every(({ values }) => values.every(Number.isFinite))) return { failure: 'curvature-not-finite' };
  const linear = new LinearPart(timing, dynamic.jacobianAt(point.values), stochastic, anticipated);
  if (!linear.regular) return { failure: 'higher-order-singular' };

  const equations = curvatures(derivatives[0], derivatives[1]);
  const second = solveSecondOrder(linear, equations, covariance);
  const third = order === 3 ? solveThirdOrder(linear, equations, covariance, second) : undefined;
  const finite = [second.gww, second.gss, ...Object.values(third ?? {})].every((g) => Number.isFinite(maxAbs(g)));
  const accuracy = linear.accuracy!;
  if (!finite || !(accuracy.residual <= FAILED_RESIDUAL)) return { failure: 'higher-order-singular' };
  return { rule: { ...second, third }, accuracy };
}
