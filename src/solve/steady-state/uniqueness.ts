/** With a unit root a model has a continuum of steady states, and each solver ends at another. */

import { reciprocalCondition } from '../../linalg/lu.js';
import { unitFree } from '../../linalg/scaling.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';

/** A search that moved no variable by more than this share only polished the start values. */
const LEAST_MOVE = 1e-4;

const SINGULAR = 1e-13;

const MOST_VARIABLES = 1500;

/** Whether a search from `start` ended at one steady state of many. Undefined if it hardly moved, or the model is large. */
export function isOneOfMany(model: Model, start: Float64Array, point: ModelPoint): boolean | undefined {
  const moved = (value: number, i: number): boolean => Math.abs(value - start[i]) > LEAST_MOVE * (1 + Math.abs(value));
  if (model.variableCount > MOST_VARIABLES || !point.current.subarray(0, model.declaredCount).some(moved))
    return undefined;
  const jacobian = model.static.denseJacobianAt(point.values);
  return jacobian.data.every(Number.isFinite) && !(reciprocalCondition(unitFree(jacobian)) > SINGULAR);
}
