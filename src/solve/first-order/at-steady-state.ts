// Scaling takes any tiny slope for a coefficient in small units. So a model that is singular but for rounding error
// would be solved, with coefficients of 1e16. Here the slopes are cleared of what is known to be such error.
import { isModerate } from '../../linalg/equilibration.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { levelsWithoutNoise } from '../steady-state/examination.js';
import { cleanDerivatives } from '../term-sizes.js';
import { withoutLeftovers } from './equilibrate.js';
import type { FirstOrderOptions, FirstOrderResult } from './solution.js';
import { solveFirstOrder } from './solve.js';

/** The dynamic Jacobian, with zeros for what is only rounding error in its terms or in the steady state. */
export function cleanJacobian(model: Model, point: ModelPoint): SparseJacobian {
  const exact = point.clone();
  exact.current.set(levelsWithoutNoise(model, point));
  exact.holdStill();
  const derivatives = model.dynamic.derivatives(1);
  const atExact = cleanDerivatives(model, derivatives, exact.values);
  return withoutLeftovers(
    atExact.values.every(Number.isFinite) ? atExact : cleanDerivatives(model, derivatives, point.values),
  );
}

/** The rule is that of `jacobian`, the slopes at `point`. The verdict is against it if it rests on rounding error. */
export function solveAtSteadyState(
  model: Model,
  point: ModelPoint,
  jacobian: SparseJacobian,
  options: FirstOrderOptions,
): FirstOrderResult {
  if (jacobian.values.every(isModerate)) return solveFirstOrder(model.timing, jacobian, options);
  const given = cleanDerivatives(model, model.dynamic.derivatives(1), point.values);
  const result = solveFirstOrder(model.timing, given, options);
  if (result.failure) return result;
  const clean = cleanJacobian(model, point);
  if (clean.values.every((value, k) => value !== 0 || given.values[k] === 0)) return result;
  const verdict = solveFirstOrder(model.timing, clean, options);
  return verdict.failure ? verdict : result;
}
