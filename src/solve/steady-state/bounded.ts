import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { staticEquations } from '../perfect-foresight/equations.js';
import { constantPaths } from '../perfect-foresight/paths.js';
import { PathSolver, type PathOptions, type PathOutcome } from '../perfect-foresight/solver.js';

/** The static model with complementarity conditions, solved as a path of one period. Moves y(t) only on success. */
export function solveWithinBounds(model: Model, point: ModelPoint, options: Partial<PathOptions>): PathOutcome {
  model.setAuxiliary(point.values);
  point.holdStill();
  const paths = constantPaths(point.current, point.shocks, 1);
  const outcome = new PathSolver(staticEquations(model, point.clone()), options).solve(paths);
  if (outcome.status === 'solved') point.current.set(paths.endogenous.column(1));
  return outcome;
}
