/** Estimates of log p(Y) = log ∫ p(θ) p(Y | θ) dθ. */
import { cholesky, choleskyLogDeterminant } from '../../linalg/cholesky.js';
import type { Matrix } from '../../linalg/matrix.js';
import { chiSquareQuantile } from '../../numeric/distributions/chi-square.js';
import { type DrawStream, type DrawMoments, squaredDistance } from './draw-moments.js';

const LOG_TWO_PI = Math.log(2 * Math.PI);
const TRUNCATIONS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/** log p(θ*, Y) + (n/2) log 2π - ½ log det H. NaN unless the Hessian H of minus the log density is positive definite. */
export function laplaceApproximation(logDensityAtMode: number, hessian: Matrix): number {
  const factor = cholesky(hessian);
  return factor ? logDensityAtMode + 0.5 * (hessian.rows * LOG_TWO_PI - choleskyLogDeterminant(factor)) : NaN;
}

export interface HarmonicMean {
  /** NaN if the draws do not span the parameter space. */
  readonly logDensity: number;
  /** The gap between the largest and the smallest of the estimates that were averaged. */
  readonly spread: number;
}

/**
 * Geweke (1999): 1 / p(Y) = E[f(θ) / p(θ, Y)], where f is the normal with the moments of the draws, cut off at the
 * ellipsoid that holds the probability p. The result is the mean of the estimates for p = 0.1, ..., 0.9.
 */
export function modifiedHarmonicMean(draws: DrawStream, moments: DrawMoments): HarmonicMean {
  const { mean, covariance, count } = moments;
  const factor = cholesky(covariance);
  if (!factor) return { logDensity: NaN, spread: NaN };
  const radii = TRUNCATIONS.map((p) => chiSquareQuantile(p, mean.length));
  const logSums = new Float64Array(radii.length).fill(-Infinity);
  const work = new Float64Array(mean.length);
  draws((x, logDensity) => {
    const distance = squaredDistance(x, mean, factor, work);
    const logRatio = -0.5 * distance - logDensity;
    for (let k = radii.length - 1; k >= 0 && distance <= radii[k]; k--) logSums[k] = addLogs(logSums[k], logRatio);
  });
  const logScale = 0.5 * (mean.length * LOG_TWO_PI + choleskyLogDeterminant(factor));
  const estimates = TRUNCATIONS.map((p, k) => logScale + Math.log(p * count) - logSums[k]).filter(Number.isFinite);
  return {
    logDensity: estimates.reduce((sum, estimate) => sum + estimate, 0) / estimates.length,
    spread: Math.max(...estimates) - Math.min(...estimates),
  };
}

/** The logarithm of the mean of some numbers, from their logarithms. */
export function logMeanExp(logarithms: readonly number[]): number {
  return logarithms.reduce(addLogs) - Math.log(logarithms.length);
}

/** log(exp a + exp b) */
function addLogs(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

export interface ModelOdds {
  readonly priors: readonly number[];
  readonly logDensities: readonly number[];
  /** Against the first model. */
  readonly bayesRatios: readonly number[];
  readonly probabilities: readonly number[];
}

/** p(M | Y) ∝ p(M) p(Y | M), for models with these prior weights and values of log p(Y | M). */
export function modelOdds(weights: readonly number[], logDensities: readonly number[]): ModelOdds {
  const normalised = (values: readonly number[]): number[] =>
    values.map((value) => value / values.reduce((sum, each) => sum + each));
  const priors = normalised(weights);
  const highest = Math.max(...logDensities);
  return {
    priors,
    logDensities,
    bayesRatios: logDensities.map((each) => Math.exp(each - logDensities[0])),
    probabilities: normalised(logDensities.map((each, k) => priors[k] * Math.exp(each - highest))),
  };
}
