import { averageOf } from '../statistics.js';

/**
 * The cycles of y with periods between `shortest` and `longest` (Baxter and King 1999): the ideal band-pass weights,
 * cut off at `lags` and shifted to sum to zero. The first and last `lags` entries are NaN.
 */
export function baxterKingCycle(y: ArrayLike<number>, shortest = 6, longest = 32, lags = 12): Float64Array {
  const [low, high] = [(2 * Math.PI) / longest, (2 * Math.PI) / shortest];
  const ideal = Float64Array.from({ length: 2 * lags + 1 }, (_, k) => {
    const lag = k - lags;
    return (lag === 0 ? high - low : (Math.sin(lag * high) - Math.sin(lag * low)) / lag) / Math.PI;
  });
  const mean = averageOf(ideal);
  const cycle = new Float64Array(y.length).fill(NaN);
  for (let t = lags; t < y.length - lags; t++) {
    cycle[t] = 0;
    for (let k = 0; k < ideal.length; k++) cycle[t] += (ideal[k] - mean) * y[t - lags + k];
  }
  return cycle;
}
