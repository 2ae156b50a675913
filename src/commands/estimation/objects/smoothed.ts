/** `smoother`, `filtered_vars`, `filter_step_ahead`, `filter_covariance` and `forecast`, over the posterior. */
import { covarianceFields, momentFields, storePosteriorStepsAhead } from '../../../dynare/fields/posterior-objects.js';
import { countOption } from '../../../dynare/workspace/count-options.js';
import { covariancesOfDraw, seriesOfDraw } from '../../../estimation/objects/smoothed.js';
import { type NamedSeries, type PosteriorObject, rowOf } from '../../../estimation/objects/summarise.js';
import { dateLabels } from '../../../report/date-labels.js';
import { bandPanel } from '../../../report/results/posterior-bands.js';
import { smootherRequest } from '../../smoother/run.js';
import type { Subsample } from './subsample.js';

const FIGURES: ReadonlyMap<string, string> = new Map([
  ['SmoothedVariables', 'Smoothed variables'],
  ['SmoothedShocks', 'Smoothed shocks'],
  ['SmoothedMeasurementErrors', 'Smoothed measurement errors'],
  ['FilteredVariables', 'Forecasts one period ahead'],
  ['MeanForecast', 'Forecasts, with the uncertainty of the parameters'],
  ['PointForecast', 'Forecasts, with the uncertainty of the parameters and of future shocks'],
]);

const WITHOUT_DENSITY = ['Constant', 'Smoother.Trend', 'Smoother.TrendCoeff'];

export function reportSmoothed(subsample: Subsample): void {
  const { session, run, indices } = subsample;
  const { stepsAhead, covariances, uncertainty } = smootherRequest(session);
  const smoothed = session.options.flag('smoother');
  const seriesAt = seriesOfDraw(run, {
    variables: indices,
    smoothed,
    stepsAhead,
    horizon: countOption(session, 'forecast'),
  });
  const objects = subsample.summarise(
    'smoothed series and forecasts',
    seriesAt,
    (field) => !WITHOUT_DENSITY.includes(field),
  );
  for (const [field, object] of objects) storeSeries(subsample, field, object);
  if (stepsAhead) storePosteriorStepsAhead(session, objects, stepsAhead);
  session.oo.set('Smoother.loglinear', session.options.flag('loglinear'));
  if (!smoothed || !(covariances || uncertainty)) return;

  // Apart from the series, because these are so many that they may take several passes over the draws.
  const covariancesAt = covariancesOfDraw(run, { covariances, uncertainty });
  for (const [field, object] of subsample.summarise('covariances of the states', covariancesAt, () => false))
    session.oo.set(field, covarianceFields(object));
}

function storeSeries(subsample: Subsample, field: string, object: PosteriorObject): void {
  const { model, oo } = subsample.session;
  const observed = subsample.run.sample.observables.map((index) => model.endogenous[index]);
  const isError = field === 'SmoothedMeasurementErrors';
  const symbols =
    field === 'SmoothedShocks' ? model.exogenous : isError || field.endsWith('ME') ? observed : subsample.variables;
  const named = symbols.map(({ name }, i): NamedSeries => [[name], rowOf(object, i)]);
  // Dynare 5 puts a prefix on the names of measurement errors, and its manual does not.
  const prefixed = isError ? named.map(([[name], series]): NamedSeries => [[`SE_EOBS_${name}`], series]) : [];
  oo.set(field, momentFields([...named, ...prefixed]));
  const title = FIGURES.get(field);
  if (!title) return;
  const { sample } = subsample.run;
  const isForecast = field.endsWith('Forecast');
  // A forecast one period ahead is dated by the period that it is for.
  const first = isForecast ? sample.periodCount : field === 'FilteredVariables' ? 1 : 0;
  const dates = dateLabels(sample, first, object.cols);
  subsample.showFigure(() => ({
    title,
    panels: named.map((series) => ({ ...bandPanel(series, subsample.coverage, isForecast), dates })),
  }));
}
