import type { ModelPoint } from '../model/point.js';
import type { Roots } from '../solve/first-order/solution.js';
import { solveAround } from './pipeline.js';
import type { SolutionSettings } from './settings.js';
import type { SolutionFailure } from './solution.js';

/** The verdict of Blanchard and Kahn (1980) at a steady state. */
export interface Stability {
  readonly point: ModelPoint;
  readonly roots?: Roots;
  /** Why there is not exactly one stable solution. */
  readonly failure?: SolutionFailure;
}

/** The roots do not depend on `loglinear`, so they are found in levels, where no steady state is in the way. */
export function stabilityAt(settings: SolutionSettings, point: ModelPoint): Stability {
  const { failure, roots } = solveAround({ ...settings, loglinear: false }, point);
  return { point, roots, failure };
}
