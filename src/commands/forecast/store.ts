/** `oo_.forecast` and its figure. */
import { forecastVariances, normalBand } from '../../analysis/forecast/unconditional.js';
import { shockFactor } from '../../analysis/shocks.js';
import { InputError } from '../../diagnostics/errors.js';
import { reproducesError } from '../../dynare/versions/known-errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { struct } from '../../matlab/convert.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { periods } from '../../report/figure.js';
import type { Session } from '../core/session.js';
import { seriesByName } from '../smoother/tensors.js';

export interface Forecast {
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

const FAN_COVERAGES = [0.6, 0.3];

/** What Dynare 5.3 is observed to give: the response after one period is left out, and that after h periods put in. */
function skippingSecondShock(space: StateSpace, factor: Matrix, horizon: number): Matrix {
  const right = forecastVariances(space, factor, horizon + 1);
  return Matrix.tabulate(right.rows, horizon, (i, h) => right.get(i, h + 1) - right.get(i, 1) + right.get(i, 0));
}

/** Stores the listed variables, or all declared ones. The bands allow for future shocks alone. */
export function storeForecast(
  session: Session,
  { space, mean, calibration, dates }: Forecast,
  listed: readonly ModelSymbol[],
): void {
  const { model, oo, options } = session;
  const variables = listed.length > 0 ? listed : model.endogenous.slice(0, model.declaredCount);
  const coverage = checkedCoverage(options.number('forecasts.conf_sig'));
  const factor = shockFactor(calibration.shockCovariance);
  const asDynare = reproducesError(session, 'forecast-intervals');
  const variances = asDynare
    ? skippingSecondShock(space, factor, mean.cols)
    : forecastVariances(space, factor, mean.cols);
  const bounds = normalBand(mean, variances, coverage);
  const swapped = asDynare && session.M.number('exo_det_length', 0) > 0;
  const [lower, upper] = swapped ? [bounds.upper, bounds.lower] : [bounds.lower, bounds.upper];
  const fan = [coverage, ...FAN_COVERAGES.filter((inner) => inner < coverage)].map((share) => ({
    name: `${Math.round(100 * share)}% interval`,
    ...normalBand(mean, variances, share),
  }));
  const fields = {
    Mean: seriesByName(variables, mean),
    HPDinf: seriesByName(variables, lower),
    HPDsup: seriesByName(variables, upper),
  };
  oo.set('forecast', struct(fields));

  const errors = calibration.measurementCovariance.diagonal();
  if (errors.some((variance) => variance > 0)) {
    const observed = options.texts('varobs').map((name) => session.symbol(name, 'endogenous'));
    observed.forEach(({ index }, i) => {
      for (let h = 0; h < mean.cols; h++) variances.set(index, h, variances.get(index, h) + errors[i]);
    });
    const band = normalBand(mean, variances, coverage);
    const shown = variables.filter((symbol) => observed.includes(symbol));
    oo.assign({
      'forecast.HPDinf_ME': seriesByName(shown, band.lower),
      'forecast.HPDsup_ME': seriesByName(shown, band.upper),
    });
  }
  session.showFigure(() => ({
    title: 'Forecasts',
    panels: variables.map(({ name, index }) => ({
      title: name,
      x: periods(mean.cols),
      dates,
      layers: [
        ...fan.map((band) => ({
          kind: 'band' as const,
          name: band.name,
          lower: band.lower.row(index),
          upper: band.upper.row(index),
        })),
        { kind: 'line', name: 'Mean', y: mean.row(index) },
      ],
    })),
  }));
}
