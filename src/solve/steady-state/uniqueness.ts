/** With a unit root a model has a continuum of steady states, and each solver ends at another. */

import { reciprocalCondition } from '../../linalg/lu.js';
import { unitFree } from '../../linalg/scaling.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { scalesAt } from './search.js';
import { staticJacobian } from './static-slopes.js';

/** A search that moved no variable by more than this share of its size only polished the start values. */
const LEAST_MOVE = 1e-4;

const SINGULAR = 1e-13;

const MOST_VARIABLES = 1500;

/** Whether a search from `start` ended at one steady state of many. Undefined if it hardly moved, or the model is large. */
export function isOneOfMany(model: Model, start: Float64Array, point: ModelPoint): boolean | undefined {
  const n = model.variableCount;
  const declared = point.current.subarray(0, model.declaredCount);
  if (n > MOST_VARIABLES || declared.every((value, i) => value === start[i])) return undefined;
  const { variables } = scalesAt(model, point);
  if (!declared.some((value, i) => Math.abs(value - start[i]) > LEAST_MOVE * variables[i])) return undefined;
  const jacobian = staticJacobian(model, point);
  return jacobian.data.every(Number.isFinite) && !(reciprocalCondition(unitFree(jacobian)) > SINGULAR);
}
