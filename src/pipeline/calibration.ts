import type { Matrix } from '../linalg/matrix.js';

/** All that estimation may change. Whoever evaluates a calibration only reads it. */
export interface Calibration {
  /** `M_.params` */
  readonly parameters: Float64Array;
  /** `M_.Sigma_e` */
  readonly shockCovariance: Matrix;
  /** `M_.H`: a row and a column for each observable, all zeros without measurement errors. */
  readonly measurementCovariance: Matrix;
}
