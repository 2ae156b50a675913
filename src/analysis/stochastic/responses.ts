import type { Matrix } from '../../linalg/matrix.js';
import { impulseOf, shockFactor } from '../shocks.js';
import type { Approximation, ResponseSampling } from './approximation.js';

/** The impulse under `relative_irf`. Beyond first order a large one would not be in proportion, so it is small. */
export const RELATIVE_IMPULSE = { linear: 100, nonlinear: 0.01 };

export interface ResponseRequest {
  readonly shocks: readonly number[];
  readonly horizon: number;
  /** To an impulse of a fixed size, and not of one standard deviation. */
  readonly relative: boolean;
  readonly sampling: ResponseSampling;
}

/** By orthogonalised shock: the deviations of every variable, a column for each period. A shock without variance has none. */
export function responsesTo(
  approximation: Approximation,
  { shocks, horizon, relative, sampling }: ResponseRequest,
): Map<number, Matrix> {
  const covariance = approximation.shockCovariance;
  const factor = shockFactor(covariance);
  const moving = shocks.filter((j) => covariance.get(j, j) > 0);
  if (moving.length === 0) return new Map();
  const fixed = RELATIVE_IMPULSE[approximation.order === 1 ? 'linear' : 'nonlinear'];
  const impulses = moving.map((j) => impulseOf(factor, j, relative ? fixed : undefined));
  return new Map(approximation.responses(impulses, horizon, sampling).map((response, k) => [moving[k], response]));
}
