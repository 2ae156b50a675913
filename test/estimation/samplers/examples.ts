/** Two samplers that ask of the runner what none of the product's does. Each is written as docs/architecture.md says. */
import { onTestFinished } from 'vitest';
import { logMeanExp } from '../../../src/estimation/posterior/marginal-density.js';
import { logDensitiesOf } from '../../../src/estimation/posterior/target.js';
import { Proposal } from '../../../src/estimation/samplers/proposal.js';
import { SAMPLERS } from '../../../src/estimation/samplers/registry.js';
import type { SamplerDefinition } from '../../../src/estimation/samplers/sampler.js';

/** A random walk that finds its own scale in a warm-up, which gives no draws. Its state is the steps and log scale. */
export const ADAPTIVE: SamplerDefinition<{ warmUp: number }> = {
  method: 'adaptive',
  readOptions: (given) => ({ warmUp: given.number('warm_up') ?? 500 }),
  create(target, { factor, scales, options }) {
    const state = new Float64Array(2);
    const [proposal, candidate] = [new Proposal(factor, scales), new Float64Array(scales.length)];
    return {
      state,
      step(chain, random, keep) {
        const before = chain.accepted;
        proposal.draw(chain.x, random, candidate);
        candidate.forEach((value, i) => (candidate[i] = chain.x[i] + Math.exp(state[1]) * (value - chain.x[i])));
        chain.consider(candidate, target.logDensity(candidate), 0, random);
        if (++state[0] > options.warmUp) keep(chain.x, chain.logDensity);
        else state[1] += (chain.accepted - before - 0.3) / Math.sqrt(state[0]);
      },
    };
  },
  statistics: ([steps, logScale]) => ({ steps, stretch: Math.exp(logScale) }),
  review: (chains) => ({ lines: [`Stretch: ${chains.map(({ own }) => own.stretch.toFixed(1))}`] }),
};

const STAGES = 12;

/**
 * Tempered sequential Monte Carlo: weigh, resample, move. Its state is the stage, the log evidence, and for each
 * particle its log posterior and parameters. The particles of the last stage are the draws.
 */
export const TEMPERED: SamplerDefinition<{ particles: number }> = {
  method: 'tempered',
  isPopulation: true,
  needsMode: () => false,
  readOptions: (given) => ({ particles: given.number('particles') ?? 1000 }),
  create(target, { factor, options: { particles } }) {
    const width = factor.rows + 1;
    const state = new Float64Array(2 + particles * width);
    const rows = Array.from({ length: particles }, (_, k) => state.subarray(2 + k * width, 2 + (k + 1) * width));
    const proposal = new Proposal(factor, new Float64Array(factor.rows).fill(0.3));
    const heat = (stage: number) => (Math.min(stage, STAGES) / STAGES) ** 2;
    const logLikelihood = (row: Float64Array) => row[0] - target.logPrior!(row.subarray(1));
    const tempered = (row: Float64Array) => row[0] - (1 - heat(state[0])) * logLikelihood(row);
    const evaluated = (points: Float64Array[]) =>
      logDensitiesOf(target, points).map((logDensity, k) => Float64Array.of(logDensity, ...points[k]));
    return {
      state,
      step(chain, random, keep) {
        if (state[0] === 0)
          evaluated(rows.map(() => target.drawFromPrior!(random))).forEach((row, k) => rows[k].set(row));
        const rise = heat(state[0] + 1) - heat(state[0]++);
        const logWeights = rows.map((row) => rise * logLikelihood(row));
        const logMean = logMeanExp(logWeights);
        state[1] += logMean;
        let sum = random.uniform();
        const survivors = rows.flatMap((row, k) => {
          const copies = -Math.floor(sum) + Math.floor((sum += Math.exp(logWeights[k] - logMean)));
          return Array.from({ length: copies }, () => row.slice());
        });
        const moves = survivors.map((row) => row.slice(1));
        moves.forEach((x, k) => proposal.draw(survivors[k].subarray(1), random, x));
        evaluated(moves).forEach((moved, k) => {
          const isAccepted = Math.log(random.uniform()) < tempered(moved) - tempered(survivors[k]);
          rows[k].set(isAccepted ? moved : survivors[k]);
          chain.proposals++;
          if (isAccepted) chain.accepted++;
        });
        if (state[0] >= STAGES) for (const row of rows) keep(row.subarray(1), row[0]);
      },
    };
  },
  statistics: (state) => ({ logEvidence: state[1] }),
};

/** Gives a sampler its line in the registry, for the length of a test. */
export function register(definition: SamplerDefinition) {
  SAMPLERS.push(definition);
  onTestFinished(() => void SAMPLERS.splice(SAMPLERS.indexOf(definition), 1));
}
