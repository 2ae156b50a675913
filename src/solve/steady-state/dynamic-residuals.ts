/** Whether the dynamic equations hold at a point that stands still. `[static]` tags or `nocheck` leave that open. */
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { TermSizes } from '../term-sizes.js';
import { GROSS_ERROR, examinationOf } from './examination.js';

/** Each residual as a share of its terms, with variables that are zero counted at their natural size. */
export function dynamicShares(model: Model, point: ModelPoint): Float64Array {
  const { values: residuals, sizes } = new TermSizes(model, model.dynamic.residualNodes).evaluate(point.values);
  const { variables } = examinationOf(model).examine(point).scales;
  const { rows, columns, values } = model.dynamic.jacobianAt(point.values);
  const n = variables.length;
  const linearised = new Float64Array(sizes.length);
  values.forEach((slope, k) => {
    if (columns[k] < 3 * n && Number.isFinite(slope))
      linearised[rows[k]] += Math.abs(slope) * variables[columns[k] % n];
  });
  return residuals.map((residual, i) => (residual === 0 ? 0 : Math.abs(residual) / Math.max(sizes[i], linearised[i])));
}

/** The first equation that misses the tolerance, or -1. As in `passes`, the model's own units will do for a near miss. */
export function firstUnmetEquation(model: Model, point: ModelPoint, tolerance: number): number {
  const residuals = model.dynamic.residualsAt(point.values);
  return dynamicShares(model, point).findIndex(
    (share, i) => !(share <= tolerance || (Math.abs(residuals[i]) <= tolerance && share <= GROSS_ERROR)),
  );
}
