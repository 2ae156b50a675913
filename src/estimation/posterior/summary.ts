/** The posterior distribution of one quantity, from its draws. */
import { Matrix } from '../../linalg/matrix.js';
import { silvermanBandwidth, repetition } from '../../numeric/kernel-density.js';
import { quantileOfSorted } from '../../numeric/quantile.js';
import { meanOf, varianceOf } from '../../numeric/statistics.js';

export const DENSITY_POINTS = 512;
export const DECILES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

export interface Summary {
  readonly mean: number;
  readonly median: number;
  readonly variance: number;
  /** The shortest interval that holds the given share of the draws. */
  readonly lower: number;
  readonly upper: number;
  readonly deciles: readonly number[];
}

/** `sorted` is ascending, with any NaN last. One NaN makes every figure NaN. */
export function summarise(sorted: Float64Array, coverage: number): Summary {
  const n = sorted.length;
  const mean = meanOf(sorted);
  if (Number.isNaN(mean))
    return { mean, median: NaN, variance: NaN, lower: NaN, upper: NaN, deciles: DECILES.map(() => NaN) };
  const span = Math.max(0, Math.ceil(coverage * n - 1e-9) - 1);
  let first = 0;
  for (let k = 1; k + span < n; k++) if (sorted[k + span] - sorted[k] < sorted[first + span] - sorted[first]) first = k;
  return {
    mean,
    median: quantileOfSorted(sorted, 0.5),
    variance: n > 1 ? varianceOf(sorted) : 0,
    lower: sorted[first],
    upper: sorted[first + span],
    deciles: DECILES.map((p) => quantileOfSorted(sorted, p)),
  };
}

/** In bandwidths: how far the grid goes beyond the draws, and how far the kernel reaches. */
const MARGIN = 3;
const REACH = 4;

/**
 * A Gaussian kernel estimate on an even grid, as columns of abscissae and ordinates; NaN for a constant. The draws are
 * first shared between the two nearest grid points (Wand 1994), so the cost hardly grows with their number.
 */
export function densityOnGrid(sorted: Float64Array): Matrix {
  const result = new Matrix(DENSITY_POINTS, 2);
  const bandwidth = silvermanBandwidth(sorted) * repetition(sorted) ** 0.2;
  if (!(bandwidth > 0 && bandwidth < Infinity)) return new Matrix(DENSITY_POINTS, 2, result.data.fill(NaN));
  const start = sorted[0] - MARGIN * bandwidth;
  const step = (sorted[sorted.length - 1] + MARGIN * bandwidth - start) / (DENSITY_POINTS - 1);
  const weights = new Float64Array(DENSITY_POINTS + 1);
  for (let t = 0; t < sorted.length; t++) {
    const place = (sorted[t] - start) / step;
    const below = Math.floor(place);
    weights[below] += 1 - (place - below);
    weights[below + 1] += place - below;
  }
  const reach = Math.min(DENSITY_POINTS, Math.ceil((REACH * bandwidth) / step));
  const kernel = new Float64Array(2 * reach + 1).map((_, k) =>
    Math.exp(-0.5 * (((k - reach) * step) / bandwidth) ** 2),
  );
  const mass = meanOf(kernel) * kernel.length * step * sorted.length;
  const density = result.column(1);
  for (let j = 0; j < DENSITY_POINTS; j++) {
    result.set(j, 0, start + j * step);
    const weight = weights[j] / mass;
    const end = weight > 0 ? Math.min(DENSITY_POINTS, j + reach + 1) : 0;
    for (let i = Math.max(0, j - reach); i < end; i++) density[i] += weight * kernel[i - j + reach];
  }
  return result;
}
