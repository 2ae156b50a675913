import { presentPoint, requireEquations } from '../../dynare/workspace/model-values.js';
import { columnVector } from '../../matlab/convert.js';
import { residualTable } from '../../report/results/steady-state.js';
import { defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { ResultTypes } from '../core/results.js';
import type { Session } from '../core/session.js';
import { findSteadyStateFile } from './file.js';
import { steadyStateSolver } from './find.js';

/** The residuals of the static model at the present values, or at those of the user's closed form or file. */
export function staticResiduals(session: Session): ResultTypes['residuals'] {
  const { model, M } = session;
  requireEquations(session);
  const point = presentPoint(session);
  if (model.closedFormSteadyState || findSteadyStateFile(session)) {
    steadyStateSolver(session, { checkTolerance: Infinity }).solve(point);
    M.set('params', columnVector(point.parameters));
  }
  model.setAuxiliary(point.values);
  const result = { point, residuals: model.static.residualsAt(point.values) };
  session.publish('residuals', result);
  return result;
}

export function showResiduals(session: Session, onlyNonzero = false): void {
  session.showTable(residualTable(session.model, staticResiduals(session).point, onlyNonzero));
}

export const resid = defineCommand({
  keyword: 'resid',
  kind: 'command',
  // Dynare 4 files write resid(1), whose argument never mattered.
  takesValues: true,
  options: { non_zero: flag(null) },
  run: (_statement, session, given) => showResiduals(session, given.get('non_zero') === true),
});
