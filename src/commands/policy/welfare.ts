/** evaluate_planner_objective: the discounted sum of the planner's objective, on average and from a given start. */
import { theoreticalMoments } from '../../analysis/moments.js';
import type { Approximation } from '../../analysis/stochastic/approximation.js';
import { InputError } from '../../diagnostics/errors.js';
import { holdsForeseenPaths } from '../../dynare/fields/paths.js';
import { finiteShockCovariance, presentPoint } from '../../dynare/workspace/model-values.js';
import { solutionError } from '../../explain/solution.js';
import { requireDiscount } from '../../explain/steady-state.js';
import type { Matrix } from '../../linalg/matrix.js';
import { dot } from '../../linalg/products.js';
import { struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { Policy } from '../../model/policy/problem.js';
import { effectiveOrder, isLinear } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { sideBySide } from '../../solve/higher-order/kronecker.js';
import { expandObjective, type QuadraticObjective } from '../../solve/policy/objective.js';
import { conditionalWelfare } from '../../solve/policy/welfare.js';
import { defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { solveToOrder } from '../core/solve.js';
import { approximationOf, unitRootTest } from '../stoch-simul/settings.js';
import { firstPeriod } from './first-period.js';

export type WelfareContext = 'stochastic' | 'foresight';

const TITLE = 'VALUE OF THE PLANNER OBJECTIVE';

function requirePolicy({ model }: Session): Policy {
  if (model.policy) return model.policy;
  throw new InputError('evaluate_planner_objective needs ramsey_model, ramsey_policy or discretionary_policy');
}

/** Shows and returns the struct that `oo_.planner_objective_value` holds. */
export function evaluateWelfare(session: Session, context?: WelfareContext): Value {
  const policy = requirePolicy(session);
  const discount = requireDiscount(policy, presentPoint(session));
  if (discount >= 1)
    session.warn(`welfare is NaN, because the planner's discount factor is ${discount}`, 'planner-discount');
  const usable = discount < 1 ? discount : NaN;
  return (context ?? (holdsForeseenPaths(session) ? 'foresight' : 'stochastic')) === 'foresight'
    ? pathWelfare(session, policy, usable)
    : stochasticWelfare(session, policy, usable);
}

export function storeWelfare(session: Session, context?: WelfareContext): void {
  session.oo.set('planner_objective_value', evaluateWelfare(session, context));
}

function show(session: Session, values: Readonly<Record<string, number>>, note?: string): void {
  const rows = Object.entries(values).map(([label, value]) => ({ label, cells: [value] }));
  session.presentTable({ title: TITLE, columns: [], rows, format: '%.8f', note }, 'planner_objective');
}

/** The last simulated period, which comes before any terminal condition, lasts for ever. */
function pathWelfare(session: Session, { objective }: Policy, discount: number): Value {
  const { model, oo, M } = session;
  const path = oo.matrix('endo_simul', model.variableCount);
  const point = presentPoint(session);
  const utility = (t: number): number => {
    point.current.set(path.column(t));
    return objective.residualsAt(point.values)[0];
  };
  const last = path.cols - 1 - M.number('maximum_lead');
  const unconditional = utility(last) / (1 - discount);
  let conditional = unconditional;
  for (let t = last - 1; t >= M.number('maximum_lag'); t--) conditional = utility(t) + discount * conditional;
  show(session, { 'In the long run (unconditional)': unconditional, 'From period 1 (conditional)': conditional });
  return struct({ unconditional, conditional });
}

function stochasticWelfare(session: Session, policy: Policy, discount: number): Value {
  const { model, options, runtime } = session;
  const asked = options.number('order');
  if (asked > 2 && !isLinear(model))
    runtime.warn(`welfare is approximated to second order, though the order is ${asked}`, 'welfare-order');
  const order = asked === 1 && policy.commitment ? 1 : 2;
  const solution = solveInLevels(session, policy.commitment ? order : 1);
  const approximation = approximationOf(session, solution);
  const { space, expansion } = approximation;
  const objective = expandObjective(policy, solution.point);
  const covariance = finiteShockCovariance(session);
  const rule = { gw: sideBySide([space.c, space.d]), gww: expansion?.gww, gss: expansion?.gss };
  const welfare = Number.isNaN(discount)
    ? (): number => NaN
    : conditionalWelfare({ objective, discount, covariance, states: space.states, ...rule }, order);
  const mean = order === 1 ? objective.value : meanObjective(session, objective, approximation, covariance);
  const unconditional = mean / (1 - discount);
  const [steady, zero] = (['steady', 'zero'] as const).map((start) =>
    welfare(firstPeriod(session, solution.point, start)),
  );
  const conditional: Record<string, number> = policy.commitment
    ? { 'Conditional, initial multipliers at zero': zero, 'Conditional, initial multipliers at steady state': steady }
    : { Conditional: steady };
  const note = order === 1 ? 'At order=1 these leave out the cost of fluctuations; order=2 includes it.' : undefined;
  show(session, { Unconditional: unconditional, ...conditional }, note);
  return struct({
    unconditional,
    conditional: struct({ steady_initial_multiplier: steady, zero_initial_multiplier: zero }),
  });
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

/** E U to second order. Only the variables that count need have moments: a price level may have a unit root. */
function meanObjective(
  session: Session,
  { value, slopes, curvature }: QuadraticObjective,
  approximation: Approximation,
  covariance: Matrix,
): number {
  const sloped = [...slopes.keys()].filter((i) => slopes[i] !== 0);
  const variables = [...slopes.keys()].filter((i) => curvature.column(i).some((entry) => entry !== 0));
  const request = { variables, lags: 0, decompose: false };
  const [variance] = theoreticalMoments(
    approximation.space,
    covariance,
    request,
    unitRootTest(session),
  ).autocovariances;
  const shift = dot(
    Float64Array.from(sloped, (i) => slopes[i]),
    approximation.meanCorrections(sloped),
  );
  return value + shift + dot(curvature.select(variables, variables).data, variance.data) / 2;
}

export const evaluatePlannerObjective = defineCommand({
  keyword: 'evaluate_planner_objective',
  kind: 'command',
  options: each('periods drop', noEffect('welfare comes from formulas, not from a simulation')),
  check: (_statement, session) => void requirePolicy(session),
  run: (_statement, session) => storeWelfare(session),
});
