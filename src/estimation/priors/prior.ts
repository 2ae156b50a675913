/** The prior of one parameter: its density, quantiles and mode. Plain data, so that it can be saved and compared. */
import { betaQuantile } from '../../numeric/distributions/beta.js';
import { gammaQuantile } from '../../numeric/distributions/gamma.js';
import { normalQuantile } from '../../numeric/distributions/normal.js';
import { powerLog } from '../../numeric/distributions/power-log.js';
import { weibullQuantile } from '../../numeric/distributions/weibull.js';

export type PriorShape = 'beta' | 'gamma' | 'normal' | 'inv_gamma1' | 'uniform' | 'inv_gamma2' | 'weibull';

/**
 * With z = x - lower, the densities are proportional to
 *
 *     beta         z^(a-1) (upper - x)^(b-1)        gamma        z^(a-1) exp(-z/b)
 *     normal       exp(-(x-a)² / 2b²)               weibull      z^(a-1) exp(-(z/b)^a)
 *     inv_gamma1   z^(-b-1) exp(-a / 2z²)           inv_gamma2   z^(-b/2-1) exp(-a / 2z)
 */
export interface Prior {
  readonly shape: PriorShape;
  readonly mean: number;
  readonly deviation: number;
  /** The support. */
  readonly lower: number;
  readonly upper: number;
  readonly a: number;
  readonly b: number;
  /** The logarithm of the factor that makes the density integrate to one. */
  readonly logConstant: number;
}

export function priorLogDensity(prior: Prior, x: number): number {
  return jointLogDensity([prior], Float64Array.of(x));
}

/** Of independent priors. All in one loop, because a call for each would box its argument and its result. */
export function jointLogDensity(priors: readonly Prior[], values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < priors.length; i++) {
    const { shape, lower, upper, a, b, logConstant } = priors[i];
    const x = values[i];
    const z = x - lower;
    if (!(x >= lower && x <= upper)) return -Infinity;
    switch (shape) {
      case 'normal':
        sum += logConstant - 0.5 * ((x - a) / b) ** 2;
        break;
      case 'uniform':
        sum += logConstant;
        break;
      case 'beta':
        sum += logConstant + powerLog(a - 1, Math.log(z)) + powerLog(b - 1, Math.log(upper - x));
        break;
      case 'gamma':
        sum += logConstant + powerLog(a - 1, Math.log(z)) - z / b;
        break;
      case 'weibull':
        sum += logConstant + powerLog(a - 1, Math.log(z)) - (z / b) ** a;
        break;
      case 'inv_gamma1':
        if (z === 0) return -Infinity;
        sum += logConstant - (b + 1) * Math.log(z) - a / (2 * z * z);
        break;
      case 'inv_gamma2':
        if (z === 0) return -Infinity;
        sum += logConstant - (b / 2 + 1) * Math.log(z) - a / (2 * z);
    }
  }
  return sum;
}

/** Adds the derivative of each prior's log density, at a point inside the supports, to `gradient`. */
export function addPriorGradient(priors: readonly Prior[], values: Float64Array, gradient: Float64Array): void {
  for (let i = 0; i < priors.length; i++) {
    const { shape, lower, upper, a, b } = priors[i];
    const x = values[i];
    const z = x - lower;
    if (shape === 'normal') gradient[i] += (a - x) / (b * b);
    else if (shape === 'beta') gradient[i] += (a - 1) / z - (b - 1) / (upper - x);
    else if (shape === 'gamma') gradient[i] += (a - 1) / z - 1 / b;
    else if (shape === 'weibull') gradient[i] += (a - 1 - a * (z / b) ** a) / z;
    else if (shape === 'inv_gamma1') gradient[i] += (a / (z * z) - b - 1) / z;
    else if (shape === 'inv_gamma2') gradient[i] += (a / (2 * z) - b / 2 - 1) / z;
  }
}

export function priorQuantile({ shape, lower, upper, a, b }: Prior, p: number): number {
  if (p <= 0) return lower;
  if (p >= 1) return upper;
  switch (shape) {
    case 'normal':
      return normalQuantile(p, a, b);
    case 'uniform':
      return lower + p * (upper - lower);
    case 'beta':
      return lower + betaQuantile(p, a, b) * (upper - lower);
    case 'gamma':
      return lower + gammaQuantile(p, a, b);
    case 'weibull':
      return lower + weibullQuantile(p, b, a);
    case 'inv_gamma1':
      return lower + Math.sqrt(1 / gammaQuantile(p, b / 2, 2 / a, 'upper'));
    case 'inv_gamma2':
      return lower + 1 / gammaQuantile(p, b / 2, 2 / a, 'upper');
  }
}

/** NaN where there is no single mode: a uniform prior, or a beta that is flat or U-shaped. */
export function priorMode({ shape, lower, upper, a, b }: Prior): number {
  switch (shape) {
    case 'normal':
      return a;
    case 'uniform':
      return NaN;
    case 'beta':
      if (a > 1 && b > 1) return lower + ((upper - lower) * (a - 1)) / (a + b - 2);
      if ((a < 1 && b < 1) || a === b) return NaN;
      return a < b ? lower : upper;
    case 'gamma':
      return lower + Math.max(a - 1, 0) * b;
    case 'weibull':
      return lower + b * Math.max(1 - 1 / a, 0) ** (1 / a);
    case 'inv_gamma1':
      return lower + Math.sqrt(a / (b + 1));
    case 'inv_gamma2':
      return lower + a / (b + 2);
  }
}

/** A finite measure of width: the standard deviation, or the like from the quantiles where the tail is heavy. */
export function priorSpread(prior: Prior): number {
  return Math.min(prior.deviation, priorQuantile(prior, 0.84) - priorQuantile(prior, 0.16));
}
