/** `series = det_cond_forecast(plan, past, dates)`: the nonlinear forecast under a plan. */
import { sessionOf, type Session } from '../../commands/core/session.js';
import { solveAt, storeSolution } from '../../commands/core/solve.js';
import { pathSolver } from '../../commands/perfect-foresight/solve.js';
import { requireSteadyState } from '../../commands/steady-state/find.js';
import { InputError } from '../../diagnostics/errors.js';
import { pathError } from '../../explain/foresight.js';
import { formatPeriod, shiftPeriod, type Period } from '../../io/data/period.js';
import { checkedCount, describe, fromMatrix } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { startValues } from '../../model/history.js';
import type { ModelPoint } from '../../model/point.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { constantPaths, type Paths } from '../../solve/perfect-foresight/paths.js';
import { followScenario } from '../../solve/perfect-foresight/scenario.js';
import { Dseries, DseriesObject } from '../series/index.js';
import { merged, namedVariable, periodAt, type TimeSeries } from '../series/time-series.js';
import { countOption } from '../workspace/count-options.js';
import { presentPoint } from '../workspace/model-values.js';
import { datesOf, readPlan, type ScenarioPlan } from './plan.js';

export const planForecast: Builtin = ([given, past, dates], _nargout, runtime) => {
  const session = sessionOf(runtime, 'det_cond_forecast');
  const { model } = session;
  const whole = readPlan(session, given);
  const plan = dates === undefined ? whole : startingAt(whole, datesOf(dates, 'the start of the forecast')[0]);
  const history = seriesOf(past, plan.first);
  if (plan.conditions.some(({ foreseen }) => foreseen))
    runtime.warn("agents foresee the plan's perfect_foresight paths, which they do not in Dynare 5.3", 'foreseen-plan');

  const horizon = Math.max(plan.length, countOption(session, 'periods') || countOption(session, 'ep.periods'));
  const rest = requireSteadyState(session);
  // As in Dynare, a file need not have run stoch_simul to find a decision rule afterwards.
  if (!session.oo.has('dr.ghx')) storeSolution(session, solveAt(session, rest));
  const paths = baseline(session, rest, plan, history, horizon);
  const failure = followScenario(pathSolver(session, rest), paths, plan.conditions, horizon);
  if (failure) {
    const when = ` for what is expected in ${formatPeriod(shiftPeriod(plan.first, failure.period - 1))}`;
    if (failure.outcome) throw pathError(model, presentPoint(session), failure.outcome, when);
    throw new InputError(`no shocks were found that meet the paths of flip_plan${when}`, {
      hint: 'each shock must move its variable in the same period',
    });
  }
  session.publish('scenario', { paths, conditions: plan.conditions, periods: plan.length });
  const last = plan.conditions.reduce((latest, { period }) => Math.max(latest, period), 1);
  session.oo.set('endo_simul', fromMatrix(paths.endogenous.columnView(0, last + 1).clone()));
  const forecast = (rows: Paths['endogenous'], symbols: readonly ModelSymbol[]): TimeSeries['variables'] =>
    symbols.map(({ name, index }) => namedVariable(name, rows.row(index).slice(1, plan.length + 1)));
  const variables = [
    ...forecast(paths.endogenous, model.endogenous.slice(0, model.declaredCount)),
    ...forecast(paths.exogenous, model.exogenous),
  ];
  return new DseriesObject(runtime, merged(history, { start: plan.first, variables }, false));
};

/** What the plan says of earlier dates is past. */
function startingAt({ first, length, conditions }: ScenarioPlan, start: Period): ScenarioPlan {
  const skipped = start.count - first.count;
  if (start.frequency !== first.frequency || skipped < 0 || skipped >= length)
    throw new InputError(`${formatPeriod(start)} is not among the dates of the plan`);
  const later = conditions.filter(({ period }) => period > skipped);
  return {
    first: start,
    length: length - skipped,
    conditions: later.map((each) => ({ ...each, period: each.period - skipped })),
  };
}

function seriesOf(past: Value | undefined, first: Period): TimeSeries {
  if (past === undefined) return { start: first, variables: [] };
  if (!(past instanceof Dseries)) throw new InputError(`the past must be a dseries, not ${describe(past)}`);
  if (periodAt(past.series, 0).frequency === first.frequency) return past.series;
  throw new InputError('the dseries and the plan have dates of different frequencies');
}

/** The steady state, but for the past and the exogenous variables that `history` gives. */
function baseline(
  { model }: Session,
  rest: ModelPoint,
  plan: ScenarioPlan,
  history: TimeSeries,
  horizon: number,
): Paths {
  checkedCount([model.variableCount, plan.length + horizon]);
  const paths = constantPaths(rest.steadyState, rest.steadyShocks, plan.length + horizon);
  const offset = plan.first.count - periodAt(history, 0).count - 1;
  const byName = new Map(history.variables.map(({ name, values }) => [name, values]));
  const known = ({ name }: ModelSymbol, period: number): number => byName.get(name)?.[offset + period] ?? NaN;
  const start = startValues(model, (symbol, period) => {
    const { name, kind, index } = symbol;
    if (!byName.has(name))
      return kind === 'endogenous'
        ? rest.steadyState[index]
        : rest.steadyShocks[kind === 'exogenous' ? index : model.exogenous.length + index];
    if (!Number.isNaN(known(symbol, period))) return known(symbol, period);
    throw new InputError(
      `the forecast needs ${name} in ${formatPeriod(shiftPeriod(plan.first, period - 1))}, which the dseries lacks`,
    );
  });
  for (const state of model.timing.states) paths.endogenous.set(state, 0, start(model.endogenous[state]));
  for (const shock of model.exogenous) {
    for (let period = 1; period <= plan.length; period++)
      if (!Number.isNaN(known(shock, period))) paths.exogenous.set(shock.index, period, known(shock, period));
  }
  return paths;
}
