import { type EstimatedParameter, parameterLabel, priorsOf } from '../../estimation/posterior/parameter.js';
import { type Prior, priorLogDensity, priorMode, priorQuantile, priorSpread } from '../../estimation/priors/prior.js';
import type { Model } from '../../model/model.js';
import type { Figure, Layer } from '../figure.js';
import type { Table } from '../table.js';
import { shapeName, texLabel } from './parameter-tables.js';

const POINTS = 200;

/** The density over all but the far tails. */
export function priorCurve(prior: Prior): Layer & { kind: 'line'; x: Float64Array } {
  const from = priorQuantile(prior, 0.001);
  const to = Math.min(priorQuantile(prior, 0.999), prior.mean + 4 * priorSpread(prior));
  const x = new Float64Array(POINTS).map((_, k) => from + ((to - from) * k) / (POINTS - 1));
  return { kind: 'line', name: 'prior', x, y: x.map((value) => Math.exp(priorLogDensity(prior, value))) };
}

export function priorFigure(parameters: readonly EstimatedParameter[]): Figure {
  const curves = priorsOf(parameters, 'plot_priors').map(priorCurve);
  return {
    title: 'Priors',
    isDiagnostic: true,
    panels: curves.map((curve, i) => ({
      title: parameterLabel(parameters[i]),
      x: curve.x,
      layers: [curve],
      showsZero: true,
    })),
  };
}

export function priorTable(model: Model, parameters: readonly EstimatedParameter[], truncation: number): Table {
  const rows = priorsOf(parameters, 'a table of priors').map((prior, i) => {
    const { kind } = parameters[i];
    const { tex = '' } = texLabel(model, parameters[i]);
    const symbol = kind === 'parameters' ? tex : `${kind.endsWith('std') ? '\\sigma' : '\\rho'}_{${tex}}`;
    const quantiles = [truncation, 1 - truncation, 0.05, 0.95].map((p) => priorQuantile(prior, p));
    return {
      label: { text: parameterLabel(parameters[i]), tex: symbol },
      cells: [shapeName(prior), prior.mean, priorMode(prior), prior.deviation, ...quantiles],
    };
  });
  const columns = ['Distribution', 'Mean', 'Mode', 'Std.dev.', 'Lower bound', 'Upper bound', '5%', '95%'];
  return { title: 'PRIOR INFORMATION', columns, rows, format: '%.4f', hasUnits: true };
}
