/** The constants and trends that lie between deviations and the data. */
import { Matrix } from '../../linalg/matrix.js';
import type { KalmanLikelihood } from '../likelihood/kalman-likelihood.js';

/** With a row for each variable and a column for each period. */
export interface Levels {
  readonly constant: Matrix;
  readonly trend: Matrix;
  /** Of each variable's trend. */
  readonly slopes: Float64Array;
}

/** Adds constants and trends to deviations whose first column is that of period `first`, from 0. */
export function inLevels({ constant, trend, slopes }: Levels, deviations: Matrix, first: number): Matrix {
  const result = deviations.clone();
  const { rows: n, cols, data } = result;
  for (let i = 0; i < n; i++) {
    const start = constant.get(i, 0) + trend.get(i, 0);
    for (let t = 0; t < cols; t++) data[i + t * n] += start + slopes[i] * (first + t);
  }
  return result;
}

export function levelsOf({ solution: { steadyState }, sample, measurement }: KalmanLikelihood): Levels {
  const n = steadyState.length;
  const constants = steadyState.slice();
  const slopes = new Float64Array(n);
  const trend = new Matrix(n, sample.periodCount);
  sample.observables.forEach((variable, i) => {
    constants[variable] = measurement.constant(i) + (sample.demeaned ? sample.means[i] : 0);
    slopes[variable] = measurement.slopes[i];
    for (let t = 0; t < trend.cols; t++) trend.set(variable, t, measurement.trend(i, t) + 0);
  });
  return { constant: Matrix.tabulate(n, sample.periodCount, (i) => constants[i]), trend, slopes };
}
