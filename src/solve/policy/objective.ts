import { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import type { Policy, Commitment } from '../../model/policy/problem.js';

/** The planner's objective to second order around a point, over all variables in the order of declaration. */
export interface QuadraticObjective {
  readonly value: number;
  readonly slopes: Float64Array;
  readonly curvature: Matrix;
}

export function expandObjective({ objective }: Policy, point: ModelPoint): QuadraticObjective {
  const { count, columns, evaluate } = objective.derivatives(2);
  const entries = new Float64Array(count);
  evaluate(point.values, entries);
  const curvature = new Matrix(objective.args.count, objective.args.count);
  entries.forEach((entry, k) => {
    curvature.set(columns[2 * k], columns[2 * k + 1], entry);
    curvature.set(columns[2 * k + 1], columns[2 * k], entry);
  });
  return {
    value: objective.residualsAt(point.values)[0],
    slopes: objective.denseJacobianAt(point.values).data,
    curvature,
  };
}

/**
 * The planner's conditions are the same for a loss as for a utility, but at a bound their signs differ. A convex
 * objective is a loss. Where it is linear, as with `planner_objective L`, the curvature of the Lagrangian tells.
 */
export function isLoss(model: Model, policy: Policy, { multipliers, steady }: Commitment, point: ModelPoint): boolean {
  const own = expandObjective(policy, point).curvature.diagonal();
  const direct = own.reduce((sum, entry) => sum + entry, 0);
  if (direct !== 0) return direct > 0;
  const jacobian = model.static.denseJacobianAt(point.values);
  return steady.slopes.reduce((sum, _, j) => sum + jacobian.get(multipliers.length + j, j), 0) > 0;
}
