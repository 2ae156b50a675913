/** The steady state as every command needs it. */
import { UnsupportedError } from '../../diagnostics/errors.js';
import { presentPoint, requireEquations } from '../../dynare/workspace/model-values.js';
import { refuseScriptOptions } from '../../dynare/workspace/script-options.js';
import { warnIfInaccurate } from '../../explain/accuracy.js';
import { collapsedTrendWarning } from '../../explain/drift.js';
import { steadyStateError } from '../../explain/steady-state.js';
import type { ModelPoint } from '../../model/point.js';
import type { SteadyStateMethod } from '../../pipeline/settings.js';
import {
  SteadyStateSolver,
  type SteadyState,
  type SteadyStateFailure,
  type SteadyStateOptions,
  withAccuracy,
} from '../../solve/steady-state/solver.js';
import { isOneOfMany } from '../../solve/steady-state/uniqueness.js';
import { integer, noEffect, number, option, readNumber, type OptionTable } from '../core/options.js';
import type { Session } from '../core/session.js';
import { policySteadyState } from '../policy/solvers.js';
import { complementarityRoutine } from './complementarity.js';
import { steadyStateFlag, steadyStateRoutine } from './file.js';

/** A file's `maxit` is meant for Dynare's solver. Ours may need more steps from the same start, so it gets at least these. */
const LEAST_ITERATIONS = 500;

/** The options of the steady-state solver that several commands take. */
export const SOLVER_OPTIONS: OptionTable = {
  solve_algo: option(readNumber),
  tolf: number('solve_tolf'),
  tolx: number('solve_tolx'),
  maxit: integer('steady.maxit'),
  markowitz: noEffect('the linear solver chooses its own pivots'),
};

/** A solver under the present `options_`. */
export function steadyStateSolver(session: Session, overrides: Partial<SteadyStateOptions> = {}): SteadyStateMethod {
  const { options } = session;
  requireEquations(session);
  refuseScriptOptions(session, 'steadyState');
  if (session.state(steadyStateFlag) > 0 && options.number('steadystate_flag', 1) === 0)
    throw new UnsupportedError("turning off the file's own steady state by options_.steadystate_flag is not supported");
  const own = steadyStateRoutine(session);
  // At a bound an equation need not hold, so this routine checks its own result.
  const bounded =
    own || session.model.closedFormSteadyState || session.model.policy ? undefined : complementarityRoutine(session);
  const settings = {
    tolerance: options.number('solve_tolf'),
    maxIterations: Math.max(LEAST_ITERATIONS, options.number('steady.maxit')),
    checkTolerance:
      bounded || options.flag('steadystate.nocheck')
        ? Infinity
        : Math.max(options.number('dynatol.f'), options.number('solve_tolf')),
    patient: true,
    routine: own ?? bounded,
    ...overrides,
  };
  const { model } = session;
  return model.policy ? policySteadyState(session, model.policy, settings) : new SteadyStateSolver(model, settings);
}

/** The steady state from the present values. Stores nothing. */
export function findSteadyState(session: Session): { point: SteadyState; failure?: SteadyStateFailure } {
  const solver = steadyStateSolver(session);
  const point = presentPoint(session);
  const start = point.current.slice();
  const failure = solver.solve(point);
  if (failure) return { point, failure };
  warnIfNotUnique(session, start, point);
  warnIfTrendCollapsed(session, start, point);
  return { point: reviewSteadyState(session, solver, point) };
}

/** The point that `solver` has just found, with its evidence. Warns if that is weak. */
export function reviewSteadyState(session: Session, solver: SteadyStateMethod, point: ModelPoint): SteadyState {
  warnIfInaccurate(session, 'steady state', solver.accuracy);
  return withAccuracy(point, solver.accuracy);
}

/** As `findSteadyState`, but a failure is an error. */
export function requireSteadyState(session: Session): SteadyState {
  const { point, failure } = findSteadyState(session);
  if (failure) throw steadyStateError(session.model, point, failure);
  return point;
}

const createRecord = (): { examined: boolean } => ({ examined: false });

/** Examines the first steady state that had to be searched for from `start`. */
function warnIfNotUnique(session: Session, start: Float64Array, point: ModelPoint): void {
  const { model, runtime } = session;
  const record = session.state(createRecord);
  if (record.examined || session.state(steadyStateFlag) > 0 || model.linear || model.policy) return;
  const isOpen = isOneOfMany(model, start, point);
  record.examined = isOpen !== undefined;
  if (!isOpen) return;
  runtime.warn(
    'the steady state is one of many, so it and the dynamics around it depend on initval and may not be those that ' +
      'Dynare finds; model_diagnostics names the variables that are left open',
  );
}

/** In a linear model zero is the steady state that is meant, and so is a zero that the file itself gives. */
function warnIfTrendCollapsed(session: Session, start: Float64Array, point: ModelPoint): void {
  const { model } = session;
  if (session.state(steadyStateFlag) > 0 || model.linear || model.policy) return;
  const warning = collapsedTrendWarning(model, start, point);
  if (warning) session.warn(warning, 'collapsed-trend');
}
