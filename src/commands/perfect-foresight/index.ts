import { exportVariables, storedPart } from '../../dynare/fields/paths.js';
import { toText } from '../../matlab/convert.js';
import { type Command, type GivenOptions, defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { Session } from '../core/session.js';
import { loadInitialSeries } from '../setup/value-files.js';
import { setUpExpectations } from './expectations.js';
import { extendedPathCommand } from './extended-path.js';
import { SETUP_OPTIONS, SOLVER_OPTIONS } from './options.js';
import { setUpPaths } from './setup.js';
import { showPaths, reportOutcome, solveStoredPaths, solveStoredExpectations } from './solve.js';

function setUp(session: Session, given: GivenOptions): void {
  if (given.has('datafile')) loadInitialSeries(session, given);
  setUpPaths(session);
}

function solve(session: Session): void {
  const solution = solveStoredPaths(session);
  exportVariables(session, solution.paths);
  reportOutcome(session, solution);
  if (solution.outcome.status === 'solved')
    showPaths(session, 'Perfect-foresight paths', storedPart(session, solution.paths));
}

const setup = defineCommand({
  keyword: 'perfect_foresight_setup',
  kind: 'command',
  options: SETUP_OPTIONS,
  run: (_statement, session, given) => setUp(session, given),
});

const solver = defineCommand({
  keyword: 'perfect_foresight_solver',
  kind: 'command',
  options: SOLVER_OPTIONS,
  run: (_statement, session) => solve(session),
});

const simul = defineCommand({
  keyword: 'simul',
  kind: 'command',
  options: { ...SETUP_OPTIONS, ...SOLVER_OPTIONS },
  run(_statement, session, given) {
    setUp(session, given);
    solve(session);
  },
});

const expectationErrorsSetup = defineCommand({
  keyword: 'perfect_foresight_with_expectation_errors_setup',
  kind: 'command',
  options: SETUP_OPTIONS,
  run(_statement, session, given) {
    const file = given.get('datafile');
    setUpExpectations(session, file === undefined ? undefined : toText(file));
  },
});

const expectationErrorsSolver = defineCommand({
  keyword: 'perfect_foresight_with_expectation_errors_solver',
  kind: 'command',
  options: {
    ...SOLVER_OPTIONS,
    constant_simulation_length: flag('pfwee.constant_simulation_length'),
    terminal_steady_state_as_guess_value: flag('pfwee.terminal_steady_state_as_guess_value'),
  },
  run(_statement, session) {
    const solution = solveStoredExpectations(session);
    reportOutcome(session, solution);
    exportVariables(session, solution.paths);
    if (solution.outcome.status === 'solved')
      showPaths(session, 'Paths with expectation errors', storedPart(session, solution.paths));
  },
});

export const PERFECT_FORESIGHT_COMMANDS: readonly Command[] = [
  setup,
  solver,
  simul,
  expectationErrorsSetup,
  expectationErrorsSolver,
  extendedPathCommand,
];
