/** Perfect foresight with surprises: in each period that brings news, the rest of the path is solved anew. */
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { steadyStateError } from '../../explain/steady-state.js';
import type { ModelPoint } from '../../model/point.js';
import { type Paths, constantPaths, periodCount, windowOf } from '../../solve/perfect-foresight/paths.js';
import type { PathOutcome } from '../../solve/perfect-foresight/solver.js';
import type { Session } from '../core/session.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { Expectations } from './expectations.js';
import { pathSolver, reportOutcome, storeOutcome } from './solve.js';
import { readPaths, storeExogenous } from '../../dynare/fields/paths.js';

export interface SurpriseOptions {
  /** Whether agents always look T periods ahead, so that the path grows beyond period T. */
  readonly constantLength: boolean;
  /** Whether each new path starts from its terminal steady state, rather than from the old path. */
  readonly guessTerminal: boolean;
}

export function solveWithExpectationErrors(session: Session, options: SurpriseOptions): PathOutcome {
  const planned = readPaths(session);
  const periods = periodCount(planned);
  const expectations = Expectations.stored(session, periods);
  const news = Array.from({ length: periods }, (_, t) => t + 1).filter((period) => expectations.hasNews(period));
  const point = presentPoint(session);
  const paths = constantPaths(
    point.current,
    point.shocks,
    periods + (options.constantLength ? Math.max(...news) - 1 : 0),
  );
  paths.endogenous.setBlock(0, 0, planned.endogenous);
  paths.exogenous.setBlock(0, 0, planned.exogenous);

  let total: PathOutcome | undefined;
  let period = 1;
  for (period of news) {
    moveSteadyState(session, point, expectations.terminal.column(period - 1));
    const rest = windowOf(paths, period, options.constantLength ? periods : periods + 1 - period);
    const guessFrom = options.guessTerminal ? 1 : periods + 2 - period;
    expect(rest, expectations, period, point, guessFrom);
    const outcome = pathSolver(session, point).solve(rest);
    const iterations = outcome.iterations + (total?.iterations ?? 0);
    const residual = Math.max(outcome.residual, total?.residual ?? 0);
    const undetermined = outcome.undetermined ?? total?.undetermined;
    total = { ...outcome, iterations, residual, undetermined, period: outcome.period + period - 1 };
    if (outcome.status !== 'solved') break;
  }
  const outcome = total as PathOutcome;
  storeExogenous(session, paths);
  storeOutcome(session, paths, outcome);
  reportOutcome(session, outcome, ` for what is expected in period ${period}`);
  return outcome;
}

/** From the last terminal steady state to the one of the new terminal values. */
function moveSteadyState(session: Session, point: ModelPoint, terminal: Float64Array): void {
  point.current.set(point.steadyState);
  point.shocks.set(terminal);
  const failure = steadyStateSolver(session).solve(point);
  if (failure) throw steadyStateError(session.model, point, failure);
}

/** Writes the shocks expected in `period`, and the terminal steady state from the date `guessFrom` of `rest` on. */
function expect(rest: Paths, expectations: Expectations, period: number, point: ModelPoint, guessFrom: number): void {
  const expected = expectations.seenFrom(period);
  for (let t = 1; t <= periodCount(rest) + 1; t++) {
    const date = period + t - 1;
    rest.exogenous.column(t).set(date <= expected.cols ? expected.column(date - 1) : point.steadyShocks);
    if (t >= guessFrom) rest.endogenous.column(t).set(point.steadyState);
  }
}
