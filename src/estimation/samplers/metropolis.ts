/** Metropolis-Hastings with a normal or Student proposal. */
import { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import { squaredDistance } from '../posterior/draw-moments.js';
import type { Target } from '../posterior/target.js';
import type { Sampler } from './sampler.js';

/** centre + L z, where z is standard normal or Student. */
export class Proposal {
  /** L, lower triangular. */
  private readonly factor: Matrix;
  private readonly work: Float64Array;

  /** Row i of `factor` is multiplied by `scales[i]`. */
  constructor(
    factor: Matrix,
    scales: ArrayLike<number>,
    private readonly degreesOfFreedom = Infinity,
  ) {
    this.factor = Matrix.tabulate(factor.rows, factor.cols, (i, j) => scales[i] * factor.get(i, j));
    this.work = new Float64Array(factor.rows);
  }

  draw(centre: Float64Array, random: Random, out: Float64Array): void {
    const { rows: n, data } = this.factor;
    const nu = this.degreesOfFreedom;
    const stretch = nu < Infinity ? Math.sqrt(nu / (2 * random.gamma(nu / 2))) : 1;
    out.set(centre);
    for (let j = 0; j < n; j++) {
      const z = stretch * random.normal();
      for (let i = j; i < n; i++) out[i] += z * data[i + j * n];
    }
  }

  /** Up to a constant. */
  logDensity(x: Float64Array, centre: Float64Array): number {
    const distance = squaredDistance(x, centre, this.factor, this.work);
    const nu = this.degreesOfFreedom;
    return nu < Infinity ? -0.5 * (nu + x.length) * Math.log1p(distance / nu) : -0.5 * distance;
  }
}

export function randomWalk(target: Target, proposal: Proposal): Sampler {
  const candidate = new Float64Array(target.support.lower.length);
  return (state, random) => {
    proposal.draw(state.x, random, candidate);
    state.consider(candidate, target.logDensity(candidate), 0, random);
  };
}

/** Every proposal is drawn around `centre`, wherever the chain is. */
export function independenceSampler(target: Target, proposal: Proposal, centre: Float64Array): Sampler {
  const candidate = new Float64Array(centre.length);
  return (state, random) => {
    proposal.draw(centre, random, candidate);
    const logCorrection = proposal.logDensity(state.x, centre) - proposal.logDensity(candidate, centre);
    state.consider(candidate, target.logDensity(candidate), logCorrection, random);
  };
}
