/**
 * Tailored random-block Metropolis-Hastings, after Chib and Ramamurthy (2010). Each draw splits the parameters into
 * random blocks. A block takes a random-walk step whose covariance is the inverse Hessian at its conditional mode.
 *
 * The search for that mode starts from the joint mode and never from the block's present values. So the covariance
 * depends on the other parameters alone, and the step is symmetric however roughly the search ends.
 */
import { cholesky } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { multiplyTransposed } from '../../linalg/products.js';
import { finiteHessian } from '../../numeric/optimise/derivatives.js';
import { quasiNewton } from '../../numeric/optimise/quasi-newton.js';
import type { Random } from '../../numeric/random.js';
import { inverseIfDefinite } from '../mode/curvature.js';
import type { Target } from '../posterior/target.js';
import type { ChainState } from './chain-state.js';
import { acceptanceLine, Proposal, readProposalOptions, type ProposalOptions } from './proposal.js';
import { markovChain, type SamplerDefinition, type SamplerSettings, type MarkovKernel } from './sampler.js';

/** Only the curvature is wanted, so a rough mode will do. */
const SEARCH_LIMITS = { tolerance: 1e-3, maxIterations: 8 };

/** `newBlockProbability` is the chance that a parameter opens a new block. */
type BlockOptions = ProposalOptions & { readonly newBlockProbability: number };

export const TAILORED_BLOCKS: SamplerDefinition<BlockOptions> = {
  method: 'tailored_random_block_metropolis_hastings',
  readOptions: (given) => ({
    ...readProposalOptions(given),
    newBlockProbability: given.number('new_block_probability', (value) => value >= 0 && value <= 1) ?? 0.25,
  }),
  create: (target, settings) => markovChain(tailoredBlocks(target, settings)),
  review: (chains) => ({ lines: [acceptanceLine(chains)] }),
};

function tailoredBlocks(target: Target, settings: SamplerSettings<BlockOptions>): MarkovKernel {
  const { degreesOfFreedom, newBlockProbability } = settings.options;
  const covariance = multiplyTransposed(settings.factor, settings.factor);
  const deviations = covariance.diagonal().map(Math.sqrt);

  function moveBlock(block: readonly number[], state: ChainState, random: Random): void {
    const within = (values: Float64Array): Float64Array => Float64Array.from(block, (i) => values[i]);
    const point = state.x.slice();
    const logDensityAt = (values: Float64Array): number => {
      block.forEach((i, k) => (point[i] = values[k]));
      return target.logDensity(point);
    };
    const objective = { value: (values: Float64Array): number => -logDensityAt(values) };
    const { lower, upper } = target.support;
    const domain = { lower: within(lower), upper: within(upper), scale: within(deviations) };
    const mode = quasiNewton(objective, within(settings.centre), { ...domain, ...SEARCH_LIMITS });
    const tailored = inverseIfDefinite(finiteHessian(objective, mode.x, domain));
    const factor = cholesky(tailored ?? covariance.select(block, block)) ?? Matrix.diagonal(domain.scale);
    const moved = new Float64Array(block.length);
    new Proposal(factor, within(settings.scales), degreesOfFreedom).draw(within(state.x), random, moved);
    state.consider(point, logDensityAt(moved), 0, random);
  }

  return (state, random) => {
    for (const block of randomBlocks(state.x.length, newBlockProbability, random)) moveBlock(block, state, random);
  };
}

function randomBlocks(size: number, newBlockProbability: number, random: Random): number[][] {
  const left = Array.from({ length: size }, (_, i) => i);
  const blocks: number[][] = [];
  while (left.length > 0) {
    if (blocks.length === 0 || random.uniform() < newBlockProbability) blocks.push([]);
    blocks[blocks.length - 1].push(...left.splice(random.integer(left.length), 1));
  }
  return blocks;
}
