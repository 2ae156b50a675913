/** Slice sampling with stepping out and shrinkage (Neal 2003, figures 3 and 5), along each direction in turn. */
import type { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import type { Target } from '../posterior/target.js';
import type { ChainState, Sampler } from './sampler.js';

const MOST_STEPS_OUT = 100;
/** Enough to shrink any interval to the spacing of doubles. */
const MOST_SHRINKINGS = 400;

/** Each column of `directions` is a direction, and its length is that of the first interval. */
export function sliceSampler(target: Target, directions: Matrix): Sampler {
  const { rows: n, data } = directions;
  const candidate = new Float64Array(n);

  function logDensityAt(x: Float64Array, j: number, step: number): number {
    for (let i = 0; i < n; i++) candidate[i] = x[i] + step * data[i + j * n];
    return target.logDensity(candidate);
  }

  function moveAlong(j: number, state: ChainState, random: Random): void {
    const level = state.logDensity + Math.log(random.uniform());
    let left = -random.uniform();
    let right = left + 1;
    // Splitting the limit at random keeps the move reversible.
    let leftSteps = random.integer(MOST_STEPS_OUT);
    let rightSteps = MOST_STEPS_OUT - 1 - leftSteps;
    while (leftSteps-- > 0 && logDensityAt(state.x, j, left) > level) left--;
    while (rightSteps-- > 0 && logDensityAt(state.x, j, right) > level) right++;
    state.proposals++;
    for (let k = 0; k < MOST_SHRINKINGS; k++) {
      const step = left + random.uniform() * (right - left);
      const logDensity = logDensityAt(state.x, j, step);
      if (logDensity > level) {
        state.x.set(candidate);
        state.logDensity = logDensity;
        state.accepted++;
        return;
      }
      if (step < 0) left = step;
      else right = step;
    }
  }

  return (state, random) => {
    for (let j = 0; j < directions.cols; j++) moveAlong(j, state, random);
  };
}
