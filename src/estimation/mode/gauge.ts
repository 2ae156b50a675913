// The curvature of a profile of minus the log density, p(t) = min over z of f(x + t v + W z), by a second difference.
// A straight line leaves a curved ridge, and so finds a curvature where the density has none. A profile follows it.
import type { Objective } from '../../numeric/optimise/minimiser.js';
import { quasiNewton } from '../../numeric/optimise/quasi-newton.js';
import { Search } from '../../numeric/optimise/search.js';
import { addScaled } from '../../numeric/vectors.js';
import type { Bounds } from '../posterior/parameter.js';
import type { CurvatureGauge } from './flat-directions.js';

/** The second difference that a step is chosen to give, and the least that can be measured, in units of the noise. */
const WANTED_RISE = 1e6;
const LEAST_RISE = 30;
/** No parameter moves by more than this share of the larger of its value and its standard error given the others. */
const LONGEST_MOVE = 0.05;
/** A point from which the log density can rise by this much is no mode, and its profile says nothing of its Hessian. */
const MOST_GAIN = 0.5;

/** `deviations` are the standard errors with all else held fixed. */
export function profileGauge(
  objective: Objective,
  x: Float64Array,
  support: Bounds,
  deviations: Float64Array,
): CurvatureGauge {
  const search = new Search(objective, x, support);
  search.measureNoise(search.start);
  const noise = search.noise(search.start.value);
  if (noise === Infinity) return () => NaN;

  function lowest(from: Float64Array, others: readonly Float64Array[], tolerance: number): number {
    if (others.length === 0) return search.at(from).value;
    const value = (z: Float64Array): number =>
      search.at(others.reduce((point, other, k) => addScaled(point, other, z[k]), from)).value;
    return quasiNewton({ value }, new Float64Array(others.length), { tolerance }).value;
  }

  /** Multiples of the step, about x or to one side of it, at which there is a density. */
  function acceptedOffsets(direction: Float64Array, step: number): number[] | undefined {
    const isAccepted = (offset: number): boolean =>
      offset === 0 || search.at(addScaled(x, direction, offset * step)).value < Infinity;
    return [-1, 0, -2].map((first) => [first, first + 1, first + 2]).find((offsets) => offsets.every(isAccepted));
  }

  return (direction, claimed, others) => {
    let step = direction.reduce(
      (most, move, i) =>
        move === 0 ? most : Math.min(most, (LONGEST_MOVE * Math.max(Math.abs(x[i]), deviations[i])) / Math.abs(move)),
      Math.sqrt((WANTED_RISE * noise) / claimed),
    );
    if (claimed * step ** 2 < LEAST_RISE * noise) return 0;
    for (; claimed * step ** 2 >= LEAST_RISE * noise; step /= 4) {
      const offsets = acceptedOffsets(direction, step);
      if (!offsets) continue;
      const tolerance = 1e-4 * claimed * step ** 2;
      const [left, middle, right] = offsets.map((t) => lowest(addScaled(x, direction, t * step), others, tolerance));
      return search.start.value - middle > MOST_GAIN ? NaN : (left - 2 * middle + right) / step ** 2;
    }
    // Bounds leave no room. Along an axis they left none for the Hessian's own steps either.
    return others.length === 0 ? 0 : NaN;
  };
}
