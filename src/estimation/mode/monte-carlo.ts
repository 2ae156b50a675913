/**
 * A search that needs no derivatives and no good start. Each round tunes a random walk, runs it, and takes the
 * covariance of its draws for the next. It ends with the best draw, and with a proposal that is known to work.
 */
import { cholesky } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, scale as scaled } from '../../linalg/products.js';
import type { Random } from '../../numeric/random.js';
import { drawMoments } from '../posterior/draw-moments.js';
import type { Target } from '../posterior/target.js';
import { ChainState } from '../samplers/chain-state.js';
import { Proposal } from '../samplers/proposal.js';
import { randomWalk, tuneRandomWalk } from '../samplers/random-walk.js';

export interface MonteCarloOptions {
  /** Positive definite. */
  readonly covariance: Matrix;
  readonly rounds: number;
  readonly covarianceDraws: number;
  readonly tuningDraws: number;
  readonly acceptance: number;
  readonly random: Random;
}

export interface MonteCarloMode {
  readonly x: Float64Array;
  readonly covariance: Matrix;
  /** The `mh_jscale` that goes with `covariance`. */
  readonly jumpScale: number;
}

export function monteCarloSearch(target: Target, start: Float64Array, options: MonteCarloOptions): MonteCarloMode {
  const { random, acceptance, tuningDraws } = options;
  const size = start.length;
  const state = new ChainState(start.slice(), target.logDensity(start));
  let best = { x: start, logDensity: state.logDensity };
  let { covariance } = options;
  for (let round = 0; ; round++) {
    const factor = cholesky(covariance) ?? Matrix.diagonal(covariance.diagonal().map(Math.sqrt));
    const guess = 2.38 / Math.sqrt(size);
    const jumpScale = tuneRandomWalk(target, factor, { chain: state, random, guess, acceptance, draws: tuningDraws });
    if (round >= options.rounds) return { x: best.x, covariance, jumpScale };
    const step = randomWalk(target, new Proposal(factor, new Float64Array(size).fill(jumpScale)));
    const moments = drawMoments((visit) => {
      for (let k = 0; k < options.covarianceDraws; k++) {
        step(state, random);
        visit(state.x, state.logDensity);
      }
    }, size);
    if (moments.best.logDensity > best.logDensity) best = moments.best;
    // Adding a little of the last proposal's covariance keeps the matrix definite when few draws were accepted.
    covariance = add(moments.covariance, scaled(covariance, 1e-3 * jumpScale ** 2));
  }
}
