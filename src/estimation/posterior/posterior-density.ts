import type { Random } from '../../numeric/random.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Likelihood } from '../likelihood/likelihood.js';
import type { ImpliedPrior } from '../priors/implied.js';
import { addPriorGradient, jointLogDensity, type Prior } from '../priors/prior.js';
import { type Baseline, ParameterMap } from './parameter-map.js';
import { type Bounds, type EstimatedParameter, priorDraw, searchBounds, supportBounds } from './parameter.js';
import type { Target } from './target.js';
import { UnboundedMap } from './unbounded.js';

/** The part of the posterior that turned the last point down. */
export type Rejection = 'prior' | 'covariance' | 'likelihood' | 'implied-prior';

export interface PosteriorParts {
  readonly parameters: readonly EstimatedParameter[];
  /** The values of all that is not estimated. */
  readonly baseline: Baseline;
  readonly likelihood: Likelihood;
  /** The probability that is cut from either tail of each prior. */
  readonly truncation?: number;
  readonly impliedPriors?: readonly ImpliedPrior[];
}

/** log p(θ) + log p(Y | θ); under maximum likelihood, the second term alone. */
export class PosteriorDensity implements Target {
  readonly parameters: readonly EstimatedParameter[];
  readonly likelihood: Likelihood;
  readonly support: Bounds;
  /** The support, cut down to the user's bounds. They hold in a search for the mode. */
  readonly bounds: Bounds;
  /** Between the inside of the support and all of Rⁿ. */
  readonly unbounded: UnboundedMap;
  /** Holds the calibration of the last point. */
  readonly map: ParameterMap;
  /** Present if the likelihood has a gradient and there is no implied prior. */
  readonly gradient: Target['gradient'];
  readonly rejections = new Map<string, number>();
  rejection: Rejection | undefined;

  /** One for each parameter, or none under maximum likelihood. */
  private readonly priors: readonly Prior[];
  private readonly impliedPriors: readonly ImpliedPrior[];
  private lastLogLikelihood = NaN;

  constructor({ parameters, baseline, likelihood, truncation = 0, impliedPriors = [] }: PosteriorParts) {
    this.parameters = parameters;
    this.likelihood = likelihood;
    this.priors = parameters.flatMap(({ prior }) => prior ?? []);
    this.impliedPriors = impliedPriors;
    this.support = supportBounds(parameters, truncation);
    this.bounds = searchBounds(parameters, this.support);
    this.unbounded = new UnboundedMap(this.support);
    this.map = new ParameterMap(parameters, baseline);
    this.gradient = likelihood.gradient && impliedPriors.length === 0 ? this.differentiator() : undefined;
  }

  get isBayesian(): boolean {
    return this.priors.length > 0;
  }

  /** Of the parameters' own priors. An implied prior needs the solved model, and comes in with `logDensity`. */
  logPrior(x: Float64Array): number {
    const { lower, upper } = this.support;
    for (let i = 0; i < lower.length; i++) if (!(x[i] >= lower[i] && x[i] <= upper[i])) return -Infinity;
    return jointLogDensity(this.priors, x);
  }

  drawFromPrior(random: Random): Float64Array {
    return priorDraw(this.priors, this.support, random);
  }

  /** -Infinity wherever the posterior is. */
  logLikelihood(x: Float64Array): number {
    return this.logDensity(x) > -Infinity ? this.lastLogLikelihood : -Infinity;
  }

  logDensity(x: Float64Array): number {
    const { map, impliedPriors } = this;
    const logPrior = this.logPrior(x);
    if (!Number.isFinite(logPrior)) return this.reject('prior');
    if (!map.update(x)) return this.reject('covariance');
    let sum = (this.lastLogLikelihood = this.likelihood.evaluate(map));
    if (!Number.isFinite(sum)) return this.reject('likelihood');
    for (let k = 0; k < impliedPriors.length; k++) {
      sum += impliedPriors[k](map);
      if (!Number.isFinite(sum)) return this.reject('implied-prior');
    }
    this.rejection = undefined;
    return logPrior + sum;
  }

  private differentiator(): Target['gradient'] {
    const { map } = this;
    const slopes: Calibration = {
      parameters: map.parameters.slice(),
      shockCovariance: map.shockCovariance.clone(),
      measurementCovariance: map.measurementCovariance.clone(),
    };
    return (x, gradient) => {
      const logDensity = this.logDensity(x);
      if (logDensity === -Infinity) return logDensity;
      this.likelihood.gradient?.(slopes);
      map.pullBack(x, slopes, gradient);
      addPriorGradient(this.priors, x, gradient);
      return logDensity;
    };
  }

  private reject(cause: Rejection): number {
    this.rejection = cause;
    const reason = (cause === 'likelihood' && this.likelihood.failure) || cause;
    this.rejections.set(reason, (this.rejections.get(reason) ?? 0) + 1);
    return -Infinity;
  }
}
