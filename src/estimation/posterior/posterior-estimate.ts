/** The posterior of the parameters, from the draws of its chains. */

import { Matrix } from '../../linalg/matrix.js';
import { joined } from '../../numeric/vectors.js';
import type { Draws } from '../chains/draws.js';
import { lastStage } from '../chains/job.js';
import { Convergence, type ConvergenceRequest } from '../diagnostics/convergence.js';
import { samplerNamed } from '../samplers/registry.js';
import type { ChainStatistics, Review } from '../samplers/sampler.js';
import { type DrawMoments, drawMoments } from './draw-moments.js';
import { type HarmonicMean, logMeanExp, modifiedHarmonicMean } from './marginal-density.js';
import type { EstimatedParameter } from './parameter.js';
import { densityOnGrid, summarise, type Summary } from './summary.js';

export interface Marginal extends Summary {
  /** Columns of abscissae and ordinates. */
  readonly density: Matrix;
}

export interface PosteriorEstimate {
  readonly parameters: readonly EstimatedParameter[];
  readonly draws: Draws;
  /** Of the HPD intervals. */
  readonly coverage: number;
  readonly marginals: readonly Marginal[];
  readonly mean: Float64Array;
  readonly moments: DrawMoments;
  readonly harmonicMean: HarmonicMean;
  readonly convergence: Convergence;
  /** The `posterior_sampling_method` that made the last draws. */
  readonly method: string;
  /** One for each chain. */
  readonly statistics: readonly ChainStatistics[];
  /** The sampler's own words on those. */
  readonly review: Review;
  /** log p(Y), from a sampler that estimates it: the logarithm of the mean over the chains. */
  readonly logEvidence?: number;
}

export interface PosteriorRequest {
  readonly coverage: number;
  readonly convergence: ConvergenceRequest;
  /** Sees each column of the whole chains while it is in memory. */
  onColumn?(column: number, chains: readonly Float64Array[]): void;
}

export function describePosterior(
  parameters: readonly EstimatedParameter[],
  draws: Draws,
  request: PosteriorRequest,
): PosteriorEstimate {
  const { coverage } = request;
  const convergence = new Convergence(draws, request.convergence);
  const marginals: Marginal[] = [];
  draws.columns((column, chains) => {
    request.onColumn?.(column, chains);
    convergence.add(column, chains);
    if (column < 0) return;
    const sorted = joined(chains.map((chain) => chain.subarray(draws.burnIn))).sort();
    marginals.push({ ...summarise(sorted, coverage), density: densityOnGrid(sorted) });
  });
  const moments = drawMoments(draws.kept, draws.size);
  const { method } = lastStage(draws.job).sampler;
  const statistics = draws.job.starts.map((_, chain) => draws.statistics(chain));
  const evidences = statistics.flatMap(({ own }) => own.logEvidence ?? []);
  return {
    parameters,
    draws,
    coverage,
    marginals,
    mean: Float64Array.from(marginals, ({ mean }) => mean),
    moments,
    harmonicMean: modifiedHarmonicMean(draws.kept, moments),
    convergence,
    method,
    statistics,
    review: samplerNamed(method).review?.(statistics) ?? {},
    logEvidence: evidences.length > 0 ? logMeanExp(evidences) : undefined,
  };
}
