import type { NamedSeries } from '../../estimation/objects/summarise.js';
import { DECILES } from '../../estimation/posterior/summary.js';
import { type Layer, type Panel, periods } from '../figure.js';

/** The mean with its HPD band. With `fan`, two narrower bands are drawn as well. */
export function bandPanel([path, series]: NamedSeries, coverage: number, fan = false): Panel {
  const [lower, upper, y] = (['lower', 'upper', 'mean'] as const).map((name) => series.map((entry) => entry[name]));
  const central = (k: number): Layer => ({
    kind: 'band',
    name: `central ${Math.round(100 - 200 * DECILES[k])}%`,
    lower: series.map(({ deciles }) => deciles[k]),
    upper: series.map(({ deciles }) => deciles[DECILES.length - 1 - k]),
  });
  return {
    title: path.join(', '),
    x: periods(series.length),
    layers: [
      { kind: 'band', name: `${Math.round(100 * coverage)}% HPD interval`, lower, upper },
      ...(fan ? [1, 3].filter((k) => 1 - 2 * DECILES[k] < coverage).map(central) : []),
      { kind: 'line', name: 'posterior mean', y },
    ],
  };
}
