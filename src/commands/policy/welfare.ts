/** evaluate_planner_objective: the discounted sum of the planner's objective, on average and from a given start. */
import { pathWelfare, stochasticWelfare, type Welfare } from '../../analysis/policy/welfare.js';
import { InputError } from '../../diagnostics/errors.js';
import { holdsForeseenPaths } from '../../dynare/fields/paths.js';
import { plannedShocks } from '../../dynare/fields/planned-shocks.js';
import { welfareStruct } from '../../dynare/fields/policy.js';
import { shockEnds } from '../../dynare/workspace/before-endval.js';
import { presentPoint, storedHistory } from '../../dynare/workspace/model-values.js';
import { solutionError } from '../../explain/solution.js';
import { requireDiscount } from '../../explain/steady-state.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Value } from '../../matlab/values.js';
import type { Policy } from '../../model/policy/problem.js';
import { effectiveOrder, isLinear } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { welfareTable } from '../../report/results/policy.js';
import { applyShock } from '../../solve/perfect-foresight/planned-shocks.js';
import { defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { solveToOrder } from '../core/solve.js';
import { reviewHistory } from '../explain/path-conditions.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { approximationOf, unitRootTest } from '../stoch-simul/settings.js';

function requirePolicy({ model }: Session): Policy {
  if (model.policy) return model.policy;
  throw new InputError('evaluate_planner_objective needs ramsey_model, ramsey_policy or discretionary_policy');
}

/** Publishes and shows it, and returns the struct for `oo_.planner_objective_value`. */
export function evaluateWelfare(session: Session, context?: Welfare['kind']): Value {
  const policy = requirePolicy(session);
  const discount = requireDiscount(policy, presentPoint(session));
  if (discount >= 1)
    session.warn(`welfare is NaN, because the planner's discount factor is ${discount}`, 'planner-discount');
  const usable = discount < 1 ? discount : NaN;
  const welfare =
    (context ?? (holdsForeseenPaths(session) ? 'foresight' : 'stochastic')) === 'foresight'
      ? pathWelfare(policy, usable, presentPoint(session), simulatedPeriods(session))
      : welfareOfSolution(session, policy, usable);
  session.publish('welfare', welfare);
  session.presentTable(welfareTable(welfare, policy), 'planner_objective');
  return welfareStruct(welfare);
}

export function storeWelfare(session: Session, context?: Welfare['kind']): void {
  session.oo.set('planner_objective_value', evaluateWelfare(session, context));
}

/** `oo_.endo_simul`, which a script may have changed, without the initial and terminal conditions. */
function simulatedPeriods({ model, oo, M }: Session): Matrix {
  const path = oo.matrix('endo_simul', model.variableCount);
  const last = path.cols - 1 - M.number('maximum_lead');
  const first = Math.min(M.number('maximum_lag'), last);
  return path.columnView(first, last + 1 - first);
}

function welfareOfSolution(session: Session, policy: Policy, discount: number): Welfare {
  const { model, options, runtime } = session;
  const asked = options.number('order');
  if (asked > 2 && !isLinear(model))
    runtime.warn(`welfare is approximated to second order, though the order is ${asked}`, 'welfare-order');
  const order = asked === 1 && policy.commitment ? 1 : 2;
  const solution = solveInLevels(session, policy.commitment ? order : 1);
  reviewPerturbation(session, 'evaluate_planner_objective');
  reviewHistory(session, solution.point.current);
  return stochasticWelfare(model, solution.point, approximationOf(session, solution), {
    policy,
    discount,
    order,
    unitRoots: unitRootTest(session),
    history: storedHistory(session, 'endo_histval', model.variableCount),
    shocks: firstShocks(session),
  });
}

/** The exogenous variables in period 1: those of initval, unless a shocks block gives others. */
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

/** The objective is written in levels, whatever `loglinear` says. */
function solveInLevels(session: Session, order: 1 | 2): ModelSolution {
  const { model, options } = session;
  const loglinear = options.get('loglinear') ?? false;
  options.set('loglinear', false);
  try {
    const outcome = solveToOrder(session, effectiveOrder(model, order));
    if (outcome.failure) throw solutionError(model, outcome);
    return outcome;
  } finally {
    options.set('loglinear', loglinear);
  }
}

export const evaluatePlannerObjective = defineCommand({
  keyword: 'evaluate_planner_objective',
  kind: 'command',
  options: each('periods drop', noEffect('welfare comes from formulas, not from a simulation')),
  check: (_statement, session) => void requirePolicy(session),
  run: (_statement, session) => storeWelfare(session),
});
