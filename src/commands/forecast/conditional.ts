/** conditional_forecast_paths, conditional_forecast and plot_conditional_forecast. */
import type { Block } from '../../../grammar/mod/syntax-tree.js';
import { forecastWithTargets, type ForecastOrigin, type TargetPath } from '../../analysis/forecast/conditional.js';
import { InputError } from '../../diagnostics/errors.js';
import { storeConditionalForecast } from '../../dynare/fields/forecast.js';
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { initialValues } from '../../dynare/workspace/history.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import { inLevels } from '../../estimation/smoother/levels.js';
import { Matrix } from '../../linalg/matrix.js';
import { checkedCount, struct, toNumber, toText, toTexts } from '../../matlab/convert.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Layer } from '../../report/figure.js';
import { defineCommand, type Command } from '../core/command.js';
import { integer, names, noEffect, number, oneOf } from '../core/options.js';
import type { Session } from '../core/session.js';
import { requireSolution } from '../core/solve.js';
import { applyParameterSet } from '../estimation/parameter-set.js';
import { reviewHistory } from '../explain/path-conditions.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { buildLikelihood } from '../observation/likelihood.js';
import { PARAMETER_SETS } from '../observation/options.js';
import { readSample } from '../observation/sample.js';
import { refuseUnderConstraints } from '../occbin/filters.js';
import { warnOfUnusedPaths } from '../setup/planned-shocks.js';
import { readShockLines, segmentValues, type PathEntry } from '../setup/shock-lines.js';
import { requireSmoother } from '../smoother/run.js';
import { checkedCoverage } from './report.js';

const DEFAULT_PERIODS = 40;
const DEFAULT_COVERAGE = 0.8;

/** The targets of the last block, from period 1 on. */
const createPaths = (): Map<ModelSymbol, number[]> => new Map();

function pathsOf(block: Block<'shocks'>, session: Session): PathEntry[] {
  const { moments, paths } = readShockLines(block, session);
  const misplaced = moments[0]?.names[0] ?? paths.find(({ kind }) => kind !== 'values')?.name;
  if (misplaced) throw session.fault('conditional_forecast_paths takes only periods and values', misplaced);
  for (const { name, segments } of paths) {
    session.symbol(name, 'endogenous');
    if (segments.some(({ periods }) => periods[0] < 1))
      throw session.fault('the periods of a forecast begin at 1', name);
  }
  return paths;
}

const pathsBlock = defineCommand({
  keyword: 'conditional_forecast_paths',
  kind: 'shocks',
  check: (block, session) => void pathsOf(block, session),
  run(block, session) {
    const stored = session.state(createPaths);
    stored.clear();
    for (const { name, segments } of pathsOf(block, session)) {
      const symbol = session.symbol(name, 'endogenous');
      const targets = stored.get(symbol) ?? [];
      for (const segment of segments)
        segmentValues(segment, session).forEach((value, k) => (targets[segment.periods[k] - 1] = value));
      stored.set(symbol, targets);
    }
    for (const [{ name }, targets] of stored) {
      if (Object.keys(targets).length < targets.length)
        session.warn(`the path of ${name} leaves out a period, in which it is then held at 0`);
    }
  },
});

/** A calibrated model starts from histval or its steady state, an estimated one from the end of its sample. */
function originOf(session: Session, parameterSet: string, horizon: number): ForecastOrigin {
  const blank = new Matrix(session.model.variableCount, horizon + 1);
  if (parameterSet === 'calibration') {
    reviewPerturbation(session, 'conditional_forecast');
    const { space, steadyState, point } = requireSolution(session);
    reviewHistory(session, point.current);
    const deviations = initialValues(session, steadyState).map((value, i) => value - steadyState[i]);
    return { space, deviations, levels: Matrix.tabulate(blank.rows, blank.cols, (i) => steadyState[i]) };
  }
  refuseUnderConstraints(session, 'conditional_forecast from the end of the sample');
  applyParameterSet(session, parameterSet);
  const result = requireSmoother(
    session,
    buildLikelihood(session, readSample(session)),
    presentCalibration(session),
    {},
  );
  const last = result.deviations.cols - 1;
  return { space: result.space, deviations: result.deviations.column(last), levels: inLevels(result, blank, last) };
}

