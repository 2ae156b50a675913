import type { Likelihood } from '../../estimation/likelihood/likelihood.js';
import { forecastAfter } from '../../estimation/smoother/forecast.js';
import type { SmootherResult } from '../../estimation/smoother/smooth.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Session } from '../core/session.js';
import { dateLabels } from '../observation/sample.js';
import { countOption } from '../stoch-simul/study.js';
import { storeForecast } from './store.js';

/** `oo_.forecast` for the `options_.forecast` periods after the sample. */
export function storeForecastAfter(
  session: Session,
  { sample }: Likelihood,
  calibration: Calibration,
  result: SmootherResult,
  listed: readonly ModelSymbol[] = [],
): void {
  const horizon = countOption(session, 'forecast');
  const dates = dateLabels(sample, sample.periodCount, horizon);
  storeForecast(session, { space: result.space, mean: forecastAfter(result, horizon), calibration, dates }, listed);
}
