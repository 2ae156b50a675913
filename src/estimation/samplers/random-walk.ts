/** Random-walk Metropolis: x' = x + L z is accepted with probability min(1, p(x') / p(x)) (Metropolis et al. 1953). */
import type { Matrix } from '../../linalg/matrix.js';
import type { Target } from '../posterior/target.js';
import { acceptanceLine, Proposal, readProposalOptions, type ProposalOptions } from './proposal.js';
import { markovChain, type SamplerDefinition, type MarkovKernel, type Tuning } from './sampler.js';

/** Outside these acceptance rates the user is told to change the scale. */
const [LOW_ACCEPTANCE, HIGH_ACCEPTANCE] = [0.1, 0.6];
const TUNING_BATCH = 50;
const TUNING_GAIN = 3;

export const RANDOM_WALK: SamplerDefinition<ProposalOptions> = {
  method: 'random_walk_metropolis_hastings',
  readOptions: readProposalOptions,
  create: (target, { factor, scales, options }) =>
    markovChain(randomWalk(target, new Proposal(factor, scales, options.degreesOfFreedom))),
  tuneScale: (target, { factor, options }, tuning) => tuneRandomWalk(target, factor, tuning, options.degreesOfFreedom),
  review(chains) {
    const lines = [acceptanceLine(chains)];
    const isLow = chains.some(({ acceptance }) => acceptance < LOW_ACCEPTANCE);
    if (!isLow && chains.every(({ acceptance }) => acceptance <= HIGH_ACCEPTANCE)) return { lines };
    const advice = `${isLow ? 'a smaller' : 'a larger'} mh_jscale, or mh_tune_jscale`;
    return { lines, warnings: [`a random walk mixes best when it accepts 20% to 35% of its proposals: try ${advice}`] };
  },
};

export function randomWalk(target: Target, proposal: Proposal): MarkovKernel {
  const candidate = new Float64Array(target.support.lower.length);
  return (chain, random) => {
    proposal.draw(chain.x, random, candidate);
    chain.consider(candidate, target.logDensity(candidate), 0, random);
  };
}

/**
 * The multiple of `factor` that gives the wanted acceptance rate: Robbins-Monro steps on its logarithm, averaged over
 * the second half of the run (Polyak and Juditsky 1992).
 */
export function tuneRandomWalk(target: Target, factor: Matrix, tuning: Tuning, degreesOfFreedom?: number): number {
  const { chain, random } = tuning;
  const batches = 2 * Math.ceil(tuning.draws / TUNING_BATCH / 2);
  let logScale = Math.log(tuning.guess);
  let sum = 0;
  for (let batch = 1; batch <= batches; batch++) {
    const scales = chain.x.map(() => Math.exp(logScale));
    const step = randomWalk(target, new Proposal(factor, scales, degreesOfFreedom));
    const before = chain.accepted;
    for (let k = 0; k < TUNING_BATCH; k++) step(chain, random);
    logScale += (TUNING_GAIN * ((chain.accepted - before) / TUNING_BATCH - tuning.acceptance)) / Math.sqrt(batch);
    if (batch > batches / 2) sum += logScale;
    tuning.onProgress?.(batch * TUNING_BATCH, Math.exp(logScale));
  }
  return Math.exp(sum / (batches / 2));
}
