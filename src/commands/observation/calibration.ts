import { shockCovariance } from '../../dynare/workspace/model-values.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix } from '../../matlab/convert.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Session } from '../core/session.js';

/** A copy of what `M_` holds. */
export function presentCalibration(session: Session): Calibration {
  return {
    parameters: session.M.vector('params', session.model.parameterCount),
    shockCovariance: shockCovariance(session),
    measurementCovariance: measurementCovariance(session),
  };
}

/** `M_.H` is the number 0 until there is a measurement error. */
export function measurementCovariance({ M, options }: Session): Matrix {
  const count = options.texts('varobs').length;
  return M.has('H') && M.matrix('H').data.some((entry) => entry !== 0)
    ? M.matrix('H', count, count)
    : new Matrix(count, count);
}

export function storeCalibration({ M }: Session, calibration: Calibration): void {
  M.set('params', columnVector(calibration.parameters));
  M.set('Sigma_e', fromMatrix(calibration.shockCovariance.clone()));
  const errors = calibration.measurementCovariance;
  if (M.matrix('H').rows === errors.rows || errors.data.some((entry) => entry !== 0))
    M.set('H', fromMatrix(errors.clone()));
}
