/** Statistics of one real sample. */
import { quantileOfSorted } from '../../../numeric/quantile.js';
import { averageOf, sumOf, withoutMissing, demeaned, centredProducts } from '../../../numeric/statistics.js';

export { averageOf as mean, sumOf as sum, withoutMissing as withoutNaN };

export type RealSample = Float64Array;

export function centred(x: RealSample): RealSample {
  return demeaned(x, averageOf(x));
}

export function centralMoment(x: RealSample, order: number): number {
  return averageOf(centred(x).map((value) => value ** order));
}

/** Divides by n - 1, or by n if `biased` or if there is one observation. */
export function variance(x: RealSample, biased = false): number {
  return centredProducts(x, 0, averageOf(x)) / (biased || x.length <= 1 ? x.length : x.length - 1);
}

export function weightedVariance(x: RealSample, weights: RealSample): number {
  const average = (values: RealSample): number => sumOf(values.map((value, i) => value * weights[i])) / sumOf(weights);
  const centre = average(x);
  return average(x.map((value) => (value - centre) ** 2));
}

export function median(x: RealSample): number {
  return x.some(Number.isNaN) ? NaN : quantileOfSorted(x.toSorted(), 0.5);
}

/** The smallest of the commonest values, and how often it occurs. */
export function mode(x: RealSample): [value: number, count: number] {
  const sorted = withoutMissing(x).sort();
  let best: [number, number] = [NaN, 0];
  for (let i = 0, run = 0; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    if (run > best[1]) best = [sorted[i], run];
  }
  return best;
}

export function skewness(x: RealSample, biased: boolean): number {
  const n = x.length;
  const plain = centralMoment(x, 3) / centralMoment(x, 2) ** 1.5;
  return biased ? plain : n < 3 ? NaN : (plain * Math.sqrt(n * (n - 1))) / (n - 2);
}

export function kurtosis(x: RealSample, biased: boolean): number {
  const n = x.length;
  const plain = centralMoment(x, 4) / centralMoment(x, 2) ** 2;
  return biased ? plain : n < 4 ? NaN : 3 + (((n + 1) * plain - 3 * (n - 1)) * (n - 1)) / ((n - 2) * (n - 3));
}

/** From 1; ties share their average rank, and NaN has none. */
export function ranks(x: RealSample): RealSample {
  const order = Array.from(x.keys())
    .filter((i) => !Number.isNaN(x[i]))
    .sort((i, j) => x[i] - x[j]);
  const result = new Float64Array(x.length).fill(NaN);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && x[order[end]] === x[order[start]]) end++;
    for (let k = start; k < end; k++) result[order[k]] = (start + end + 1) / 2;
  }
  return result;
}
