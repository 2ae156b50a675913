// A piecewise-linear path put back into the equations of each period's regime,
//
//     A₋ s(t-1) + A₀ y(t) + A₊ y(t+1) + B u(t) + d = 0.
import type { Matrix } from '../../linalg/matrix.js';
import { absolute, multiplyVector } from '../../linalg/products.js';
import { joined } from '../../numeric/vectors.js';
import { type Accuracy, accuracyOf } from '../accuracy.js';
import type { RegimeRules } from './rules.js';

/** A variable counts as no smaller than this share of the largest, since one that should be zero is only noise. */
const FLOOR = 1e-4;

export interface OccbinExpectation {
  /** y(0), and the shock of the first period. */
  readonly start: Float64Array;
  readonly shock: Float64Array;
  readonly regimes: Uint8Array;
  readonly path: Matrix;
}

/** Of the first `periods` of a path, as far as each has a successor. */
export function pathAccuracy(
  rules: RegimeRules,
  states: readonly number[],
  { start, shock, regimes, path }: OccbinExpectation,
  periods: number,
): Accuracy {
  const units = rules.units();
  let largest = 0;
  for (const values of [start, path.data])
    for (let at = 0; at < values.length; at++)
      largest = Math.max(largest, Math.abs(values[at]) / units[at % units.length]);
  const floored = (y: Float64Array): Float64Array => y.map((value, j) => Math.abs(value) + FLOOR * largest * units[j]);
  const magnitudes = new Map<number, Matrix[]>();
  let residual = 0;
  for (let t = 0; t < Math.min(periods, path.cols - 1); t++) {
    const { given, current, leading } = rules.equationsOf(regimes[t]);
    const blocks = [given, current, leading];
    if (!magnitudes.has(regimes[t])) magnitudes.set(regimes[t], blocks.map(absolute));
    const termsOf = (
      matrices: readonly Matrix[],
      read: (y: Float64Array) => Float64Array,
      u: Float64Array,
    ): Float64Array => {
      const past = read(t === 0 ? start : path.column(t - 1));
      const known = joined([states.map((state) => past[state]), t === 0 ? u : u.map(() => 0), [1]]);
      const parts = [known, read(path.column(t)), read(path.column(t + 1))].map((x, k) =>
        multiplyVector(matrices[k], x),
      );
      return parts[0].map((value, i) => value + parts[1][i] + parts[2][i]);
    };
    const sizes = termsOf(magnitudes.get(regimes[t])!, floored, shock.map(Math.abs));
    termsOf(blocks, (y) => y, shock).forEach((value, i) => {
      if (value !== 0) residual = Math.max(residual, Math.abs(value) / sizes[i]);
    });
  }
  return accuracyOf(residual, Math.max(residual, rules.errorAlong(regimes)));
}
