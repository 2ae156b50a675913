import type { Calibration } from '../../pipeline/calibration.js';
import { type Prior, jointLogDensity } from '../priors/prior.js';
import type { ParameterMap } from './parameter-map.js';
import type { Bounds, EstimatedParameter } from './parameter.js';

/** A density, up to a constant, that can be maximised or sampled. */
export interface Target {
  /** Outside these the density is zero. */
  readonly support: Bounds;
  /** How many points have had no density so far, by reason. */
  readonly rejections?: ReadonlyMap<string, number>;
  /** Finite, or -Infinity. The same x always gives the same bits. */
  logDensity(x: Float64Array): number;
}

/** The part of the posterior that turned the last point down. */
export type Rejection = 'prior' | 'covariance' | 'likelihood';

/** log p(θ) + log p(Y | θ); under maximum likelihood, the second term alone. */
export class Posterior implements Target {
  rejection: Rejection | undefined;
  readonly rejections = new Map<string, number>();
  /** One for each parameter, or none under maximum likelihood. */
  private readonly priors: readonly Prior[];

  constructor(
    readonly parameters: readonly EstimatedParameter[],
    readonly support: Bounds,
    /** Holds the calibration of the last point. */
    readonly map: ParameterMap,
    private readonly logLikelihood: (calibration: Calibration) => number,
    /** Why the likelihood last failed. */
    private readonly likelihoodFailure?: () => string | undefined,
  ) {
    this.priors = parameters.flatMap(({ prior }) => prior ?? []);
  }

  logPrior(x: Float64Array): number {
    const { lower, upper } = this.support;
    for (let i = 0; i < lower.length; i++) if (!(x[i] >= lower[i] && x[i] <= upper[i])) return -Infinity;
    return jointLogDensity(this.priors, x);
  }

  logDensity(x: Float64Array): number {
    const logPrior = this.logPrior(x);
    if (!Number.isFinite(logPrior)) return this.reject('prior');
    if (!this.map.update(x)) return this.reject('covariance');
    const logLikelihood = this.logLikelihood(this.map);
    if (!Number.isFinite(logLikelihood)) return this.reject('likelihood');
    this.rejection = undefined;
    return logPrior + logLikelihood;
  }

  private reject(cause: Rejection): number {
    this.rejection = cause;
    const reason = (cause === 'likelihood' && this.likelihoodFailure?.()) || cause;
    this.rejections.set(reason, (this.rejections.get(reason) ?? 0) + 1);
    return -Infinity;
  }
}
