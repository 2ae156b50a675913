/** The gradient and the Hessian of an objective, by finite differences that respect bounds and rejected regions. */
import { Matrix } from '../../linalg/matrix.js';
import { clamp, withEntry } from '../vectors.js';
import { CENTRAL_STEP, centralDifferences, CURVATURE_STEP } from './differences.js';
import type { Domain, Objective } from './minimiser.js';
import { Search, type Point, USUAL_SIZE } from './search.js';

/** The two neighbours of a point along one axis: x + step and x - step, or at an edge x + step and x + 2 step. */
interface AxisDifferences {
  readonly step: number;
  readonly isCentral: boolean;
  readonly near: Point;
  readonly far: Point;
}

const MAX_SHRINKINGS = 4;
/** Without a scale, the steps may grow to those of a variable of this size: being near zero does not make one small. */
const UNKNOWN_SCALE = 0.1;

export function finiteGradient(objective: Objective, x: ArrayLike<number>, domain: Domain = {}): Float64Array {
  const search = new Search(objective, x, domain);
  if (search.start.value === Infinity) return new Float64Array(x.length).fill(NaN);
  return centralDifferences(search, search.start, CENTRAL_STEP).gradient;
}

/**
 * Abramowitz and Stegun 25.3.23 and 25.3.27, in about n² + 3n evaluations. At an edge of the domain the differences
 * are one-sided. An entry that no accepted points determine is NaN.
 */
export function finiteHessian(objective: Objective, x: ArrayLike<number>, domain: Domain = {}): Matrix {
  const search = new Search(objective, x, domain);
  const centre = search.start;
  const hessian = Matrix.tabulate(x.length, x.length, () => NaN);
  if (centre.value === Infinity) return hessian;
  const axes = Array.from(chooseSteps(search, domain.scale ? 0 : UNKNOWN_SCALE), (step, i) =>
    findAxis(search, i, step),
  );
  axes.forEach((axis, i) => {
    if (!axis) return;
    const { step, isCentral, near, far } = axis;
    const second = isCentral ? near.value + far.value - 2 * centre.value : centre.value + far.value - 2 * near.value;
    hessian.set(i, i, second / step ** 2);
    for (const [j, entry] of crossTerms(search, axes, axis, i)) {
      hessian.set(i, j, entry);
      hessian.set(j, i, entry);
    }
  });
  return hessian;
}

/** Steps whose second difference is about √ε of the objective: far above its noise, and still local. */
function chooseSteps(search: Search, leastMagnitude: number): Float64Array {
  const { x, value } = search.start;
  search.measureNoise(search.start);
  // The units of the data shift a log density, so it can be near zero while its terms, and its noise, are not.
  const size = Math.max(Math.abs(value), search.objective.mayBeNoisy ? USUAL_SIZE : 0);
  const target = Math.sqrt(Number.EPSILON * search.roughness) * size;
  const longest = 2e-3 * search.roughness ** (1 / 4);
  return centralDifferences(search, search.start, CURVATURE_STEP).curvature.map((curvature, i) => {
    const magnitude = search.magnitude(x, i);
    const step = Math.sqrt(target / Math.abs(curvature)) || CURVATURE_STEP * magnitude;
    return clamp(step, 1e-5 * magnitude, longest * Math.max(magnitude, leastMagnitude));
  });
}

function findAxis(search: Search, i: number, length: number): AxisDifferences | undefined {
  const { x } = search.start;
  const at = (step: number): Point => search.at(withEntry(x, i, x[i] + step));
  let oneSided: AxisDifferences | undefined;
  for (let k = 0, step = length; k <= MAX_SHRINKINGS; k++, step /= 4) {
    const [above, below] = search.atMany([withEntry(x, i, x[i] + step), withEntry(x, i, x[i] - step)]);
    if (above.value < Infinity && below.value < Infinity) return { step, isCentral: true, near: above, far: below };
    const [near, signed] = above.value < Infinity ? [above, step] : [below, -step];
    const far = near.value < Infinity && !oneSided ? at(2 * signed) : undefined;
    if (far && far.value < Infinity) oneSided = { step: signed, isCentral: false, near, far };
    // Shorter central steps than this would be noisier than the one-sided difference.
    if (oneSided && k >= 2) break;
  }
  return oneSided;
}

/** Entries (i, j) for j < i: the mean of the estimates from two opposite corners, or from any corner that is accepted. */
function crossTerms(
  search: Search,
  axes: readonly (AxisDifferences | undefined)[],
  axis: AxisDifferences,
  i: number,
): Map<number, number> {
  const centre = search.start;
  const sides = ({ isCentral, near, far }: AxisDifferences): Point[] => (isCentral ? [near, far] : [near]);
  const entries = new Map<number, number>();
  for (const sameSide of [true, false]) {
    const corners = axes.slice(0, i).flatMap((other, j) => {
      if (!other || entries.has(j)) return [];
      return sides(axis).flatMap((a, p) =>
        sides(other).flatMap((b, q) => ((p === q) === sameSide ? [{ j, a, b }] : [])),
      );
    });
    const values = search.atMany(corners.map(({ j, a, b }) => withEntry(a.x, j, b.x[j])));
    corners.forEach(({ j, a, b }, k) => {
      const area = (a.x[i] - centre.x[i]) * (b.x[j] - centre.x[j]);
      const estimate = (values[k].value - a.value - (b.value - centre.value)) / area;
      if (Number.isFinite(estimate)) entries.set(j, ((entries.get(j) ?? estimate) + estimate) / 2);
    });
  }
  return entries;
}
