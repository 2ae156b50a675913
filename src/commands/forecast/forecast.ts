/** The `forecast` command: the expected path under the decision rule in `oo_.dr`. */
import { secondOrderForecast } from '../../analysis/forecast/second-order.js';
import { forecastWithKnownShocks } from '../../analysis/forecast/unconditional.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { RuleReader } from '../../dynare/fields/dr-reader.js';
import { readRule } from '../../dynare/fields/dr.js';
import { plannedShocks } from '../../dynare/fields/planned-shocks.js';
import { shockEnds } from '../../dynare/workspace/before-endval.js';
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { countOption } from '../../dynare/workspace/count-options.js';
import { initialValues } from '../../dynare/workspace/history.js';
import { loggedCentre } from '../../dynare/workspace/logged-results.js';
import { Matrix } from '../../linalg/matrix.js';
import { checkedCount, columnVector, fromMatrix, toMatrix } from '../../matlab/convert.js';
import { Cell } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { deterministicDeviations } from '../../solve/perfect-foresight/planned-shocks.js';
import { defineCommand } from '../core/command.js';
import { integer, number } from '../core/options.js';
import type { Session } from '../core/session.js';
import { reviewHistory } from '../explain/path-conditions.js';
import { OUTPUT_OPTIONS } from '../stoch-simul/options.js';
import { reportedVariables } from '../stoch-simul/stoch-simul.js';
import { reportForecast } from './report.js';

/** When `options_.periods`, which stoch_simul shares, is 0. */
const DEFAULT_PERIODS = 5;

/** `oo_.dr.ghud`, with rows in the order of declaration. */
function anticipatedEffects({ oo, model }: Session, known: Matrix): Matrix[] {
  if (known.cols === 0) return [];
  const ghud = oo.get('dr.ghud');
  if (ghud instanceof Cell && ghud.items.length >= known.cols)
    return ghud.items.map((item) => toMatrix(item, 'oo_.dr.ghud').select(model.timing.position, null));
  throw new InputError('the decision rule does not reach as far ahead as the deterministic shocks', {
    hint: 'put the shocks block before stoch_simul',
  });
}

/** Sets `oo_.forecast` for `listed`, or for all declared variables. */
export function runForecast(session: Session, listed: readonly ModelSymbol[]): void {
  const { model, oo, options } = session;
  const horizon = countOption(session, 'periods') || DEFAULT_PERIODS;
  checkedCount([model.variableCount, horizon]);
  const { space, steadyState: stored } = readRule(oo.get('dr'));
  const mayBeInLevels = options.flag('loglinear') && !options.flag('logged_steady_state');
  const steadyState = mayBeInLevels ? loggedCentre(session, stored) : stored;
  reviewHistory(session, steadyState);
  const start = initialValues(session, steadyState).map((value, i) => value - steadyState[i]);
  const known = deterministicDeviations(
    model,
    plannedShocks(session, 'det_shocks'),
    shockEnds(session),
    session.M.number('exo_det_length', 0),
  );
  const path = meanPath(session, space, start, known, horizon);
  const mean = Matrix.tabulate(path.rows, horizon, (i, h) => path.get(i, h) + steadyState[i]);
  reportForecast(session, { space, mean, calibration: presentCalibration(session) }, listed);
  if (model.deterministic.length === 0) return;
  const steady = oo.vector('exo_det_steady_state');
  const levels = Matrix.tabulate(
    Math.max(horizon, known.cols),
    steady.length,
    (t, j) => steady[j] + (t < known.cols ? known.get(j, t) : 0),
  );
  oo.set('exo_det_simul', fromMatrix(levels));
  for (const { name, index } of model.deterministic)
    oo.set(['forecast', 'Exogenous', name], columnVector(levels.column(index)));
}

/** In deviations. As in Dynare, only a path of deterministic shocks makes the forecast use second-order terms. */
function meanPath(session: Session, space: StateSpace, start: Float64Array, known: Matrix, horizon: number): Matrix {
  const { oo, options } = session;
  const anticipated = anticipatedEffects(session, known);
  const order = known.cols > 0 && oo.has('dr.ghxx') ? options.number('order') : 1;
  if (order === 1) return forecastWithKnownShocks(space, start, anticipated, known, horizon);
  if (order === 2 && options.flag('pruning'))
    session.warn('forecast does not prune, in spite of the option pruning', 'forecast:pruning');
  if (order === 2)
    return secondOrderForecast(
      new RuleReader(oo.get('dr'), 'oo_.dr').withForesight(known.rows, known.cols),
      start,
      known,
      horizon,
    );
  throw new UnsupportedError('forecast with varexo_det is not supported above order=2');
}

export const forecastCommand = defineCommand({
  keyword: 'forecast',
  kind: 'command',
  options: { ...OUTPUT_OPTIONS, periods: integer(), conf_sig: number('forecasts.conf_sig') },
  check: ({ args }, session) => args.forEach((word) => session.symbol(word, 'endogenous')),
  run: (statement, session) => runForecast(session, reportedVariables(statement, session)),
});
