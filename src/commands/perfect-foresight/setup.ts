/** From initval, endval, histval, initval_file and the shocks blocks to the paths that the solver starts from. */
import { InputError } from '../../diagnostics/errors.js';
import { periodsOf, storeEndogenous, storeExogenous } from '../../dynare/fields/paths.js';
import { plannedShocks } from '../../dynare/fields/planned-shocks.js';
import { beforeEndval, shockEnds } from '../../dynare/workspace/before-endval.js';
import {
  presentPoint,
  requireEquations,
  storeSteadyState,
  storedHistory,
} from '../../dynare/workspace/model-values.js';
import { steadyStateError } from '../../explain/steady-state.js';
import { checkedCount } from '../../matlab/convert.js';
import { constantPaths, type Paths } from '../../solve/perfect-foresight/paths.js';
import { type PlannedShock, applyShock, shockName } from '../../solve/perfect-foresight/planned-shocks.js';
import type { Session } from '../core/session.js';
import { fillFromSeries } from '../setup/value-files.js';
import { findSteadyStateFile } from '../steady-state/file.js';
import { findSteadyState } from '../steady-state/find.js';

export function setUpPaths(session: Session): void {
  if (session.M.has('learnt_shocks') || session.M.has('learnt_endval')) {
    throw new InputError('perfect foresight has no place for what is learnt after period 1', {
      hint: 'learnt_in goes with perfect_foresight_with_expectation_errors_setup and its solver',
    });
  }
  const paths = plannedPaths(session);
  storeEndogenous(session, paths);
  storeExogenous(session, paths);
}

/** The conditions, the guess and the shocks that are known in period 1. */
export function plannedPaths(session: Session): Paths {
  const { model, options } = session;
  requireEquations(session);
  const periods = periodsOf(session);
  checkedCount([Math.max(model.variableCount, model.shockCount), periods + 2]);
  if (model.closedFormSteadyState || findSteadyStateFile(session)) takeClosedForm(session);
  const { current, shocks } = presentPoint(session);
  const paths = constantPaths(current, shocks, periods);
  const ends = shockEnds(session);
  if (options.flag('initval_file')) {
    fillFromSeries(session, paths);
  } else {
    paths.endogenous.column(0).set(beforeEndval(session, 'steady_state', model.variableCount) ?? current);
    paths.exogenous.column(0).set(ends.initial);
  }
  const history = (field: string, rows: number): ArrayLike<number> => storedHistory(session, field, rows) ?? [];
  paths.endogenous.column(0).set(history('endo_histval', model.variableCount));
  paths.exogenous.column(0).set(history('exo_histval', model.exogenous.length));
  paths.exogenous.column(0).set(history('exo_det_histval', model.deterministic.length), model.exogenous.length);
  for (const shock of plannedShocks(session, 'det_shocks')) {
    applyShock(model, shock, paths.exogenous, ends);
    if (shock.periods.includes(0)) warnOfPastShock(session, shock);
  }
  return paths;
}

/** The equations read a shock's past from an auxiliary variable, which a shocks block does not set. */
function warnOfPastShock({ model, runtime }: Session, shock: PlannedShock): void {
  const message = `the shock to ${shockName(model, shock)} in period 0 has no effect, as in Dynare 5; histval sets its past values`;
  runtime.warn(message, message);
}

/**
 * As in Dynare, a closed form gives the terminal condition even where the file has no `steady`, and changes no
 * parameter that has a value.
 */
function takeClosedForm(session: Session): void {
  const { model, M, runtime } = session;
  const { point, failure } = findSteadyState(session);
  if (failure) {
    const error = steadyStateError(model, point, failure);
    if (failure === 'not-finite' || failure === 'routine-failed') throw error;
    runtime.warn(`the path will not end at rest: ${error.message}`, 'terminal-condition');
  }
  M.vector('params', model.parameterCount).forEach((value, k) => {
    if (!Number.isNaN(value)) point.parameters[k] = value;
  });
  storeSteadyState(session, point);
}
