/** What the planner inherits and sees in period 1, on which conditional welfare depends. */
import { InputError } from '../../diagnostics/errors.js';
import { shockEnds } from '../../dynare/workspace/before-endval.js';
import { storedHistory } from '../../dynare/workspace/model-values.js';
import { Matrix } from '../../linalg/matrix.js';
import type { ModelPoint } from '../../model/point.js';
import { applyShock } from '../../solve/perfect-foresight/planned-shocks.js';
import type { Session } from '../core/session.js';
import { plannedShocks } from '../setup/planned-shocks.js';

/** The states of period 0, then the shocks of period 1, as deviations from the steady state in `point`. */
export function firstPeriod(session: Session, point: ModelPoint, multipliers: 'steady' | 'zero'): Float64Array {
  const { model } = session;
  const inherited = storedHistory(session, 'endo_histval', model.variableCount) ?? point.current.slice();
  const promises = new Set(model.policy?.commitment?.multipliers);
  for (const { symbol, holds } of model.auxiliary)
    if (promises.has(holds?.symbol ?? symbol))
      inherited[symbol.index] = multipliers === 'zero' ? 0 : point.current[symbol.index];
  const shocks = firstShocks(session);
  return Float64Array.from([
    ...model.timing.states.map((state) => inherited[state] - point.current[state]),
    ...model.exogenous.map(({ index }) => shocks[index] - point.shocks[index]),
  ]);
}

/** Those of initval, unless a shocks block gives others. */
function firstShocks(session: Session): Float64Array {
  const ends = shockEnds(session);
  const shocks = ends.terminal;
  const path = Matrix.tabulate(shocks.length, 3, (i) => shocks[i]);
  for (const shock of plannedShocks(session, 'det_shocks')) {
    if (shock.periods.some((period, k) => period > 1 && shock.values[k] !== shocks[shock.row]))
      throw new InputError('stochastic welfare is conditional on period 1, but a shocks block sets a later period', {
        hint: 'for shocks that are foreseen, run perfect_foresight_solver before evaluate_planner_objective',
      });
    applyShock(session.model, { ...shock, periods: shock.periods.map((period) => (period === 1 ? 1 : 0)) }, path, ends);
  }
  return path.column(1);
}
