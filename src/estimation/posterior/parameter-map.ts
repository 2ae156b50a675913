import type { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { CovarianceMap } from './covariance-map.js';
import type { EstimatedParameter, ParameterKind } from './parameter.js';

/** The values that hold where nothing is estimated. */
export interface Baseline extends Calibration {
  /** Zero off the diagonal, except where a correlation was calibrated as such. */
  readonly shockCorrelation: Matrix;
  readonly measurementCorrelation: Matrix;
}

/** Turns a vector of estimated parameters into a calibration, in place. */
export class ParameterMap implements Baseline {
  readonly parameters: Float64Array;
  readonly shockCovariance: Matrix;
  readonly shockCorrelation: Matrix;
  readonly measurementCovariance: Matrix;
  readonly measurementCorrelation: Matrix;
  private readonly shocks: CovarianceMap;
  private readonly errors: CovarianceMap;

  constructor(
    private readonly estimated: readonly EstimatedParameter[],
    baseline: Baseline,
  ) {
    const entries = (...kinds: ParameterKind[]): { position: number; indices: readonly number[] }[] =>
      estimated.flatMap(({ kind, indices }, position) => (kinds.includes(kind) ? [{ position, indices }] : []));
    this.parameters = baseline.parameters.slice();
    this.shocks = new CovarianceMap(
      baseline.shockCovariance,
      baseline.shockCorrelation,
      entries('shocks_std', 'shocks_corr'),
    );
    this.errors = new CovarianceMap(
      baseline.measurementCovariance,
      baseline.measurementCorrelation,
      entries('measurement_errors_std', 'measurement_errors_corr'),
    );
    this.shockCovariance = this.shocks.covariance;
    this.shockCorrelation = this.shocks.correlation;
    this.measurementCovariance = this.errors.covariance;
    this.measurementCorrelation = this.errors.correlation;
  }

  /** False if a covariance matrix is not positive semidefinite. */
  update(x: Float64Array): boolean {
    const { estimated, parameters } = this;
    for (let i = 0; i < estimated.length; i++)
      if (estimated[i].kind === 'parameters') parameters[estimated[i].indices[0]] = x[i];
    const shocksHold = this.shocks.update(x);
    return this.errors.update(x) && shocksHold;
  }

  /** The chain rule for the last `update`: from the derivatives by entry of the calibration to those by entry of `x`. */
  pullBack(x: Float64Array, slopes: Calibration, gradient: Float64Array): void {
    const { estimated } = this;
    for (let i = 0; i < estimated.length; i++)
      if (estimated[i].kind === 'parameters') gradient[i] = slopes.parameters[estimated[i].indices[0]];
    this.shocks.pullBack(x, slopes.shockCovariance, gradient);
    this.errors.pullBack(x, slopes.measurementCovariance, gradient);
  }
}

/** The inverse of a ParameterMap. A correlation of a variable with no variance is NaN. */
export function vectorOf(estimated: readonly EstimatedParameter[], calibration: Calibration): Float64Array {
  return Float64Array.from(estimated, ({ kind, indices: [i, j] }) => {
    if (kind === 'parameters') return calibration.parameters[i];
    const covariance = kind.startsWith('shocks') ? calibration.shockCovariance : calibration.measurementCovariance;
    if (j === undefined) return Math.sqrt(covariance.get(i, i));
    return covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
  });
}
