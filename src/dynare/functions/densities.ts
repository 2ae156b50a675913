/** Dynare's kernel estimate of the density of Metropolis draws. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { type Signatures, toChoice, toCount } from '../../matlab/builtins/signature.js';
import { columnVector, toNumber, toVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { kernelDensity, chainBandwidth } from '../../numeric/kernel-density.js';

function drawsOf(value: Value): Float64Array {
  const draws = toVector(value, 'the draws');
  if (draws.length > 1 && draws.every(Number.isFinite)) return draws;
  throw new InputError('a density needs at least two draws, all finite');
}

function bandwidth([data, , rule, kernel]: Value[]): Value {
  toChoice('mh_optimal_bandwidth', kernel, ['gaussian']);
  if (toNumber(rule, 'the rule') !== 0)
    throw new UnsupportedError('mh_optimal_bandwidth is supported only with rule 0');
  return chainBandwidth(drawsOf(data));
}

/** `[x, f]`, on a grid that reaches a third of the range beyond the draws. */
function density([data, size, , width, kernel]: Value[]): Value[] {
  toChoice('kernel_density_estimate', kernel, ['gaussian']);
  const sorted = drawsOf(data).toSorted();
  const count = toCount(size, 'the number of points');
  const range = sorted[sorted.length - 1] - sorted[0];
  const points = Float64Array.from({ length: count }, (_, k) => sorted[0] + (range * ((5 * k) / (count - 1) - 1)) / 3);
  return [points, kernelDensity(sorted, points, toNumber(width, 'the bandwidth'))].map(columnVector);
}

export const DENSITIES: Signatures = {
  mh_optimal_bandwidth: [4, 4, bandwidth],
  kernel_density_estimate: [5, 5, density],
};
