/** The Gaussian kernel estimate of a density: f(x) = Σ φ((x - xᵢ)/h) / (n h). */
import { normalPdf } from './distributions/normal.js';
import { quantileOfSorted } from './quantile.js';
import { varianceOf } from './statistics.js';

/** In bandwidths. Beyond it the kernel is below 1e-15 of its peak. */
const REACH = 8.5;
/** Draws within this share of a bandwidth are pooled at their mean, which moves the estimate by under 1e-4 of its peak. */
const POOL_WIDTH = 0.02;
const POOL_FROM = 5000;

/** Silverman's (1986) rule 3.31, 0.9 min(σ, IQR/1.34) n^(-1/5), for an ascending sample. Zero if it is constant. */
export function silvermanBandwidth(sorted: Float64Array): number {
  const n = sorted.length;
  if (sorted[0] === sorted[n - 1]) return 0;
  const deviation = Math.sqrt(varianceOf(sorted));
  const quartileRange = quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
  return 0.9 * Math.min(deviation, quartileRange / 1.34 || Infinity) * n ** -0.2;
}

/**
 * Σ m² / n over the runs of m equal draws that rejected proposals leave. They inflate the variance of the estimate by
 * this factor (Sköld and Roberts 2003).
 */
export function repetition(draws: Float64Array): number {
  let sum = 0;
  for (let t = 0, run = 0; t < draws.length; t++) {
    run = t > 0 && draws[t] === draws[t - 1] ? run + 1 : 1;
    sum += 2 * run - 1;
  }
  return sum / draws.length;
}

/** h = σ (4 A / 3n)^(1/5), the best for a normal density, where A is the `repetition` of the draws of a chain. */
export function chainBandwidth(draws: Float64Array): number {
  return Math.sqrt(varianceOf(draws)) * ((4 * repetition(draws)) / (3 * draws.length)) ** 0.2;
}

/** The estimate at each of `points`, from an ascending sample. The cost is linear in the sample, whatever the points. */
export function kernelDensity(
  sorted: Float64Array,
  points: ArrayLike<number>,
  bandwidth = silvermanBandwidth(sorted),
): Float64Array {
  const { centres, counts } = pool(sorted, sorted.length > POOL_FROM ? POOL_WIDTH * bandwidth : 0);
  return Float64Array.from(points, (x) => {
    let sum = 0;
    for (let k = 0; k < centres.length; k++) {
      const z = (x - centres[k]) / bandwidth;
      if (!(Math.abs(z) > REACH)) sum += counts[k] * Math.exp(-0.5 * z * z);
    }
    return (normalPdf(0) * sum) / (sorted.length * bandwidth);
  });
}

function pool(sorted: Float64Array, width: number): { centres: number[]; counts: number[] } {
  const centres: number[] = [];
  const counts: number[] = [];
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    let sum = 0;
    do sum += sorted[end++];
    while (end < sorted.length && sorted[end] - sorted[first] <= width);
    centres.push(sum / (end - first));
    counts.push(end - first);
  }
  return { centres, counts };
}
