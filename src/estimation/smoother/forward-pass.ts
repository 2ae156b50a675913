import { Matrix } from '../../linalg/matrix.js';
import type { KalmanFilter } from '../filter/kalman-filter.js';

/** One observation that the filter used: its forecast error v has the variance F + κ F∞. */
export interface ObservationStep {
  readonly observable: number;
  /** √F and v / √F, or √F∞ and v / √F∞ for a diffuse step. */
  readonly root: number;
  readonly error: number;
  /** Cov(w, v) / √F, or the same of the diffuse parts. */
  readonly gain: Float64Array;
  /** Only for a diffuse step: the finite part of Cov(w, v). */
  readonly finiteCovariance?: Float64Array;
}

/** The covariance of w before a period's observations is `finite` + κ `diffuse` `diffuse`'. */
export interface Prediction {
  readonly finite: Matrix;
  readonly diffuse: Matrix;
}

/** What the filter saw, for the passes backwards. Everything is a copy. */
export interface FilterRecord {
  /** The system's row for each entry of w. */
  readonly rows: Int32Array;
  readonly steps: readonly (readonly ObservationStep[])[];
  /** The mean of w before the first observation, and after each period's. */
  readonly firstMean: Float64Array;
  readonly updated: Matrix;
  /** The first period's alone, unless all were asked for; then also that after the last. */
  readonly priors: readonly Prediction[];
  readonly shockCovariances: readonly Matrix[];
  readonly measurementCovariance: Matrix;
}

/** Runs a filter that was just started over all its data. */
export function recordFilter(filter: KalmanFilter, keepPriors: boolean): FilterRecord {
  const { size, rows } = filter.transition;
  const periods = filter.data.cols;
  const usual = filter.noise.shockCovariance.clone();
  const firstMean = filter.mean.slice(0, size);
  const updated = new Matrix(size, periods);
  const steps: ObservationStep[][] = [];
  const priors: Prediction[] = [];
  const shockCovariances: Matrix[] = [];
  for (let t = 0; t <= periods; t++) {
    if (t > 0) filter.predict(t);
    else filter.setVolatility(0);
    if (t === 0 || keepPriors) priors.push(priorOf(filter));
    shockCovariances.push(filter.options.volatility.has(t) ? filter.noise.shockCovariance.clone() : usual);
    if (t === periods) break;
    filter.update(t);
    steps.push(stepsOf(filter));
    updated.column(t).set(filter.mean.subarray(0, size));
  }
  const measurementCovariance = filter.noise.measurementCovariance.clone();
  return { rows: rows.slice(0, size), steps, firstMean, updated, priors, shockCovariances, measurementCovariance };
}

function priorOf({ transition: { size }, covariance, diffuse, diffuseCount }: KalmanFilter): Prediction {
  return {
    finite: Matrix.tabulate(size, size, (i, j) => covariance.get(Math.max(i, j), Math.min(i, j))),
    diffuse: diffuse.block(0, 0, size, diffuseCount),
  };
}

function stepsOf(filter: KalmanFilter): ObservationStep[] {
  const { errors, wasDiffuse, finiteCovariances } = filter;
  const { size } = filter.transition;
  const gains = filter.gains.clone();
  const steps: ObservationStep[] = [];
  for (let i = 0; i < errors.length; i++) {
    if (!filter.wasUsed(i)) continue;
    steps.push({
      observable: i,
      root: gains.get(i, i),
      error: errors[i],
      gain: gains.column(i).subarray(0, size),
      finiteCovariance: wasDiffuse[i] ? finiteCovariances.column(i).slice(0, size) : undefined,
    });
  }
  return steps;
}
