/**
 * The independence sampler (Tierney 1994): x' is drawn from one density q around the mode, wherever the chain is, and
 * accepted with probability min(1, p(x') q(x) / p(x) q(x')).
 */
import { acceptanceLine, Proposal, readProposalOptions, type ProposalOptions } from './proposal.js';
import { markovChain, type SamplerDefinition } from './sampler.js';

export const INDEPENDENCE: SamplerDefinition<ProposalOptions> = {
  method: 'independent_metropolis_hastings',
  readOptions: readProposalOptions,
  create(target, { centre, factor, scales, options }) {
    const proposal = new Proposal(factor, scales, options.degreesOfFreedom);
    const candidate = new Float64Array(centre.length);
    return markovChain((chain, random) => {
      proposal.draw(centre, random, candidate);
      const logCorrection = proposal.logDensity(chain.x, centre) - proposal.logDensity(candidate, centre);
      chain.consider(candidate, target.logDensity(candidate), logCorrection, random);
    });
  },
  review: (chains) => ({ lines: [acceptanceLine(chains)] }),
};
