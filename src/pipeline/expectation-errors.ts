/** Perfect foresight with surprises: in each period that brings news, the rest of the path is solved anew. */
import type { ModelPoint } from '../model/point.js';
import { worseOf } from '../solve/accuracy.js';
import type { Expectations } from '../solve/perfect-foresight/expectations.js';
import { type Paths, constantPaths, periodCount, windowOf } from '../solve/perfect-foresight/paths.js';
import { foresightSolution, type ForesightSolution } from '../solve/perfect-foresight/solution.js';
import type { PathOutcome, PathSolver } from '../solve/perfect-foresight/solver.js';
import type { SteadyStateFailure } from '../solve/steady-state/solver.js';
import type { SteadyStateMethod } from './settings.js';

export interface ExpectationErrorSettings {
  /** Where the search for the first terminal steady state starts. */
  readonly start: ModelPoint;
  readonly steadyState: SteadyStateMethod;
  /** A solver for the paths that end at this steady state. */
  solverAt(terminal: ModelPoint): PathSolver;
  /** Whether agents always look T periods ahead, so that the path grows beyond period T. */
  readonly constantLength: boolean;
  /** Whether each new path starts from its terminal steady state, rather than from the old path. */
  readonly guessTerminal: boolean;
}

/** `planned` holds the initial condition and the first guess. A failure is that of a terminal steady state. */
export function followExpectations(
  planned: Paths,
  expectations: Expectations,
  settings: ExpectationErrorSettings,
): ForesightSolution | { readonly failure: SteadyStateFailure; readonly point: ModelPoint } {
  const { constantLength, guessTerminal } = settings;
  const periods = periodCount(planned);
  const news = Array.from({ length: periods }, (_, t) => t + 1).filter((period) => expectations.hasNews(period));
  const point = settings.start.clone();
  const paths = constantPaths(point.current, point.shocks, periods + (constantLength ? Math.max(...news) - 1 : 0));
  paths.endogenous.setBlock(0, 0, planned.endogenous);
  paths.exogenous.setBlock(0, 0, planned.exogenous);

  let total: PathOutcome | undefined;
  let period = 1;
  for (period of news) {
    // Each terminal steady state is searched for from the one before.
    point.current.set(point.steadyState);
    point.shocks.set(expectations.terminal.column(period - 1));
    const failure = settings.steadyState.solve(point);
    if (failure) return { failure, point };

    const rest = windowOf(paths, period, constantLength ? periods : periods + 1 - period);
    expect(rest, expectations, period, point, guessTerminal ? 1 : periods + 2 - period);
    const outcome = settings.solverAt(point).solve(rest);
    const iterations = outcome.iterations + (total?.iterations ?? 0);
    const residual = Math.max(outcome.residual, total?.residual ?? 0);
    const undetermined = outcome.undetermined ?? total?.undetermined;
    const accuracy = outcome.accuracy && worseOf(outcome.accuracy, total?.accuracy);
    total = { ...outcome, iterations, residual, undetermined, accuracy, period: outcome.period + period - 1 };
    if (outcome.status !== 'solved') break;
  }
  return { ...foresightSolution(paths, total as PathOutcome), lastNews: period };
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
