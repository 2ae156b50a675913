/** `smoother`, `filtered_vars`, `filter_step_ahead`, `filter_covariance` and `forecast`, over the posterior. */
import { drawShocks, shockFactor } from '../../../analysis/shocks.js';
import { countOption } from '../../../dynare/workspace/count-options.js';
import { entryAt, rowOf, type EntrySummary, type PosteriorObject } from '../../../estimation/posterior/objects.js';
import { DECILES } from '../../../estimation/posterior/summary.js';
import { forecastAfter } from '../../../estimation/smoother/forecast.js';
import { smooth, type SmootherRequest, type SmootherResult } from '../../../estimation/smoother/smooth.js';
import { Matrix } from '../../../linalg/matrix.js';
import { add } from '../../../linalg/products.js';
import { struct, trimDims } from '../../../matlab/convert.js';
import { Tensor, type Value } from '../../../matlab/values.js';
import type { Random } from '../../../numeric/random.js';
import { dateLabels } from '../../observation/sample.js';
import { smootherRequest } from '../../smoother/store.js';
import { STATISTICS, bandPanel, momentFields, type NamedSeries } from './fields.js';
import type { Objects, PosteriorStudy } from './study.js';

const FIGURES: ReadonlyMap<string, string> = new Map([
  ['SmoothedVariables', 'Smoothed variables'],
  ['SmoothedShocks', 'Smoothed shocks'],
  ['SmoothedMeasurementErrors', 'Smoothed measurement errors'],
  ['FilteredVariables', 'Forecasts one period ahead'],
  ['MeanForecast', 'Forecasts, with the uncertainty of the parameters'],
  ['PointForecast', 'Forecasts, with the uncertainty of the parameters and of future shocks'],
]);

const WITHOUT_DENSITY = ['Constant', 'Smoother.Trend', 'Smoother.TrendCoeff'];

const stepsAheadField = (horizon: number): string => `Filtered_Variables_${horizon}_step_ahead`;

export function reportSmoothed(study: PosteriorStudy): void {
  const { session } = study;
  const { stepsAhead, covariances, uncertainty } = smootherRequest(session);
  const objects = study.summarise(
    'smoothed series and forecasts',
    (x, random) => {
      const result = smoothAt(study, x, { stepsAhead });
      return result && new Map([...inSample(study, result), ...forecasts(study, result, random)]);
    },
    (field) => !WITHOUT_DENSITY.includes(field),
  );
  for (const [field, object] of objects) storeSeries(study, field, object);
  storeStepsAhead(study, objects, stepsAhead ?? []);
  session.oo.set('Smoother.loglinear', session.options.flag('loglinear'));
  if (session.options.flag('smoother') && (covariances || uncertainty))
    reportCovariances(study, { covariances, uncertainty });
}

function smoothAt({ problem }: PosteriorStudy, x: Float64Array, request: SmootherRequest): SmootherResult | undefined {
  const { map } = problem.posterior;
  return map.update(x) ? smooth(problem.likelihood, map, request) : undefined;
}

/** Apart from the series, because these are so many that they may take several passes over the draws. */
function reportCovariances(study: PosteriorStudy, request: SmootherRequest): void {
  const byPeriod = (matrices: readonly Matrix[]): Matrix => {
    const columns = new Matrix(matrices[0].data.length, matrices.length);
    matrices.forEach(({ data }, t) => columns.column(t).set(data));
    return columns;
  };
  function covariancesAt(x: Float64Array): Map<string, Matrix> | undefined {
    const result = smoothAt(study, x, request);
    if (!result) return undefined;
    const fields = new Map<string, Matrix>();
    if (result.covariances) fields.set('FilterCovariance', byPeriod(result.covariances));
    if (result.uncertainty) fields.set('Smoother.State_uncertainty', byPeriod(result.uncertainty));
    return fields;
  }
  for (const [field, object] of study.summarise('covariances of the states', covariancesAt, () => false))
    study.session.oo.set(field, covarianceFields(object));
}

function hasMeasurementErrors({ problem }: PosteriorStudy): boolean {
  return problem.posterior.map.measurementCovariance.data.some((entry) => entry !== 0);
}

