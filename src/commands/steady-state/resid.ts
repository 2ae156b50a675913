import { presentPoint, requireEquations } from '../../dynare/workspace/model-values.js';
import { columnVector } from '../../matlab/convert.js';
import { defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { Session } from '../core/session.js';
import { findSteadyStateFile } from './file.js';
import { steadyStateSolver } from './find.js';

/** Smaller residuals are shown as 0. */
const ROUNDING = 1e-10;

/** The residuals of the static model at the present values, or at those of the user's closed form or file. */
export function staticResiduals(session: Session): Float64Array {
  const { model, M } = session;
  requireEquations(session);
  const point = presentPoint(session);
  if (model.closedFormSteadyState || findSteadyStateFile(session)) {
    steadyStateSolver(session, { checkTolerance: Infinity }).solve(point);
    M.set('params', columnVector(point.parameters));
  }
  model.setAuxiliary(point.values);
  return model.static.residualsAt(point.values);
}

export function showResiduals(session: Session, onlyNonzero = false): void {
  const residuals = staticResiduals(session).map((value) => (Math.abs(value) < ROUNDING ? 0 : value));
  const rows = session.model.static.equations.flatMap(({ tags, location }, row) => {
    if (!location || (onlyNonzero && residuals[row] === 0)) return [];
    const name = tags.get('name');
    return { label: `Equation number ${row + 1}${name ? `: ${name}` : ''}`, cells: [residuals[row]] };
  });
  session.showTable({ title: 'Residuals of the static equations:', columns: [], rows, format: '%g' });
}

export const resid = defineCommand({
  keyword: 'resid',
  kind: 'command',
  // Dynare 4 files write resid(1), whose argument never mattered.
  takesValues: true,
  options: { non_zero: flag(null) },
  run: (_statement, session, given) => showResiduals(session, given.get('non_zero') === true),
});
