import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix } from '../../matlab/convert.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { DynareGlobals } from './globals.js';
import { shockCovariance } from './model-values.js';

/** A copy of what `M_` holds. */
export function presentCalibration(globals: DynareGlobals): Calibration {
  return {
    parameters: globals.M.vector('params', globals.model.parameterCount),
    shockCovariance: shockCovariance(globals),
    measurementCovariance: measurementCovariance(globals),
  };
}

/** `M_.H` is the number 0 until there is a measurement error. */
export function measurementCovariance({ M, options }: DynareGlobals): Matrix {
  const count = options.texts('varobs').length;
  return M.has('H') && M.matrix('H').data.some((entry) => entry !== 0)
    ? M.matrix('H', count, count)
    : new Matrix(count, count);
}

export function storeCalibration({ M }: DynareGlobals, calibration: Calibration): void {
  M.set('params', columnVector(calibration.parameters));
  M.set('Sigma_e', fromMatrix(calibration.shockCovariance.clone()));
  const errors = calibration.measurementCovariance;
  if (M.matrix('H').rows === errors.rows || errors.data.some((entry) => entry !== 0))
    M.set('H', fromMatrix(errors.clone()));
}
