import type { Calibration } from '../../pipeline/calibration.js';

/**
 * log p(Y | θ), or whatever an estimator maximises in its place. It sees θ as a calibration, and knows nothing of
 * priors or of which parameters are estimated: `PosteriorDensity` adds those.
 */
export interface Likelihood {
  /** Why the last evaluation gave -Infinity, as a short code. */
  readonly failure: string | undefined;

  /** Finite, or -Infinity. The same calibration always gives the same bits. */
  evaluate(calibration: Calibration): number;

  /** The terms that the last evaluation added up, one for each period. */
  contributions(): Float64Array;

  /**
   * Writes the derivatives of the last evaluation with respect to each entry of its calibration into the same entry of
   * `slopes`. The two copies of a covariance count as separate entries.
   */
  gradient?(slopes: Calibration): void;
}
