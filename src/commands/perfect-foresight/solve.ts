/** perfect_foresight_solver: from the paths in `oo_` to their solution. */
import { InputError } from '../../diagnostics/errors.js';
import { presentPoint, requireEquations, storeSteadyState } from '../../dynare/workspace/model-values.js';
import { struct } from '../../matlab/convert.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import { equationLabel, firstNonlinearEquation } from '../../model/checks.js';
import type { ModelPoint } from '../../model/point.js';
import { dynamicEquations, linearisedEquations } from '../../solve/perfect-foresight/equations.js';
import { type Paths, periodCount, unknownsOf } from '../../solve/perfect-foresight/paths.js';
import { type PathOptions, type PathOutcome, PathSolver } from '../../solve/perfect-foresight/solver.js';
import type { Session } from '../core/session.js';
import { hasPlannerBounds } from '../policy/constraints.js';
import { refuseDiscretion } from '../policy/solvers.js';
import { requireSteadyState } from '../steady-state/find.js';
import { pathError, scriptTestsStatus, warnIfUndetermined } from './failure.js';
import { pathOptions } from './options.js';
import { readPaths, storeEndogenous } from '../../dynare/fields/paths.js';

/** A solver under the present `options_`, for the parameters and steady state of `point`. */
export function pathSolver(session: Session, point: ModelPoint, overrides: Partial<PathOptions> = {}): PathSolver {
  const { model, options, runtime } = session;
  requireEquations(session);
  refuseDiscretion(model, 'a perfect-foresight path');
  const settings = { ...pathOptions(session), ...overrides };
  if (settings.conditions.length === 0 && hasPlannerBounds(session))
    runtime.warn('ramsey_constraints has no effect without the option lmmcp', 'ramsey-constraints');
  if (settings.conditions.length === 0 && model.dynamic.equations.some(({ tags }) => tags.has('mcp')))
    runtime.warn('the mcp tags have no effect without the option lmmcp', 'mcp');
  if (!options.flag('linear_approximation')) {
    if (model.linear && firstNonlinearEquation(model) !== undefined)
      runtime.warn('the path solves the nonlinear equations as written, in spite of model(linear)', 'not-linear');
    return new PathSolver(dynamicEquations(model, point), settings);
  }
  const residuals = model.dynamic.residualsAt(point.values);
  const worst = residuals.findIndex((residual) => !(Math.abs(residual) <= Math.max(settings.tolerance, 1e-5)));
  if (worst < 0) return new PathSolver(linearisedEquations(model, point), settings);
  throw new InputError(
    `linear_approximation needs a steady state, but ${equationLabel(model.dynamic.equations, worst)} ` +
      `has a residual of ${formatNumber('%g', residuals[worst])} at oo_.steady_state`,
    { hint: 'put steady after the last initval or endval block' },
  );
}

/** Stores the paths, with NaN in every period if they are no solution, and `oo_.deterministic_simulation`. */
export function storeOutcome(session: Session, paths: Paths, outcome: PathOutcome): void {
  const status = outcome.status === 'solved';
  if (status) warnIfUndetermined(session, outcome);
  else unknownsOf(paths).fill(NaN);
  storeEndogenous(session, paths);
  const { residual: error, iterations } = outcome;
  session.oo.set('deterministic_simulation', struct({ status, error, iterations, periods: periodCount(paths) }));
}

/** Solves the paths in `oo_` and stores the outcome. Prints nothing, and does not throw for a failure. */
export function solveStoredPaths(session: Session): PathOutcome {
  const paths = readPaths(session);
  if (session.options.flag('simul.endval_steady')) endAtSteadyState(session, paths);
  const outcome = pathSolver(session, presentPoint(session)).solve(paths);
  storeOutcome(session, paths, outcome);
  return outcome;
}

/** The steady state becomes the terminal condition, and the guess wherever that was the old terminal condition. */
function endAtSteadyState(session: Session, paths: Paths): void {
  const point = requireSteadyState(session);
  storeSteadyState(session, point);
  const last = periodCount(paths) + 1;
  const old = paths.endogenous.column(last).slice();
  for (let t = 1; t <= last; t++) {
    const column = paths.endogenous.column(t);
    if (t === last || column.every((value, i) => value === old[i])) column.set(point.current);
  }
}

/** Prints a success. A failure is an error, or a warning if the script tests for it. */
export function reportOutcome(session: Session, outcome: PathOutcome, context?: string): void {
  const { options, runtime } = session;
  if (outcome.status !== 'solved') {
    const error = pathError(session, outcome, context);
    if (!scriptTestsStatus(session)) throw error;
    runtime.warn(`${error.message}\n  oo_.deterministic_simulation.status is false, and the paths are NaN`);
  } else if (!options.flag('noprint') && options.number('verbosity', 1) > 0) {
    const method = outcome.homotopyShare === undefined ? '' : ' with a homotopy';
    const residual = formatNumber('%.1e', outcome.residual);
    runtime.print(
      `\nPerfect foresight solution found.\n${outcome.iterations} iteration(s)${method}; largest residual ${residual}.\n`,
    );
  }
}
