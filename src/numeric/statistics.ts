/** The moments of one series, or of two. */

/** Exact for a constant series, where the sum alone would leave a rounding error. */
export function meanOf(series: Float64Array): number {
  let sum = 0;
  let isConstant = true;
  for (let t = 0; t < series.length; t++) {
    sum += series[t];
    isConstant &&= series[t] === series[0];
  }
  return isConstant && series.length > 0 ? series[0] : sum / series.length;
}

export function demeaned(series: Float64Array): Float64Array {
  const mean = meanOf(series);
  const result = new Float64Array(series.length);
  for (let t = 0; t < series.length; t++) result[t] = series[t] - mean;
  return result;
}

/** With the divisor n. */
export function autocovariance(series: Float64Array, lag: number, mean = meanOf(series)): number {
  let sum = 0;
  for (let t = lag; t < series.length; t++) sum += (series[t] - mean) * (series[t - lag] - mean);
  return sum / series.length;
}

/** With the divisor n - 1. */
export function varianceOf(series: Float64Array): number {
  return (autocovariance(series, 0) * series.length) / (series.length - 1);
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
