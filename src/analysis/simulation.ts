// y(t) = C s(t-1) + D u(t), iterated. Paths have a row for each variable and a column for each period.
import { address, withScratch } from '../linalg/arena.js';
import { Matrix } from '../linalg/matrix.js';
import { multiply } from '../linalg/products.js';
import { joined } from '../numeric/vectors.js';
import type { StateSpace } from '../pipeline/state-space.js';

/** y(1), …, y(T) from y(0) = `initial`, all in deviations from the steady state. */
export function simulateDeviations({ states, c, d }: StateSpace, initial: ArrayLike<number>, shocks: Matrix): Matrix {
  const path = multiply(d, shocks);
  const { rows: n, data } = path;
  return withScratch(n * (c.cols + 1), (arena) => {
    const [rule, carried] = [arena.copyOf(c), arena.vector(n)];
    const state = Float64Array.from(states, (variable) => initial[variable]);
    for (let t = 0; t < path.cols; t++) {
      carried.fill(0);
      for (let k = 0; k < state.length; k++) arena.kernels.axpy(n, state[k], address(rule, 0, k), carried.byteOffset);
      for (let i = 0; i < n; i++) data[i + t * n] += carried[i];
      for (let k = 0; k < state.length; k++) state[k] = data[states[k] + t * n];
    }
    return path;
  });
}

/** y(1), …, y(T) from y(0) = `initial`, all in levels. */
export function simulate(system: StateSpace, steadyState: Float64Array, initial: Float64Array, shocks: Matrix): Matrix {
  const start = initial.map((level, i) => level - steadyState[i]);
  const path = simulateDeviations(system, start, shocks);
  for (let at = 0; at < path.data.length; at++) path.data[at] += steadyState[at % path.rows];
  return path;
}

/** The deviations from the steady state after u(1) = `impulse`. */
export function impulseResponse(system: StateSpace, impulse: ArrayLike<number>, horizon: number): Matrix {
  const shocks = new Matrix(system.d.cols, horizon);
  if (horizon > 0) shocks.column(0).set(impulse);
  return simulateDeviations(system, new Float64Array(system.c.rows), shocks);
}

/** The same for many impulses at once, which in a large model is several times as fast as one after another. */
export function impulseResponses(system: StateSpace, impulses: readonly Float64Array[], horizon: number): Matrix[] {
  const { states, c, d } = system;
  const responses = impulses.map(() => new Matrix(c.rows, horizon));
  let period = multiply(d, new Matrix(d.cols, impulses.length, joined(impulses)));
  for (let t = 0; t < horizon; t++) {
    if (t > 0) period = multiply(c, period.select(states, null));
    for (let k = 0; k < responses.length; k++) responses[k].column(t).set(period.column(k));
  }
  return responses;
}
