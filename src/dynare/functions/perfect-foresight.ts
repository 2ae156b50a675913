/** The perfect-foresight commands as MATLAB functions, in the signatures of Dynare 4, 5 and 6. */
import { sessionOf, type Session } from '../../commands/core/session.js';
import { runExtendedPath } from '../../commands/perfect-foresight/extended-path.js';
import { plannedPaths, setUpPaths } from '../../commands/perfect-foresight/setup.js';
import { reportOutcome, solveStoredPaths } from '../../commands/perfect-foresight/solve.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { pathError } from '../../explain/foresight.js';
import { family, given, type Signature } from '../../matlab/builtins/signature.js';
import { EMPTY, fieldAt, toMatrix, toNumber, toVector, withField } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import {
  exportVariables,
  periodsOf,
  simulatedSeries,
  storeEndogenous,
  storeExogenous,
  storedDates,
  storedPart,
} from '../fields/paths.js';
import { presentPoint } from '../workspace/model-values.js';
import { presentStructs, withStructs } from '../workspace/passed-structs.js';
import { planForecast } from './plan-forecast.js';
import { PLAN_FUNCTIONS } from './plan.js';

/** `name()` works on the globals; `oo_ = name(M_, options_, oo_)` on what it is given. */
function onStructs(name: string, action: (session: Session, onGlobals: boolean) => Value | void): Signature {
  const builtin: Builtin = (args, _count, runtime) => {
    const session = sessionOf(runtime, name);
    if (args.length === 0) return void action(session, true);
    if (args.length < 3) throw new InputError(`${name} must be called with M_, options_ and oo_, or with nothing`);
    const [M, options, oo] = args;
    const after = withStructs(session, name, { M, options, oo }, () => action(session, false));
    return after.result === undefined ? after.oo : [after.oo, after.result];
  };
  return [0, 3, builtin];
}

function solve(session: Session, onGlobals: boolean): Value | undefined {
  const solution = solveStoredPaths(session);
  if (onGlobals) exportVariables(session, solution.paths);
  reportOutcome(session, solution);
  return onGlobals ? undefined : simulatedSeries(session, storedPart(session, solution.paths));
}

/** Dynare 4's `simul(oo_.dr)` keeps the shocks that a script has written into `oo_.exo_simul`. */
const simul: Builtin = (args, _count, runtime) => {
  const session = sessionOf(runtime, 'simul');
  const { oo } = session;
  const written = oo.get('exo_simul') ?? EMPTY;
  setUpPaths(session);
  if (args.length === 1 && toMatrix(written).rows === storedDates(session, periodsOf(session)).count)
    oo.set('exo_simul', written);
  solve(session, true);
  return undefined;
};

/** Its caller gets the status, so a failure is a warning, and only the first. */
const solverCore: Builtin = (args, _count, runtime) => {
  const name = 'perfect_foresight_solver_core';
  const session = sessionOf(runtime, name);
  const run = (M: Value, options: Value, oo: Value): [oo: Value, success: Value, error: Value, iterations: Value] => {
    const after = withStructs(session, name, { M, options, oo }, () => {
      const { outcome } = solveStoredPaths(session);
      if (outcome.status !== 'solved')
        runtime.warn(pathError(session.model, presentPoint(session), outcome).message, name);
      return outcome;
    });
    return [after.oo, after.result.status === 'solved', after.result.residual, after.result.iterations];
  };
  if (args.length === 3) {
    const [oo, , error] = run(args[0], args[1], args[2]);
    return [oo, error];
  }
  if (args.length < 6) throw new InputError(`${name} must be called with M_, options_ and oo_, or as in Dynare 6`);
  if (args.length === 7 && given(args[4])) throw new UnsupportedError(`${name} with controlled paths is not supported`);
  const start = ['endo_simul', 'exo_simul', 'steady_state', 'exo_steady_state'].reduce(
    (oo, field, k) => withField(oo, [field], args[k]),
    presentStructs(session).oo,
  );
  const [oo, ...status] = run(args[args.length - 2], args[args.length - 1], start);
  return [fieldAt(oo, ['endo_simul']) ?? EMPTY, ...status];
};

/** `[series, oo_] = extended_path(initial, periods, shocks, options_, M_, oo_)`, or its first arguments alone. */
const extendedPath: Builtin = ([initial, count, shocks, ...structs], _count, runtime) => {
  const session = sessionOf(runtime, 'extended_path');
  const { variableCount, exogenous } = session.model;
  const periods = toNumber(count, 'the number of periods');
  const start = given(initial) ? toVector(initial, 'the initial conditions') : undefined;
  if (start && start.length !== variableCount)
    throw new InputError(`extended_path needs ${variableCount} initial conditions, not ${start.length}`);
  const table = given(shocks) ? toMatrix(shocks, 'the shocks') : undefined;
  if (table && (table.rows < periods || table.cols !== exogenous.length))
    throw new InputError(`extended_path needs ${periods}x${exogenous.length} shocks, not ${table.rows}x${table.cols}`);
  const run = (): Value => {
    const rows = table && Number.isInteger(periods) && periods > 0 ? table.block(0, 0, periods, table.cols) : undefined;
    return simulatedSeries(session, runExtendedPath(session, { periods, initial: start, shocks: rows }).path);
  };
  if (structs.length === 0) return run();
  const [options, M = EMPTY, oo = EMPTY] = structs;
  const after = withStructs(session, 'extended_path', { M, options, oo }, run);
  return [after.result, after.oo];
};

export const PERFECT_FORESIGHT_FUNCTIONS = family('Dynare: perfect foresight', {
  perfect_foresight_setup: onStructs('perfect_foresight_setup', setUpPaths),
  perfect_foresight_solver: onStructs('perfect_foresight_solver', solve),
  perfect_foresight_solver_core: [3, 7, solverCore],
  make_ex_: onStructs('make_ex_', (session) => storeExogenous(session, plannedPaths(session))),
  make_y_: onStructs('make_y_', (session) => storeEndogenous(session, plannedPaths(session))),
  simul: [0, 1, simul],
  extended_path: [2, 6, extendedPath],
  ...PLAN_FUNCTIONS,
  det_cond_forecast: [1, 3, planForecast],
});
