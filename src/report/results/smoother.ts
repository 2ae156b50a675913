import type { Sample } from '../../estimation/likelihood/sample.js';
import type { SmootherResult } from '../../estimation/smoother/smooth.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { dateLabels } from '../date-labels.js';
import type { Display } from '../display.js';
import { type Layer, type Panel, periods } from '../figure.js';

export function showSmoother(
  display: Display,
  model: Model,
  sample: Sample,
  result: SmootherResult,
  listed: readonly ModelSymbol[],
): void {
  const { periodCount, observables, means, demeaned } = sample;
  const axis = { x: periods(periodCount), dates: dateLabels(sample, 0, periodCount) };
  const panel = (title: string, ...layers: Layer[]): Panel => ({ title, ...axis, layers });
  const data = new Matrix(observables.length, periodCount, sample.values);
  display.showFigure(() => ({
    title: 'Smoothed shocks',
    panels: model.exogenous.map(({ name, index }) => panel(name, { kind: 'line', name, y: result.shocks.row(index) })),
  }));
  display.showFigure(() => ({
    title: 'Observed and smoothed variables',
    panels: observables.map((variable, i) =>
      panel(
        model.endogenous[variable].name,
        {
          kind: 'line',
          name: 'Data',
          y: data.row(i).map((value) => value + (demeaned ? means[i] : 0)),
          reference: true,
        },
        { kind: 'line', name: 'Smoothed', y: result.smoothed.row(variable) },
      ),
    ),
  }));
  const latent = listed.filter(({ index }) => !observables.includes(index));
  if (latent.length === 0) return;
  display.showFigure(() => ({
    title: 'Smoothed variables',
    panels: latent.map(({ name, index }) => panel(name, { kind: 'line', name, y: result.smoothed.row(index) })),
  }));
}
