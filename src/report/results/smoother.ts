import type { Sample } from '../../estimation/likelihood/sample.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import { Matrix } from '../../linalg/matrix.js';
import { listNames } from '../../model/checks.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { dateLabels } from '../date-labels.js';
import type { Display } from '../display.js';
import { type Layer, type Panel, periods } from '../figure.js';

/** A smoothed path that misses its equations by a larger share gets a warning. */
const MOST_MISFIT = 1e-4;

/** Of observations that were left out, and of paths that do not satisfy the equations that define them. */
export function warnOfSmoother(display: Display, model: Model, result: SmootherResult): void {
  const { skippedCount, skippedVariables, misfits } = result;
  const namesOf = (variables: readonly number[]): string => listNames(variables.map((i) => model.endogenous[i].name));
  if (skippedCount > 0) {
    const cause = `the model gives ${skippedCount} observation(s) exactly from the others (those of ${namesOf(skippedVariables)})`;
    display.warn(`stochastic singularity: ${cause}, so the smoother leaves them out and need not fit them`, cause);
  }
  const doubtful = [...misfits.keys()].filter((i) => misfits[i] > MOST_MISFIT);
  if (doubtful.length === 0) return;
  const message =
    `fewer than four digits of the smoothed series can be trusted: the paths of ${namesOf(doubtful)} do not reproduce ` +
    'the data and the transition. Look for observables that are nearly collinear, or for a first covariance ' +
    '(lik_init=2 or 5) that is far above their variances';
  display.warn(message, message);
}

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
