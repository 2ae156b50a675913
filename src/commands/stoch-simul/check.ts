import { eigenvalueColumn } from '../../dynare/fields/dr.js';
import { explainRoots } from '../../explain/blanchard-kahn.js';
import { infoOf, rootCount, solutionError } from '../../explain/solution.js';
import { EMPTY } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { defineCommand } from '../core/command.js';
import { flag, number } from '../core/options.js';
import type { Session } from '../core/session.js';
import { firstOrderOptions, solutionSettings, solveAt } from '../core/solve.js';
import { SOLVER_OPTIONS, requireSteadyState } from '../steady-state/find.js';

export interface Stability {
  readonly eigenvalues: Value;
  /** Whether there is exactly one stable solution. */
  readonly determinate: boolean;
  readonly info: Value;
}

/** Shows the eigenvalues and the verdict of Blanchard and Kahn. A verdict against the model is no error. */
export function checkStability(session: Session): Stability {
  const { model, options } = session;
  const point = requireSteadyState(session);
  const settings = firstOrderOptions(session);
  const { failure, roots } = solveAt(session, point, { ...solutionSettings(session), loglinear: false });
  if (failure === 'singular' && model.timing.states.length === 0) {
    // As in Dynare, a file may go on to a perfect-foresight path, which needs no decision rule.
    const unsolved = { failure, point, roots };
    session.warn(solutionError(model, unsolved).message);
    const eigenvalues = roots ? eigenvalueColumn(roots) : EMPTY;
    return { eigenvalues, determinate: false, info: infoOf(model, unsolved, settings.stabilityBound) };
  }
  if (failure && (!roots || (failure !== 'explosive' && failure !== 'indeterminate')))
    throw solutionError(model, { failure, point, roots });
  const { re, im, explosiveCount } = roots!;
  if (!options.flag('noprint')) {
    const count = rootCount(model, explosiveCount);
    session.showTable({
      title: 'EIGENVALUES:',
      columns: ['Modulus', 'Real', 'Imaginary'],
      rows: Array.from(re, (real, k) => ({ label: '', cells: [Math.hypot(real, im[k]), real, im[k]] })),
      format: '%.4g',
      note:
        model.policy?.regime === 'discretion'
          ? '\nThese are the roots of the equilibrium under discretion.'
          : `\nT${count.slice(1)}.\nThe rank condition ${failure ? "ISN'T verified!" : 'is verified.'}`,
    });
    if (failure)
      session.showText(
        explainRoots(model, point, roots!)
          .map((note) => `  note: ${note}\n`)
          .join(''),
      );
  }
  return {
    eigenvalues: eigenvalueColumn(roots!),
    determinate: !failure,
    info: failure ? infoOf(model, { failure, point, roots }, settings.stabilityBound) : 0,
  };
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
  run: (_statement, session) => session.oo.set('dr.eigval', checkStability(session).eigenvalues),
});
