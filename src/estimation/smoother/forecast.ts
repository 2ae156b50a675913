import { simulateDeviations } from '../../analysis/simulation.js';
import { Matrix } from '../../linalg/matrix.js';
import { inLevels } from './levels.js';
import type { SmootherResult } from './result.js';

/** The periods after the sample, constants and trends included, under the given shocks or none. */
export function forecastAfter(result: SmootherResult, horizon: number, shocks?: Matrix): Matrix {
  const { space, deviations } = result;
  const path = simulateDeviations(
    space,
    deviations.column(deviations.cols - 1),
    shocks ?? new Matrix(space.d.cols, horizon),
  );
  return inLevels(result, path, deviations.cols);
}
