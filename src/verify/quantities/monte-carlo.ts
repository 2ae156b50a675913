/**
 * Monte Carlo standard errors. A statistic of a long series is close to the mean of its influence function ψ, so its
 * error is √(var ψ / N), where N is the effective size of the series ψ. With z for a standardised series:
 *
 *     mean: x        standard deviation: s z² / 2        correlation: z₁ z₂ - ρ (z₁² + z₂²) / 2
 */
import { InputError } from '../../diagnostics/errors.js';
import { mixingOf } from '../../estimation/diagnostics/mixing.js';
import { meanOf, varianceOf } from '../../numeric/statistics.js';
import { joined } from '../../numeric/vectors.js';

const LEAST_EFFECTIVE_SIZE = 30;

export function effectiveSize(chains: readonly Float64Array[]): number {
  const size = mixingOf(chains).effectiveSize;
  if (size >= LEAST_EFFECTIVE_SIZE) return size;
  throw new InputError(
    `the draws are worth only ${Math.floor(size || 0)} independent ones, too few to check a number`,
    {
      hint: 'raise periods or mh_replic',
    },
  );
}

export function errorOfMean(chains: readonly Float64Array[]): number {
  return Math.sqrt(varianceOf(joined(chains)) / effectiveSize(chains));
}

/** A series that varies only by rounding has no sampling error. */
function isConstant(series: Float64Array): boolean {
  return Math.sqrt(varianceOf(series)) <= 1e-13 * (1 + Math.abs(meanOf(series)));
}

export function errorOfSampleMean(series: Float64Array): number {
  return isConstant(series) ? 0 : errorOfMean([series]);
}

function standardised(series: Float64Array): Float64Array {
  const mean = meanOf(series);
  const deviation = Math.sqrt(varianceOf(series));
  return series.map((x) => (x - mean) / deviation);
}

export function errorOfDeviation(series: Float64Array): number {
  if (isConstant(series)) return 0;
  return (Math.sqrt(varianceOf(series)) / 2) * errorOfMean([standardised(series).map((z) => z * z)]);
}

export function errorOfCorrelation(first: Float64Array, second: Float64Array): number {
  const [a, b] = [standardised(first), standardised(second)];
  const rho = meanOf(a.map((z, t) => z * b[t]));
  return errorOfSampleMean(a.map((z, t) => z * b[t] - (rho * (z * z + b[t] * b[t])) / 2));
}

/** The error of a share p of the variance: 2 p √((1 - p) / N), if the parts are normal and equally persistent. */
export function errorOfShare(series: Float64Array, share: number): number {
  const size = effectiveSize([standardised(series).map((z) => z * z)]);
  return 2 * share * Math.sqrt(Math.max(0, 1 - share) / size);
}

/** The error of a statistic that converges like n^-rate, from its values on equal batches of the draws. */
export function errorFromBatches(values: readonly number[], rate: number): number {
  return Math.sqrt(varianceOf(Float64Array.from(values))) / values.length ** rate;
}
