/** The posterior of the parameters, from the draws of its chains. */

import { Matrix } from '../../linalg/matrix.js';
import { joined } from '../../numeric/vectors.js';
import { type ChainStatistics, Draws } from '../chains/draws.js';
import { Convergence, type ConvergenceRequest } from '../diagnostics/convergence.js';
import { type DrawMoments, drawMoments } from './draw-moments.js';
import { type HarmonicMean, modifiedHarmonicMean } from './marginal-density.js';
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
  /** One for each chain. */
  readonly statistics: readonly ChainStatistics[];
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
  return {
    parameters,
    draws,
    coverage,
    marginals,
    mean: Float64Array.from(marginals, ({ mean }) => mean),
    moments,
    harmonicMean: modifiedHarmonicMean(draws.kept, moments),
    convergence,
    statistics: draws.job.starts.map((_, chain) => draws.statistics(chain)),
  };
}
