/** The work of occbin_solver. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import { warnIfInaccurate } from '../../explain/accuracy.js';
import { bindingError } from '../../explain/binding-constraints.js';
import { describeCycle, searchError } from '../../explain/regimes.js';
import type { Regimes } from '../../model/occbin/regimes.js';
import { effectiveOrder, extendSolution } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { simulatePiecewise, type Outlook, type PiecewiseSimulation } from '../../solve/occbin/simulate.js';
import type { Session } from '../core/session.js';
import { requireSolution, storeSolution } from '../core/solve.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { experimentOf } from './options.js';

export function requireRegimes({ model }: Session, caller: string): Regimes {
  if (model.regimes) return model.regimes;
  throw new InputError(`${caller} needs an occbin_constraints block`);
}

/** Sets `oo_.dr`, and publishes the simulation. */
export function solveOccbin(session: Session): PiecewiseSimulation {
  const regimes = requireRegimes(session, 'occbin_solver');
  const { constraints } = regimes;
  const experiment = experimentOf(session);
  reviewPerturbation(session, 'occbin_solver');
  const { point, rule } = referenceSolution(session);
  const paths = simulatePiecewise({ model: session.model, constraints, point, rule }, experiment);
  if (paths.failure) throw bindingError(session.model, point) ?? searchError(regimes, paths.failure, paths.period);
  paths.outlooks.forEach((outlook, period) => reviewOutlook(session, regimes, outlook, period));
  warnIfInaccurate(session, 'piecewise-linear path', paths.accuracy);
  const simulation = { ...paths, constraints, point };
  session.publish('occbin', simulation);
  return simulation;
}

/** Only the linear terms are used, but Dynare leaves in `oo_.dr` a rule of the order that `options_` holds. */
function referenceSolution(session: Session): ModelSolution {
  const { model, options, M } = session;
  if (options.flag('loglinear')) throw new UnsupportedError('occbin_solver under loglinear is not supported');
  if (model.policy?.regime === 'discretion')
    throw new UnsupportedError('occbin_solver under discretion is not supported');
  if (M.number('exo_det_length', 0) > 0)
    throw new UnsupportedError('occbin_solver under a path for a varexo_det variable is not supported');
  const solution = requireSolution(session);
  const order = effectiveOrder(model, options.number('order'));
  const extended =
    order === 1 ? solution : extendSolution(session.model, solution, order, finiteShockCovariance(session));
  storeSolution(session, extended.failure ? solution : extended);
  return solution;
}

function reviewOutlook({ runtime }: Session, { constraints, faults }: Regimes, outlook: Outlook, period: number): void {
  for (const [regime, fault] of faults) {
    const at = outlook.regimes.indexOf(regime);
    if (at >= 0) throw new InputError(`${fault}, which is the regime of period ${period + at + 1}`);
  }
  if (outlook.cycle)
    runtime.warn(
      `${describeCycle(constraints, outlook.cycle, period)}\nthe one that breaks the conditions least is taken`,
    );
}
