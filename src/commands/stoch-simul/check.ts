import { eigenvalueColumn } from '../../dynare/fields/dr.js';
import { explainRoots } from '../../explain/blanchard-kahn.js';
import { rootCount, solutionError } from '../../explain/solution.js';
import { requireDiscount } from '../../explain/steady-state.js';
import { EMPTY } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { stabilityAt, type Stability } from '../../pipeline/stability.js';
import { eigenvalueTable } from '../../report/results/solution.js';
import type { Roots } from '../../solve/first-order/solution.js';
import { defineCommand } from '../core/command.js';
import { flag, number } from '../core/options.js';
import type { Session } from '../core/session.js';
import { solutionSettings } from '../core/solve.js';
import { warnOfStaleParameters } from '../explain/stale-parameters.js';
import { SOLVER_OPTIONS, requireSteadyState } from '../steady-state/find.js';

/** Shows the eigenvalues and the verdict of Blanchard and Kahn. A verdict against the model is no error. */
export function checkStability(session: Session): Stability {
  const { model, options } = session;
  warnOfStaleParameters(session, { command: 'check', isStochastic: false });
  const point = requireSteadyState(session);
  if (model.policy?.regime === 'discretion') requireDiscount(model.policy, point);
  const stability = stabilityAt(solutionSettings(session), point);
  const { failure, roots } = stability;
  const isVerdict = roots && (!failure || failure === 'explosive' || failure === 'indeterminate');
  if (failure && !isVerdict) {
    const error = solutionError(model, { failure, point, roots });
    if (failure !== 'singular' || model.timing.states.length > 0) throw error;
    // As in Dynare, a file may go on to a perfect-foresight path, which needs no decision rule.
    session.warn(error.message);
  }
  session.publish('stability', stability);
  if (isVerdict && !options.flag('noprint')) showVerdict(session, stability, roots);
  return stability;
}

function showVerdict(session: Session, { point, failure }: Stability, roots: Roots): void {
  const { model } = session;
  const verdict =
    model.policy?.regime === 'discretion'
      ? 'These are the roots of the equilibrium under discretion.'
      : `T${rootCount(model, roots.explosiveCount).slice(1)}.\nThe rank condition ${failure ? "ISN'T verified!" : 'is verified.'}`;
  session.showTable(eigenvalueTable(roots, verdict));
  if (failure)
    session.showText(
      explainRoots(model, point, roots)
        .map((note) => `  note: ${note}\n`)
        .join(''),
    );
}

/** As `oo_.dr.eigval` holds them. */
export function eigenvaluesOf({ roots }: Stability): Value {
  return roots ? eigenvalueColumn(roots) : EMPTY;
}

export const checkCommand = defineCommand({
  keyword: 'check',
  kind: 'command',
  options: {
    ...SOLVER_OPTIONS,
    qz_criterium: number(),
    qz_zero_threshold: number(),
    nocheck: flag('steadystate.nocheck'),
  },
  run: (_statement, session) => session.oo.set('dr.eigval', eigenvaluesOf(checkStability(session))),
});