const conditional = defineCommand({
  keyword: 'conditional_forecast',
  kind: 'command',
  options: {
    parameter_set: oneOf(PARAMETER_SETS, null),
    controlled_varexo: names(null),
    periods: integer(null),
    conf_sig: number(null),
    replic: noEffect('means and intervals are computed exactly, not simulated'),
  },
  run(_statement, session, given) {
    const { model } = session;
    const [controlled, parameterSet] = [given.get('controlled_varexo'), given.get('parameter_set')];
    if (!controlled || !parameterSet)
      throw new InputError('conditional_forecast needs the options parameter_set and controlled_varexo');
    const instruments = toTexts(controlled).map((name) => session.symbol(name, 'exogenous'));
    // The k-th shock controls the k-th constrained variable in the order of `var`, not in that of the block.
    const paths = [...session.state(createPaths)].sort(([a], [b]) => a.index - b.index);
    if (paths.length !== instruments.length)
      throw new InputError(
        `conditional_forecast_paths constrains ${paths.length} variable(s), but controlled_varexo has ${instruments.length} shock(s)`,
      );
    const horizon = toNumber(given.get('periods') ?? DEFAULT_PERIODS);
    const reach = Math.max(...paths.map(([, targets]) => targets.length));
    if (horizon < reach) throw new InputError(`periods=${horizon} is shorter than the ${reach} constrained periods`);
    checkedCount([model.variableCount, horizon]);

    session.runtime.base.set('options_cond_fcst_', struct({ periods: horizon, controlled_varexo: controlled }));

    warnOfUnusedPaths(session, 'conditional_forecast');
    const origin = originOf(session, toText(parameterSet), horizon);
    const targets = paths.map(([{ index }, values], k): TargetPath => ({
      variable: index,
      instrument: instruments[k].index,
      targets: Float64Array.from(values, (value = 0) => value),
    }));
    const coverage = checkedCoverage(toNumber(given.get('conf_sig') ?? DEFAULT_COVERAGE));
    const forecast = forecastWithTargets(origin, targets, shockCovariance(session), coverage);
    session.publish('conditionalForecast', forecast);
    storeConditionalForecast(session, forecast);
  },
});

const plot = defineCommand({
  keyword: 'plot_conditional_forecast',
  kind: 'command',
  options: { periods: integer(null) },
  check: ({ args }, session) => args.forEach((word) => session.symbol(word, 'endogenous')),
  run({ args }, session, given) {
    const { model, oo } = session;
    if (!oo.has('conditional_forecast'))
      throw new InputError('plot_conditional_forecast needs a conditional_forecast before it');
    const shown =
      args.length > 0
        ? args.map(({ text }) => text)
        : model.endogenous.slice(0, model.declaredCount).map(({ name }) => name);
    const available = oo.vector(['conditional_forecast', 'cond', 'Mean', shown[0]]).length - 1;
    const horizon = toNumber(given.get('periods') ?? available);
    if (horizon > available)
      throw new InputError(`periods=${horizon} is longer than the forecast, which has ${available}`);
    const layers = (name: string, kind: string, label: string): Layer[] => {
      const interval = oo.matrix(['conditional_forecast', kind, 'ci', name], 2).columnView(0, horizon + 1);
      const y = oo.vector(['conditional_forecast', kind, 'Mean', name]).subarray(0, horizon + 1);
      return [
        { kind: 'band', name: `${label} interval`, lower: interval.row(0), upper: interval.row(1) },
        { kind: 'line', name: label, y, reference: kind === 'uncond' },
      ];
    };
    session.showFigure(() => ({
      title: 'Conditional forecasts',
      panels: shown.map((name) => ({
        title: name,
        x: Array.from({ length: horizon + 1 }, (_, t) => t),
        layers: [...layers(name, 'uncond', 'Unconditional'), ...layers(name, 'cond', 'Conditional')],
      })),
    }));
  },
});

export const CONDITIONAL_COMMANDS: readonly Command[] = [pathsBlock, conditional, plot];
