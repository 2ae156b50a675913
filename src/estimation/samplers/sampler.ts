/** What a sampler is. It knows a density, and nothing of models, files or threads. */
import type { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import type { Target } from '../posterior/target.js';
import type { ChainState } from './chain-state.js';

export interface SamplerDefinition<Options extends SamplerOptions = SamplerOptions> {
  /** The value of `posterior_sampling_method`. */
  readonly method: string;
  /** Its own part of `posterior_sampler_options`, with the defaults filled in. */
  readOptions(given: GivenSamplerOptions): Options;
  /** True by default. Otherwise no mode is searched for, and chains start at draws from the prior. */
  needsMode?(options: Options): boolean;
  /** Chains of such a sampler run in turn, and the threads share the points of `target.logDensities`. */
  readonly isPopulation?: boolean;
  create(target: Target, settings: SamplerSettings<Options>): Sampler;
  /** For `mh_tune_jscale`: the common value for `settings.scales` that gives the wanted acceptance rate. */
  tuneScale?(target: Target, settings: SamplerSettings<Options>, tuning: Tuning): number;
  /** By name, from the state at the end of a chain. One called `logEvidence` is reported as a log data density. */
  statistics?(state: Float64Array): Readonly<Record<string, number>>;
  /** What to tell the user about the finished chains. */
  review?(chains: readonly ChainStatistics[]): Review;
}

export interface Sampler {
  /**
   * All that it carries from one step to the next beside the chain's position: an adapted step size, counts, a
   * population of particles. It is saved between steps, and filled in again when the chain is taken up.
   */
  readonly state?: Float64Array;
  /** Hands `keep` each draw that the step makes: none in a warm-up, and perhaps a whole population. */
  step(chain: ChainState, random: Random, keep: (x: Float64Array, logDensity: number) => void): void;
}

/** Moves a chain to its next position. */
export type MarkovKernel = (chain: ChainState, random: Random) => void;

/** The sampler whose draws are the positions of a Markov chain. */
export function markovChain(transition: MarkovKernel): Sampler {
  return {
    step(chain, random, keep) {
      transition(chain, random);
      keep(chain.x, chain.logDensity);
    },
  };
}

/** They are stored with the chains, so only numbers. */
export type SamplerOptions = Readonly<Record<string, number>>;

export interface GivenSamplerOptions {
  /** Throws for a value that is not valid. By default, that is a negative one. */
  number(name: string, isValid?: (value: number) => boolean): number | undefined;
  text(name: string): string | undefined;
}

export interface SamplerSettings<Options extends SamplerOptions = SamplerOptions> {
  readonly method: string;
  readonly options: Options;
  /** The mode, or without one the start values. */
  readonly centre: Float64Array;
  /** The lower Cholesky factor of a guess at the posterior covariance. */
  readonly factor: Matrix;
  /** `mh_jscale`, for each parameter. */
  readonly scales: Float64Array;
}

export interface Tuning {
  /** The chain to tune on. It moves on. */
  readonly chain: ChainState;
  readonly random: Random;
  readonly guess: number;
  /** The share of proposals to accept. */
  readonly acceptance: number;
  readonly draws: number;
  readonly onProgress?: (draws: number, scale: number) => void;
}

export interface ChainStatistics {
  /** The share of the proposals that were accepted. */
  readonly acceptance: number;
  /** From the sampler's `statistics`. */
  readonly own: Readonly<Record<string, number>>;
}

export interface Review {
  readonly lines?: readonly string[];
  readonly warnings?: readonly string[];
}
