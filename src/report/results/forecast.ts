import { normalBand, type Forecast } from '../../analysis/forecast/unconditional.js';
import { periods, type Figure, type Layer, type Panel } from '../figure.js';

const FAN_COVERAGES = [0.6, 0.3];

export function forecastFigure({ variables, mean, variances, coverage, dates }: Forecast): Figure {
  const fan = [coverage, ...FAN_COVERAGES.filter((inner) => inner < coverage)].map((share) => ({
    name: `${Math.round(100 * share)}% interval`,
    ...normalBand(mean, variances, share),
  }));
  const panels = variables.map(({ name, index }): Panel => {
    const bands = fan.map((band): Layer => ({
      kind: 'band',
      name: band.name,
      lower: band.lower.row(index),
      upper: band.upper.row(index),
    }));
    return {
      title: name,
      x: periods(mean.cols),
      dates,
      layers: [...bands, { kind: 'line', name: 'Mean', y: mean.row(index) }],
    };
  });
  return { title: 'Forecasts', panels };
}
