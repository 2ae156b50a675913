// The extended path (Fair and Taylor 1983): in each period agents see that period's shocks, expect no more, and act on
// the first period of the perfect-foresight path back to the steady state.
import { Matrix } from '../../linalg/matrix.js';
import type { ModelPoint } from '../../model/point.js';
import { type Accuracy, worseOf } from '../accuracy.js';
import { constantPaths } from './paths.js';
import type { PathOutcome, PathSolver } from './solver.js';

export interface ExtendedPathSetup {
  readonly rest: Pick<ModelPoint, 'steadyState' | 'steadyShocks'>;
  readonly initial: Float64Array;
  /** A column for each period. */
  readonly shocks: Matrix;
  /** How many periods agents look ahead, the present one included. */
  readonly horizon: number;
}

export interface ExtendedPath {
  /** The initial condition, then a column for each period. */
  readonly path: Matrix;
  /** All exogenous variables, with a column for each period. */
  readonly shocks: Matrix;
  /** The variables that the equations leave open, if the path is one of many. */
  readonly undetermined?: readonly number[];
  /** The worst of any period. */
  readonly accuracy?: Accuracy;
}

/** A failure names the period that it stopped in. */
export function extendedPath(
  solver: PathSolver,
  { rest, initial, shocks, horizon }: ExtendedPathSetup,
): ExtendedPath | { period: number; failure: PathOutcome } {
  const path = new Matrix(initial.length, shocks.cols + 1);
  const plan = constantPaths(rest.steadyState, rest.steadyShocks, horizon);
  path.column(0).set(initial);
  plan.endogenous.column(0).set(initial);
  let undetermined: readonly number[] | undefined;
  let accuracy: Accuracy | undefined;
  for (let period = 1; period <= shocks.cols; period++) {
    plan.exogenous.column(1).set(shocks.column(period - 1));
    const outcome = solver.solve(plan);
    if (outcome.status !== 'solved') return { period, failure: outcome };
    undetermined ??= outcome.undetermined;
    accuracy = worseOf(accuracy, outcome.accuracy);
    path.column(period).set(plan.endogenous.column(1));
    // What is left of this plan is the next initial condition and guess.
    plan.endogenous.data.copyWithin(0, initial.length);
  }
  return { path, shocks, undetermined, accuracy };
}
