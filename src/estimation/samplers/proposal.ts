/** The normal or Student proposal that the Metropolis-Hastings samplers share. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import { squaredDistance } from '../posterior/draw-moments.js';
import type { ChainStatistics, GivenSamplerOptions } from './sampler.js';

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

/** `degreesOfFreedom` is Infinity for a normal proposal. */
export type ProposalOptions = { readonly degreesOfFreedom: number };

export function readProposalOptions(given: GivenSamplerOptions): ProposalOptions {
  const distribution = given.text('proposal_distribution') ?? 'rand_multivariate_normal';
  if (!/^rand_multivariate_(normal|student)$/.test(distribution))
    throw new InputError(`'proposal_distribution' must be rand_multivariate_normal or rand_multivariate_student`);
  const degrees = given.number('student_degrees_of_freedom', (value) => value > 0) ?? 3;
  return { degreesOfFreedom: distribution.endsWith('student') ? degrees : Infinity };
}

export function acceptanceLine(chains: readonly ChainStatistics[]): string {
  return `Acceptance ratio: ${chains.map(({ acceptance }) => `${(100 * acceptance).toFixed(1)}%`).join(', ')}`;
}
