/** Slice sampling with stepping out and shrinkage (Neal 2003, figures 3 and 5), along each direction in turn. */
import { Matrix } from '../../linalg/matrix.js';
import { scale } from '../../linalg/products.js';
import type { Random } from '../../numeric/random.js';
import { euclideanNorm } from '../../numeric/vectors.js';
import type { Target } from '../posterior/target.js';
import type { ChainState } from './chain-state.js';
import { markovChain, type SamplerDefinition, type MarkovKernel } from './sampler.js';

const MOST_STEPS_OUT = 100;
/** Enough to shrink any interval to the spacing of doubles. */
const MOST_SHRINKINGS = 400;
/** A slice of a normal density is about this many standard deviations wide. */
const SLICE_DEVIATIONS = 3;
/** A support that is wider than this many standard deviations, or endless, counts as that wide. */
const WIDEST_SUPPORT = 100;

/** `width` is that of the first interval along an axis, as a share of the support. The others are 0 or 1. */
type SliceOptions = { readonly width: number; readonly rotated: number; readonly startsAtMode: number };

export const SLICE: SamplerDefinition<SliceOptions> = {
  method: 'slice',
  readOptions: (given) => ({
    width: given.number('initial_step_size', (value) => value > 0 && value <= 1) ?? 0.8,
    rotated: given.number('rotated') ? 1 : 0,
    startsAtMode: given.number('slice_initialize_with_mode') ? 1 : 0,
  }),
  needsMode: ({ startsAtMode }) => startsAtMode === 1,
  create(target, { factor, options }) {
    if (options.rotated) return markovChain(sliceAlong(target, scale(factor, SLICE_DEVIATIONS)));
    const { lower, upper } = target.support;
    const widths = upper.map((end, i) => Math.min(end - lower[i], WIDEST_SUPPORT * euclideanNorm(factor.row(i))));
    return markovChain(sliceAlong(target, scale(Matrix.diagonal(widths), options.width)));
  },
};

/** Each column of `directions` is a direction, and its length is that of the first interval. */
function sliceAlong(target: Target, directions: Matrix): MarkovKernel {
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
