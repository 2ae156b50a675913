/** What every command that forecasts does with the expected path. */

import { type Forecast, forecastVariances, withErrorVariances } from '../../analysis/forecast/unconditional.js';
import { shockFactor } from '../../analysis/shocks.js';
import { InputError } from '../../diagnostics/errors.js';
import { storeForecast } from '../../dynare/fields/forecast.js';
import { reproducesError, skippingSecondShock } from '../../dynare/versions/known-errors.js';
import { countOption } from '../../dynare/workspace/count-options.js';
import type { KalmanLikelihood } from '../../estimation/likelihood/kalman-likelihood.js';
import { forecastAfter } from '../../estimation/smoother/forecast.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { dateLabels } from '../../report/date-labels.js';
import { forecastFigure } from '../../report/results/forecast.js';
import type { Session } from '../core/session.js';

export interface ExpectedPath {
  readonly space: StateSpace;
  /** Variables by horizons. */
  readonly mean: Matrix;
  readonly calibration: Calibration;
  readonly dates?: readonly string[];
}

export function checkedCoverage(coverage: number): number {
  if (coverage > 0 && coverage < 1) return coverage;
  throw new InputError(`conf_sig must lie between 0 and 1, not ${coverage}`);
}

/** For the listed variables, or all declared ones. */
export function reportForecast(
  session: Session,
  { space, mean, calibration, dates }: ExpectedPath,
  listed: readonly ModelSymbol[],
): void {
  const { model, options } = session;
  const coverage = checkedCoverage(options.number('forecasts.conf_sig'));
  const asDynare = reproducesError(session, 'forecast-intervals');
  const variances = (asDynare ? skippingSecondShock : forecastVariances)(
    space,
    shockFactor(calibration.shockCovariance),
    mean.cols,
  );
  const observables = options.texts('varobs').map((name) => session.symbol(name, 'endogenous').index);
  const forecast: Forecast = {
    variables: listed.length > 0 ? listed : model.endogenous.slice(0, model.declaredCount),
    mean,
    variances,
    coverage,
    measured: withErrorVariances(variances, observables, calibration.measurementCovariance.diagonal()),
    dates,
  };
  session.publish('forecast', forecast);
  storeForecast(session, forecast, asDynare && session.M.number('exo_det_length', 0) > 0);
  session.showFigure(() => forecastFigure(forecast));
}

/** `oo_.forecast` for the `options_.forecast` periods after the sample. */
export function reportForecastAfter(
  session: Session,
  { sample }: KalmanLikelihood,
  calibration: Calibration,
  result: SmootherResult,
  listed: readonly ModelSymbol[] = [],
): void {
  const horizon = countOption(session, 'forecast');
  const dates = dateLabels(sample, sample.periodCount, horizon);
  reportForecast(session, { space: result.space, mean: forecastAfter(result, horizon), calibration, dates }, listed);
}
