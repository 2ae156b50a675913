/** The moments of one series, or of two. */
export function sumOf(series: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < series.length; t++) sum += series[t];
  return sum;
}

/** The sum over the count, with the rounding that MATLAB's `mean` has. */
export function averageOf(series: Float64Array): number {
  return sumOf(series) / series.length;
}

/** Sums the deviations from the first value, so that a series that hardly moves keeps what variation it has. */
export function meanOf(series: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < series.length; t++) sum += series[t] - series[0];
  return series[0] + sum / series.length;
}

export function demeaned(series: Float64Array, mean = meanOf(series)): Float64Array {
  const result = new Float64Array(series.length);
  for (let t = 0; t < series.length; t++) result[t] = series[t] - mean;
  return result;
}

/** Σ (x(t) - mean) (x(t - lag) - mean) */
export function centredProducts(series: Float64Array, lag: number, mean: number): number {
  let sum = 0;
  for (let t = lag; t < series.length; t++) sum += (series[t] - mean) * (series[t - lag] - mean);
  return sum;
}

/** With the divisor n. */
export function autocovariance(series: Float64Array, lag: number, mean = meanOf(series)): number {
  return centredProducts(series, lag, mean) / series.length;
}

/** With the divisor n - 1. */
export function varianceOf(series: Float64Array): number {
  return centredProducts(series, 0, meanOf(series)) / (series.length - 1);
}

export function withoutMissing(series: Float64Array): Float64Array {
  return series.filter((value) => !Number.isNaN(value));
}

/** The mean of x(t) y(t - lag), over the periods in which both are known. `lag` must not be negative. */
export function meanProduct(x: Float64Array, y: Float64Array, lag: number): number {
  let sum = 0;
  let count = 0;
  for (let t = lag; t < x.length; t++) {
    const product = x[t] * y[t - lag];
    if (Number.isNaN(product)) continue;
    sum += product;
    count++;
  }
  return sum / count;
}
