import { Matrix } from '../../linalg/matrix.js';
import { scale } from '../../linalg/products.js';
import { euclideanNorm } from '../../numeric/vectors.js';
import type { Target } from '../posterior/target.js';
import { independenceSampler, Proposal, randomWalk } from './metropolis.js';
import type { Sampler, SamplerSettings } from './sampler.js';
import { sliceSampler } from './slice.js';
import { tailoredBlocks } from './tailored-blocks.js';

/** A slice of a normal density is about this many standard deviations wide. */
const SLICE_DEVIATIONS = 3;
/** A support that is wider than this many standard deviations, or endless, counts as that wide. */
const WIDEST_SUPPORT = 100;

export function createSampler(target: Target, settings: SamplerSettings): Sampler {
  const { method, centre, factor, scales, degreesOfFreedom, sliceWidth } = settings;
  switch (method) {
    case 'random-walk':
      return randomWalk(target, new Proposal(factor, scales, degreesOfFreedom));
    case 'independent':
      return independenceSampler(target, new Proposal(factor, scales, degreesOfFreedom), centre);
    case 'tailored-blocks':
      return tailoredBlocks(target, settings);
    case 'rotated-slice':
      return sliceSampler(target, scale(factor, SLICE_DEVIATIONS));
    case 'slice': {
      const { lower, upper } = target.support;
      const widths = upper.map((end, i) => Math.min(end - lower[i], WIDEST_SUPPORT * euclideanNorm(factor.row(i))));
      return sliceSampler(target, scale(Matrix.diagonal(widths), sliceWidth));
    }
  }
}
