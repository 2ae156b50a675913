/**
 * Split R-hat and the effective sample size (Gelman et al. 2013, sections 11.4 and 11.5). With each chain cut in two,
 * W is the mean variance within the halves and V = W (n-1)/n + the variance of their means. Then
 *
 *     R̂ = √(V / W),     ρ(k) = 1 - (W - mean autocovariance at lag k) / V,     ESS = m n / (1 + 2 Σ ρ(k)).
 */
import { autocovariance, meanOf, varianceOf } from '../../numeric/statistics.js';
import { batchMeans } from './series.js';

export interface Mixing {
  /** NaN for chains that never moved. */
  readonly rHat: number;
  readonly effectiveSize: number;
}

/** Longer halves are cut down to batch means, which have the same mean and so the same Monte Carlo error. */
const MOST_BATCHES = 2000;

export function mixingOf(chains: readonly Float64Array[]): Mixing {
  const n = Math.floor(chains[0].length / 2);
  if (n < 4) return { rHat: NaN, effectiveSize: NaN };
  const halves = chains.flatMap((chain) => [chain.subarray(0, n), chain.subarray(-n)]);
  const { within, total } = variances(halves);
  const batches = halves.map((half) => batchMeans(half, Math.ceil(n / MOST_BATCHES)));
  return { rHat: Math.sqrt(total / within), effectiveSize: total / varianceOfMean(batches) };
}

function variances(chains: readonly Float64Array[]): { within: number; total: number } {
  const n = chains[0].length;
  const within = meanOf(Float64Array.from(chains, varianceOf));
  return { within, total: (within * (n - 1)) / n + varianceOf(Float64Array.from(chains, meanOf)) };
}

/** Sums the autocorrelations in pairs, while those are positive and falling (Geyer 1992). */
function varianceOfMean(chains: readonly Float64Array[]): number {
  const n = chains[0].length;
  const { within, total } = variances(chains);
  const means = Float64Array.from(chains, meanOf);
  const correlation = (lag: number): number =>
    lag === 0 ? 1 : 1 - (within - meanOf(means.map((mean, k) => autocovariance(chains[k], lag, mean)))) / total;
  let time = -1;
  for (let lag = 0, pair = Infinity; lag + 1 < n; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (!(pair > 0)) break;
    time += 2 * pair;
  }
  const count = n * chains.length;
  return (total * Math.max(time, 1 / Math.log10(count))) / count;
}
