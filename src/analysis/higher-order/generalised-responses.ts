// Generalised impulse responses (Koop, Pesaran and Potter 1996): the mean difference that an impulse makes, on top of
// random shocks, to paths that have run from the steady state for a while. All impulses share the same draws.
// These come in pairs of opposite sign, which cancels the sampling error that is linear in them (antithetic variates).
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { subtract } from '../../linalg/products.js';
import type { Random } from '../../numeric/random.js';
import { range } from '../../solve/higher-order/kronecker.js';
import { drawShocks } from '../shocks.js';
import type { ShockSource, Simulator } from './simulator.js';

export interface HistorySampling {
  /** L with L L' the covariance of the shocks. */
  readonly factor: Matrix;
  /** The periods before the impulse: `drop`. */
  readonly burnIn: number;
  readonly replications: number;
  readonly random: Random;
}

/** A function from an impulse to its response, with a row for each variable and a column for each period. */
export function generalisedResponses(
  simulator: Simulator,
  horizon: number,
  { factor, burnIn, replications, random }: HistorySampling,
): (impulse: ArrayLike<number>) => Matrix {
  if (replications < 1) throw new InputError('replic must be at least 1 for impulse responses above first order');
  const draw = (): Float64Array => {
    const half = drawShocks(factor, Math.ceil(replications / 2), random);
    return Matrix.tabulate(factor.rows, replications, (i, k) => (k % 2 ? -1 : 1) * half.get(i, k >> 1)).data;
  };
  const state = simulator.atSteadyState(replications);
  simulator.advance(state, burnIn, (_, shocks) => shocks.data.set(draw()), { variables: [], averaged: true });
  const draws = Array.from({ length: horizon }, draw);
  const readout = { variables: range(simulator.variableCount), averaged: true };
  const meanPath = (impulse?: ArrayLike<number>): Matrix => {
    const source: ShockSource = (t, { rows, data }) => {
      data.set(draws[t]);
      if (impulse && t === 0) for (let at = 0; at < data.length; at++) data[at] += impulse[at % rows];
    };
    return simulator.advance(state.clone(), horizon, source, readout)[0];
  };
  const baseline = meanPath();
  return (impulse) => subtract(meanPath(impulse), baseline);
}
