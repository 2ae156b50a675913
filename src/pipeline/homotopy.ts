/** The user's own homotopy: parameters and exogenous variables move in steps, each steady state found from the last. */

import type { ModelPoint } from '../model/point.js';
import { continuation } from '../numeric/roots/continuation.js';
import { clamp } from '../numeric/vectors.js';
import type { SteadyStateMethod } from './settings.js';

/** One value on its way from `first` to `last`. */
export interface HomotopyMove {
  readonly part: 'parameters' | 'shocks';
  readonly index: number;
  readonly first: number;
  readonly last: number;
}

/** `homotopy_mode` 1, 2 and 3: all values together, one after another, or together in strides that adapt. */
export type HomotopyMode = 'together' | 'in-turn' | 'adaptive';

const SMALLEST_STRIDE = 1e-8;

/** Leaves the point as far along as a steady state was found. Returns that share, or nothing if even the start has none. */
export function moveSteadyState(
  solver: SteadyStateMethod,
  point: ModelPoint,
  moves: readonly HomotopyMove[],
  { mode, steps }: { mode: HomotopyMode; steps: number },
): number | undefined {
  const solveAt = (t: number): boolean => {
    const before = point.values.slice();
    moves.forEach(({ part, index, first, last }, k) => {
      const share = mode === 'in-turn' ? clamp(t * moves.length - k, 0, 1) : t;
      point[part][index] = share === 1 ? last : first + share * (last - first);
    });
    if (!solver.solve(point)) return true;
    point.values.set(before);
    return false;
  };
  if (!solveAt(0)) return undefined;
  if (mode === 'adaptive')
    return continuation(solveAt, {
      firstStride: 1,
      smallestStride: SMALLEST_STRIDE,
      successesToDouble: 1,
      mostAttempts: steps,
    });
  const stride = 1 / (mode === 'in-turn' ? steps * moves.length : steps);
  return continuation(solveAt, { firstStride: stride, smallestStride: stride, successesToDouble: 0 });
}
