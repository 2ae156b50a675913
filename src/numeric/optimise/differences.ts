import { differenceQuotients, type Evaluation, type Quotients } from '../differences/quotients.js';
import type { Point, Search } from './search.js';

export interface Differences {
  readonly gradient: Float64Array;
  /** The diagonal of the Hessian; NaN where only one side could be evaluated. */
  readonly curvature: Float64Array;
}

/**
 * Relative steps. They are longer than the textbook's, because a likelihood carries far more than rounding error.
 * Each grows with the root of the objective's roughness that balances noise against truncation.
 */
export const FORWARD_STEP = 1e-7;
export const CENTRAL_STEP = 5e-6;
export const CURVATURE_STEP = 1e-4;

const SHRINKAGE = 50;

function quotients(search: Search, centre: Point, isCentral: boolean, steps: readonly number[]): Quotients {
  const evaluation = ({ x, value }: Point): Evaluation => ({ x, values: [value] });
  return differenceQuotients({
    centre: evaluation(centre),
    evaluate: (points) => search.atMany(points).map(evaluation),
    isCentral,
    steps,
    magnitude: (i) => search.magnitude(centre.x, i),
  });
}

/** Beside a bound or a rejected region the step shrinks, and if that does not help the difference is one-sided. */
export function centralDifferences(search: Search, centre: Point, relativeStep: number): Differences {
  const first = relativeStep * search.roughness ** (relativeStep < CURVATURE_STEP ? 1 / 3 : 1 / 4);
  const steps = [first, first / SHRINKAGE, first / SHRINKAGE / SHRINKAGE].filter(
    (step) => step * SHRINKAGE > FORWARD_STEP,
  );
  const { slopes, curvatures } = quotients(search, centre, true, steps);
  return { gradient: slopes.data, curvature: curvatures.data };
}

/** One evaluation a variable. The leading error, half the step times the curvature, is taken out. */
export function forwardDifferences(search: Search, centre: Point, curvature: ArrayLike<number>): Float64Array {
  const { slopes, offsets } = quotients(search, centre, false, [FORWARD_STEP * Math.sqrt(search.roughness)]);
  return slopes.data.map((slope, i) => (slope === 0 ? 0 : slope - (curvature[i] * offsets[i]) / 2));
}
