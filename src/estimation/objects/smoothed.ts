/** Smoothed series and forecasts at each draw. Their names are those that Dynare gives them. */

import { drawShocks, shockFactor } from '../../analysis/shocks.js';
import { Matrix } from '../../linalg/matrix.js';
import { add } from '../../linalg/products.js';
import { Random } from '../../numeric/random.js';
import { joined } from '../../numeric/vectors.js';
import { EstimationSetup } from '../setup.js';
import { forecastAfter } from '../smoother/forecast.js';
import type { SmootherRequest, SmootherResult } from '../smoother/result.js';
import type { DrawFunction } from './summarise.js';

export const stepsAheadField = (horizon: number): string => `Filtered_Variables_${horizon}_step_ahead`;

export interface SmoothedRequest {
  readonly variables: readonly number[];
  readonly smoothed: boolean;
  /** The horizons of forecasts from each period of the sample. */
  readonly stepsAhead?: readonly number[];
  /** Of the forecast after the sample; 0 for none. */
  readonly horizon: number;
}

export function seriesOfDraw(setup: EstimationSetup, request: SmoothedRequest): DrawFunction {
  return (x, random) => {
    const result = setup.smooth(x, { stepsAhead: request.stepsAhead });
    return result && new Map([...inSample(setup, result, request), ...forecasts(setup, result, request, random)]);
  };
}

/** Each has a column for each period, which holds that period's matrix. */
export function covariancesOfDraw(setup: EstimationSetup, request: SmootherRequest): DrawFunction {
  const byPeriod = (matrices: readonly Matrix[]): Matrix =>
    new Matrix(matrices[0].data.length, matrices.length, joined(matrices.map(({ data }) => data)));
  return (x) => {
    const result = setup.smooth(x, request);
    if (!result) return undefined;
    const objects = new Map<string, Matrix>();
    if (result.covariances) objects.set('FilterCovariance', byPeriod(result.covariances));
    if (result.uncertainty) objects.set('Smoother.State_uncertainty', byPeriod(result.uncertainty));
    return objects;
  };
}

function inSample(setup: EstimationSetup, result: SmootherResult, request: SmoothedRequest): Map<string, Matrix> {
  const listed = (series: Matrix): Matrix => series.select(request.variables, null);
  const objects = new Map<string, Matrix>();
  if (request.smoothed) {
    objects.set('SmoothedVariables', listed(result.smoothed));
    objects.set(
      'SmoothedShocks',
      result.shocks.block(0, 0, setup.calibration.shockCovariance.rows, result.shocks.cols),
    );
    objects.set('UpdatedVariables', listed(result.updated));
    objects.set('Constant', listed(result.constant));
    objects.set('Smoother.Trend', listed(result.trend));
    objects.set('Smoother.TrendCoeff', listed(new Matrix(result.slopes.length, 1, result.slopes)));
    if (setup.hasMeasurementErrors) objects.set('SmoothedMeasurementErrors', result.measurementErrors);
  }
  if (request.stepsAhead) objects.set('FilteredVariables', listed(result.filtered));
  for (const { horizon, values } of result.stepsAhead ?? []) objects.set(stepsAheadField(horizon), listed(values));
  return objects;
}

function forecasts(
  setup: EstimationSetup,
  result: SmootherResult,
  { variables, horizon }: SmoothedRequest,
  random: Random,
): Map<string, Matrix> {
  if (horizon === 0) return new Map();
  const { shockCovariance, measurementCovariance } = setup.calibration;
  const shocks = new Matrix(result.space.d.cols, horizon);
  shocks.setBlock(0, 0, drawShocks(shockFactor(shockCovariance), horizon, random));
  const path = forecastAfter(result, horizon, shocks);
  const objects = new Map([
    ['MeanForecast', forecastAfter(result, horizon).select(variables, null)],
    ['PointForecast', path.select(variables, null)],
  ]);
  if (!setup.hasMeasurementErrors) return objects;
  const errors = drawShocks(shockFactor(measurementCovariance), horizon, random);
  return objects.set('PointForecastME', add(path.select(setup.sample.observables, null), errors));
}
