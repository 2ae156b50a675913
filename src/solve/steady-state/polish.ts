// A steady state that the user computes may be right only at the calibrated values, or only to a solver's tolerance.
// Its slope in a parameter is then not the model's, so Newton steps on the static equations take it the rest of the way.
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { examinationOf } from './examination.js';

/** Moves y(t) if Newton's method settles. Returns the largest residual that is left, as a share of its terms. */
export function polishSteadyState(model: Model, point: ModelPoint): number {
  const examined = examinationOf(model).examine(point);
  if (!examined.isSettled || examined.error === 0) return examined.residual;
  point.current.set(examined.reference.current);
  point.holdStill();
  return examined.examine(point).residual;
}