/** By the field of `oo_` that each goes to. */
function inSample(study: PosteriorStudy, result: SmootherResult): Map<string, Matrix> {
  const { options, model } = study.session;
  const listed = (series: Matrix): Matrix => series.select(study.indices, null);
  const fields = new Map<string, Matrix>();
  if (options.flag('smoother')) {
    fields.set('SmoothedVariables', listed(result.smoothed));
    fields.set('SmoothedShocks', result.shocks.block(0, 0, model.exogenous.length, result.shocks.cols));
    fields.set('UpdatedVariables', listed(result.updated));
    fields.set('Constant', listed(result.constant));
    fields.set('Smoother.Trend', listed(result.trend));
    fields.set('Smoother.TrendCoeff', listed(new Matrix(result.slopes.length, 1, result.slopes)));
    if (hasMeasurementErrors(study)) fields.set('SmoothedMeasurementErrors', result.measurementErrors);
  }
  if (options.flag('filtered_vars') || options.has('filter_step_ahead'))
    fields.set('FilteredVariables', listed(result.filtered));
  for (const { horizon, values } of result.stepsAhead ?? []) fields.set(stepsAheadField(horizon), listed(values));
  return fields;
}

function forecasts(study: PosteriorStudy, result: SmootherResult, random: Random): Map<string, Matrix> {
  const { session, problem, indices } = study;
  const horizon = countOption(session, 'forecast');
  if (horizon === 0) return new Map();
  const { shockCovariance, measurementCovariance } = problem.posterior.map;
  const shocks = new Matrix(result.space.d.cols, horizon);
  shocks.setBlock(0, 0, drawShocks(shockFactor(shockCovariance), horizon, random));
  const path = forecastAfter(result, horizon, shocks);
  const fields = new Map([
    ['MeanForecast', forecastAfter(result, horizon).select(indices, null)],
    ['PointForecast', path.select(indices, null)],
  ]);
  if (!hasMeasurementErrors(study)) return fields;
  const errors = drawShocks(shockFactor(measurementCovariance), horizon, random);
  return fields.set('PointForecastME', add(path.select(problem.sample.observables, null), errors));
}

function storeSeries(study: PosteriorStudy, field: string, object: PosteriorObject): void {
  const { model, oo } = study.session;
  const observed = study.problem.sample.observables.map((index) => model.endogenous[index]);
  const isError = field === 'SmoothedMeasurementErrors';
  const symbols =
    field === 'SmoothedShocks' ? model.exogenous : isError || field.endsWith('ME') ? observed : study.variables;
  const named = symbols.map(({ name }, i): NamedSeries => [[name], rowOf(object, i)]);
  // Dynare 5 puts a prefix on the names of measurement errors, and its manual does not.
  const prefixed = isError ? named.map(([[name], series]): NamedSeries => [[`SE_EOBS_${name}`], series]) : [];
  oo.set(field, momentFields([...named, ...prefixed]));
  const title = FIGURES.get(field);
  if (!title) return;
  const { sample } = study.problem;
  const isForecast = field.endsWith('Forecast');
  // A forecast one period ahead is dated by the period that it is for.
  const first = isForecast ? sample.periodCount : field === 'FilteredVariables' ? 1 : 0;
  const dates = dateLabels(sample, first, object.cols);
  study.showFigure(() => ({
    title,
    panels: named.map((series) => ({ ...bandPanel(series, study.coverage, isForecast), dates })),
  }));
}

function covarianceFields({ rows, cols, entries }: PosteriorObject): Value {
  const dims = [Math.sqrt(rows), Math.sqrt(rows), cols];
  const statistics = Object.entries(STATISTICS).map(
    ([name, entry]) => [name, new Tensor(trimDims(dims), Float64Array.from(entries, entry))] as const,
  );
  const deciles = Float64Array.from(DECILES.flatMap((_, k) => entries.map((entry) => entry.deciles[k])));
  const fields = new Map([...statistics, ['deciles', new Tensor([...dims, DECILES.length], deciles)]]);
  // The names of the manual, and those that Dynare 5 writes.
  return struct([...fields, ['var', fields.get('Variance')!], ['post_deciles', fields.get('deciles')!]]);
}

/** Horizons by variables by the period that is forecast, with zeros where there is no forecast. */
function storeStepsAhead(
  { session, variables, problem }: PosteriorStudy,
  objects: Objects,
  horizons: readonly number[],
): void {
  if (horizons.length === 0) return;
  const dims = [horizons.length, variables.length, problem.sample.periodCount + Math.max(...horizons)];
  const padded = (statistic: (entry: EntrySummary) => number): Value => {
    const data = new Float64Array(dims[0] * dims[1] * dims[2]);
    horizons.forEach((horizon, k) => {
      const object = objects.get(stepsAheadField(horizon));
      for (let t = 0; object && t < object.cols; t++)
        for (let i = 0; i < object.rows; i++)
          data[k + dims[0] * (i + dims[1] * (t + horizon))] = statistic(entryAt(object, i, t));
    });
    return new Tensor(trimDims(dims), data);
  };
  session.oo.assign({
    FilteredVariablesKStepAhead: padded(STATISTICS.Mean),
    FilteredVariablesKStepAheadVariances: padded(STATISTICS.Variance),
  });
}
