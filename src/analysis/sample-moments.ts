// Moments of simulated series. Central moments are divided by the number of observations T, as Dynare's are.
import { address, withScratch } from '../linalg/arena.js';
import { Matrix } from '../linalg/matrix.js';
import { meanProduct, varianceOf } from '../numeric/statistics.js';

export interface SampleMoments {
  readonly covariance: Matrix;
  readonly skewness: Float64Array;
  /** In excess of the normal distribution's. */
  readonly kurtosis: Float64Array;
  /** Entry (i, j) of the k-th matrix correlates series i at t with series j at t - k. */
  readonly autocorrelations: readonly Matrix[];
}

/** Of the columns of `cycles`, about zero: the mean or trend is already taken out. `lags` must be below T. */
export function sampleMoments(cycles: Matrix, lags: number): SampleMoments {
  const { rows: length, cols: n } = cycles;
  // Every lag uses the same T - lags dates.
  const deviationsAt = (lag: number): number[] =>
    Array.from({ length: n }, (_, j) => Math.sqrt(varianceOf(cycles.column(j).subarray(lags - lag, length - lag))));
  const present = deviationsAt(0);

  return withScratch(n * (length + n), (arena) => {
    const [x, product] = [arena.copyOf(cycles), arena.matrix(n, n)];
    const meanProducts = (first: number, lag: number): Matrix => {
      const [count, now, then] = [length - first, address(x, first), address(x, first - lag)];
      arena.kernels.gemm(1, 0, n, n, count, 1 / count, now, length, then, length, 0, address(product), n);
      return product.clone();
    };
    const covariance = meanProducts(0, 0);
    const autocorrelations = Array.from({ length: lags }, (_, k) => {
      const [products, past] = [meanProducts(lags, k + 1), deviationsAt(k + 1)];
      return Matrix.tabulate(n, n, (i, j) => products.get(i, j) / (present[i] * past[j]));
    });
    return { covariance, autocorrelations, ...shapeOf(cycles, covariance.diagonal()) };
  });
}

function shapeOf(cycles: Matrix, variances: Float64Array): Pick<SampleMoments, 'skewness' | 'kurtosis'> {
  const [skewness, kurtosis] = [new Float64Array(cycles.cols), new Float64Array(cycles.cols)];
  variances.forEach((variance, j) => {
    const series = cycles.column(j);
    let cubes = 0;
    let fourths = 0;
    for (let t = 0; t < series.length; t++) {
      const square = series[t] * series[t];
      cubes += square * series[t];
      fourths += square * square;
    }
    skewness[j] = cubes / series.length / variance ** 1.5;
    kurtosis[j] = fourths / series.length / variance ** 2 - 3;
  });
  return { skewness, kurtosis };
}

/** Entry (i, j) is the covariance of series i at t with series j at t - `lag`, over the periods in which both are known. */
export function dataAutocovariance(series: readonly Float64Array[], means: Float64Array, lag: number): Matrix {
  const centred = series.map((each, i) => each.map((value) => value - means[i]));
  return Matrix.tabulate(series.length, series.length, (i, j) => meanProduct(centred[i], centred[j], lag));
}
