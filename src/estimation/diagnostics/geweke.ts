/** Geweke's (1992, 1999) numerical standard errors, and his test that the two ends of a chain have one mean. */
import { chiSquareCdf } from '../../numeric/distributions/chi-square.js';
import { autocovariance, meanOf } from '../../numeric/statistics.js';
import { batchMeans } from './series.js';

const GROUPS = 100;

export interface MeanAccuracy {
  readonly mean: number;
  readonly deviation: number;
  /** The numerical standard error of the mean: as if the draws were independent, then for each taper. */
  readonly errors: readonly number[];
  /** The relative numerical efficiency that goes with each of `errors`. */
  readonly efficiencies: readonly number[];
}

/** Each list follows `errors`. */
export interface GewekeTest extends MeanAccuracy {
  readonly pooledMeans: readonly number[];
  readonly pooledErrors: readonly number[];
  readonly pValues: readonly number[];
}

/** A taper is the width of a Bartlett window over the means of 100 groups of draws, and so a percentage. */
function accuracyOf(chain: Float64Array, tapers: readonly number[]): MeanAccuracy {
  const size = Math.max(1, Math.floor(chain.length / GROUPS));
  const used = chain.subarray(0, size * GROUPS);
  const groups = batchMeans(used, size);
  const variance = autocovariance(used, 0);
  const tapered = tapers.map((width) => {
    let sum = autocovariance(groups, 0);
    for (let lag = 1; lag < Math.min(width, GROUPS); lag++) sum += 2 * (1 - lag / width) * autocovariance(groups, lag);
    return sum / groups.length;
  });
  const squares = [variance / used.length, ...tapered];
  return {
    mean: meanOf(used),
    deviation: Math.sqrt(variance),
    errors: squares.map(Math.sqrt),
    efficiencies: squares.map((square) => variance / (used.length * square)),
  };
}

/** Compares the first `shares[0]` of the chain with its last `shares[1]`. */
export function gewekeTest(chain: Float64Array, tapers: readonly number[], shares: ArrayLike<number>): GewekeTest {
  const early = accuracyOf(chain.subarray(0, Math.round(shares[0] * chain.length)), tapers);
  const late = accuracyOf(chain.subarray(Math.round((1 - shares[1]) * chain.length)), tapers);
  const pairs = early.errors.map((error, k) => [error ** 2, late.errors[k] ** 2]);
  return {
    ...accuracyOf(chain, tapers),
    pooledMeans: pairs.map(([a, b]) => (early.mean * b + late.mean * a) / (a + b)),
    pooledErrors: pairs.map(([a, b]) => Math.sqrt((a * b) / (a + b))),
    pValues: pairs.map(([a, b]) => chiSquareCdf((early.mean - late.mean) ** 2 / (a + b), 1, 'upper')),
  };
}
