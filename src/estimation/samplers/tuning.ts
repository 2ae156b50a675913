import type { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import type { Target } from '../posterior/target.js';
import { Proposal, randomWalk } from './metropolis.js';
import type { ChainState } from './sampler.js';

export interface Tuning {
  /** The Cholesky factor of the proposal's covariance, before scaling. */
  readonly factor: Matrix;
  readonly degreesOfFreedom?: number;
  readonly guess: number;
  /** The share of proposals to accept. */
  readonly acceptance: number;
  readonly draws: number;
  readonly onProgress?: (draws: number, scale: number) => void;
}

const BATCH = 50;
const GAIN = 3;

/**
 * The scale of a random walk that gives the wanted acceptance rate: Robbins-Monro steps on its logarithm, averaged
 * over the second half of the run (Polyak and Juditsky 1992). The chain `state` moves on.
 */
export function tuneScale(target: Target, state: ChainState, random: Random, tuning: Tuning): number {
  const batches = 2 * Math.ceil(tuning.draws / BATCH / 2);
  let logScale = Math.log(tuning.guess);
  let sum = 0;
  for (let batch = 1; batch <= batches; batch++) {
    const scales = state.x.map(() => Math.exp(logScale));
    const step = randomWalk(target, new Proposal(tuning.factor, scales, tuning.degreesOfFreedom));
    const before = state.accepted;
    for (let k = 0; k < BATCH; k++) step(state, random);
    logScale += (GAIN * ((state.accepted - before) / BATCH - tuning.acceptance)) / Math.sqrt(batch);
    if (batch > batches / 2) sum += logScale;
    tuning.onProgress?.(batch * BATCH, Math.exp(logScale));
  }
  return Math.exp(sum / (batches / 2));
}
