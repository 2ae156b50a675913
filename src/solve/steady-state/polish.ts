// A steady state that the user computes may be right only at the calibrated values, or only to a solver's tolerance.
// Its slope in a parameter is then not the model's, so Newton steps on the static equations take it the rest of the way.
import { luFactor } from '../../linalg/lu.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { addScaled, maxNorm } from '../../numeric/vectors.js';

const ROUNDING = 1e-14;
const MOST_STEPS = 6;
/** Below this reciprocal condition the equations are taken not to determine the steady state, as with a unit root. */
const SINGULAR = 1e-12;

/** Moves y(t) while that lowers the residuals. Returns the largest one that is left. */
export function polishSteadyState({ static: system, variableCount }: Model, point: ModelPoint): number {
  const residualsNow = (): Float64Array => {
    point.holdStill();
    return system.residualsAt(point.values);
  };
  let residuals = residualsNow();
  for (let step = 0; step < MOST_STEPS && residuals.length === variableCount; step++) {
    if (maxNorm(residuals) <= ROUNDING * maxNorm(point.current)) break;
    const lu = luFactor(system.denseJacobianAt(point.values));
    if (!(lu.reciprocalCondition() > SINGULAR)) break;
    const before = point.current.slice();
    point.current.set(addScaled(before, lu.solveVector(residuals), -1));
    const after = residualsNow();
    if (!(maxNorm(after) < maxNorm(residuals))) {
      point.current.set(before);
      break;
    }
    residuals = after;
  }
  return maxNorm(residualsNow());
}
