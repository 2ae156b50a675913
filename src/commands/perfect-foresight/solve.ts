/** The perfect-foresight solvers: from the paths in `oo_` to their solution. */
import { InputError } from '../../diagnostics/errors.js';
import { storedExpectations } from '../../dynare/fields/expectations.js';
import { readPaths, storeForesight, storeExogenous, storedDates } from '../../dynare/fields/paths.js';
import { failUnlessTested } from '../../dynare/workspace/failed-paths.js';
import { presentPoint, requireEquations, storeSteadyState } from '../../dynare/workspace/model-values.js';
import { warnIfInaccurate } from '../../explain/accuracy.js';
import { optionOf } from '../../explain/finding.js';
import { pathError, warnIfUndetermined } from '../../explain/foresight.js';
import { steadyStateError } from '../../explain/steady-state.js';
import type { Matrix } from '../../linalg/matrix.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import { equationLabel, firstNonlinearEquation } from '../../model/checks.js';
import type { ModelPoint } from '../../model/point.js';
import { followExpectations } from '../../pipeline/expectation-errors.js';
import { pathFigure, pathSummary } from '../../report/results/paths.js';
import { dynamicEquations, linearisedEquations } from '../../solve/perfect-foresight/equations.js';
import { periodCount } from '../../solve/perfect-foresight/paths.js';
import {
  foresightSolution,
  replaceTerminalCondition,
  type ForesightSolution,
} from '../../solve/perfect-foresight/solution.js';
import { type PathOptions, PathSolver } from '../../solve/perfect-foresight/solver.js';
import { firstUnmetEquation } from '../../solve/steady-state/dynamic-residuals.js';
import type { Session } from '../core/session.js';
import { reviewBounds, reviewEnd, reviewStart } from '../explain/path-conditions.js';
import { warnOfStaleParameters } from '../explain/stale-parameters.js';
import { hasPlannerBounds } from '../policy/constraints.js';
import { refuseDiscretion } from '../policy/solvers.js';
import { requireSteadyState, steadyStateSolver } from '../steady-state/find.js';
import { pathOptions } from './options.js';

/** A solver under the present `options_`, for the parameters and steady state of `point`. */
export function pathSolver(session: Session, point: ModelPoint, overrides: Partial<PathOptions> = {}): PathSolver {
  const { model, options, runtime } = session;
  requireEquations(session);
  refuseDiscretion(model, 'a perfect-foresight path');
  const settings = { ...pathOptions(session), ...overrides };
  warnOfStaleParameters(session, { command: 'perfect foresight', isStochastic: false });
  reviewBounds(session, settings.conditions, point);
  // A path without the bounds may be the guess for one with them.
  const ignoresBounds =
    settings.conditions.length === 0 && !session.file.statements.some((each) => optionOf(each, 'lmmcp'));
  if (ignoresBounds && hasPlannerBounds(session))
    runtime.warn('ramsey_constraints has no effect without the option lmmcp', 'ramsey-constraints');
  if (ignoresBounds && model.dynamic.equations.some(({ tags }) => tags.has('mcp')))
    runtime.warn('the mcp tags have no effect without the option lmmcp', 'mcp');
  if (!options.flag('linear_approximation')) {
    if (model.linear && firstNonlinearEquation(model) !== undefined)
      runtime.warn('the path solves the nonlinear equations as written, in spite of model(linear)', 'not-linear');
    return new PathSolver(dynamicEquations(model, point), settings);
  }
  const residuals = model.dynamic.residualsAt(point.values);
  const worst = firstUnmetEquation(model, point, Math.max(settings.tolerance, 1e-5));
  if (worst < 0) return new PathSolver(linearisedEquations(model, point), settings);
  throw new InputError(
    `linear_approximation needs a steady state, but ${equationLabel(model.dynamic.equations, worst)} ` +
      `has a residual of ${formatNumber('%g', residuals[worst])} at oo_.steady_state`,
    { hint: 'put steady after the last initval or endval block' },
  );
}

function keep(session: Session, solution: ForesightSolution): void {
  if (solution.outcome.status === 'solved') warnIfUndetermined(session, session.model, solution.outcome);
  warnIfInaccurate(session, 'perfect-foresight path', solution.outcome.accuracy);
  session.publish('perfectForesight', solution);
  storeForesight(session, solution);
}

/** Solves the paths in `oo_`, and publishes and stores the outcome. Prints nothing, and does not throw for a failure. */
export function solveStoredPaths(session: Session): ForesightSolution {
  const paths = readPaths(session);
  if (session.options.flag('simul.endval_steady')) {
    const terminal = requireSteadyState(session);
    storeSteadyState(session, terminal);
    replaceTerminalCondition(paths, terminal.current);
  }
  reviewStart(session, paths);
  const solution = foresightSolution(paths, pathSolver(session, presentPoint(session)).solve(paths));
  if (solution.outcome.status === 'solved') reviewEnd(session, paths);
  keep(session, solution);
  return solution;
}

/** The same under the expectations in `oo_.pfwee`. */
export function solveStoredExpectations(session: Session): ForesightSolution {
  const { model, options } = session;
  const planned = readPaths(session);
  reviewStart(session, planned);
  const solution = followExpectations(planned, storedExpectations(session, periodCount(planned)), {
    start: presentPoint(session),
    steadyState: steadyStateSolver(session),
    solverAt: (terminal) => pathSolver(session, terminal),
    constantLength: options.flag('pfwee.constant_simulation_length'),
    guessTerminal: options.flag('pfwee.terminal_steady_state_as_guess_value'),
  });
  if ('failure' in solution) throw steadyStateError(model, solution.point, solution.failure);
  storeExogenous(session, solution.paths);
  keep(session, solution);
  return solution;
}

/** Prints a success. A failure is an error, unless the script tests for it. */
export function reportOutcome(session: Session, { outcome, lastNews }: ForesightSolution): void {
  const { model, options, runtime } = session;
  if (outcome.status !== 'solved') {
    const context = lastNews === undefined ? '' : ` for what is expected in period ${lastNews}`;
    failUnlessTested(runtime, pathError(model, presentPoint(session), outcome, context));
  } else if (!options.flag('noprint') && options.number('verbosity', 1) > 0) runtime.print(pathSummary(outcome));
}

/** The first column of `path` is period `first`. `rplot` draws the variables that this leaves out. */
export function showPaths(session: Session, title: string, path: Matrix, first = storedDates(session, 0).first): void {
  const { model, options } = session;
  if (options.flag('noprint') || options.flag('nograph')) return;
  const figure = pathFigure(model, title, path, first);
  if (figure) session.showFigure(() => figure);
}
