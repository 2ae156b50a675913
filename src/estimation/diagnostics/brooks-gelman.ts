/**
 * Brooks and Gelman (1998, section 3). At each length, on the part of the chains after its burn-in, a measure of spread
 * is taken of the pooled draws, and within each chain. The two curves should meet and settle.
 */
import { quantileOfSorted } from '../../numeric/quantile.js';
import { meanOf } from '../../numeric/statistics.js';
import { joined } from '../../numeric/vectors.js';
import { thinned } from './series.js';

export const SPREAD_MEASURES = ['80% interval', 'second moment', 'third moment'] as const;

export interface SpreadCurves {
  readonly lengths: Float64Array;
  /** A curve for each of SPREAD_MEASURES. */
  readonly pooled: readonly Float64Array[];
  readonly within: readonly Float64Array[];
}

const POINTS = 20;
/** More would not show in a figure. */
const MOST_DRAWS = 1000;

export function brooksGelman(chains: readonly Float64Array[], drop: number): SpreadCurves {
  const lengths = new Float64Array(POINTS).map((_, k) => Math.ceil((chains[0].length * (k + 1)) / POINTS));
  const pooled = SPREAD_MEASURES.map(() => new Float64Array(POINTS));
  const within = SPREAD_MEASURES.map(() => new Float64Array(POINTS));
  lengths.forEach((length, k) => {
    const windows = chains.map((chain) => thinned(chain.subarray(Math.floor(drop * length), length), MOST_DRAWS));
    spreads(joined(windows)).forEach((spread, m) => (pooled[m][k] = spread));
    for (const window of windows) spreads(window).forEach((spread, m) => (within[m][k] += spread / chains.length));
  });
  return { lengths, pooled, within };
}

/** Sorts `draws`. */
function spreads(draws: Float64Array): number[] {
  const mean = meanOf(draws.sort());
  let [second, third] = [0, 0];
  for (let t = 0; t < draws.length; t++) {
    const gap = Math.abs(draws[t] - mean);
    second += gap * gap;
    third += gap * gap * gap;
  }
  const interval = quantileOfSorted(draws, 0.9) - quantileOfSorted(draws, 0.1);
  return [interval, second / (draws.length - 1), third / (draws.length - 1)];
}
