/** Tables and figures of how strongly the parameters are identified, and of which ones stand in for which. */
import type { Identification } from '../../estimation/identification/identify.js';
import type { PriorIdentification } from '../../estimation/identification/prior-sample.js';
import { parameterLabel, type EstimatedParameter } from '../../estimation/posterior/parameter.js';
import type { Display } from '../display.js';
import { periods, type Panel } from '../figure.js';
import { namesOf, CRITERION_NAMES } from './identification-verdicts.js';

const DIRECTIONS_SHOWN = 3;

/** A bar for each parameter, in the given order. */
function barPanel(
  title: string,
  parameters: readonly EstimatedParameter[],
  values: ArrayLike<number>,
  order = [...parameters.keys()],
): Panel {
  const y = order.map((j) => values[j]);
  return {
    title,
    x: periods(y.length),
    categories: namesOf(parameters, order),
    layers: [{ kind: 'bars', name: title, y }],
  };
}

export function showStrength(display: Display, { parameters, settings, x, strength }: Identification): void {
  if (!strength) return;
  const { precisions, strengths, sensitivities, correlations, priorDeviations, source } = strength;
  const columns = new Map([
    ['Value', x],
    ['Std. error', precisions.map((precision) => 1 / precision)],
    ['Strength', strengths],
    ['Sensitivity', sensitivities],
    ['Collinearity', correlations],
  ]);
  if (parameters[0].prior)
    columns.set(
      'Against prior',
      priorDeviations.map((deviation, j) => precisions[j] && deviation * precisions[j]),
    );
  const order = [...parameters.keys()].sort((i, j) => strengths[i] - strengths[j]);
  const rows = order.map((j) => ({
    label: parameterLabel(parameters[j]),
    cells: [...columns.values()].map((column) => (Number.isNaN(column[j]) ? '' : column[j])),
  }));
  const title = `IDENTIFICATION STRENGTH (from the ${source} of ${settings.periods} periods, weakest first)`;
  const note = 'Strength is |value| / std. error. Sensitivity is the same if all other parameters were known.';
  display.presentTable({ title, columns: [...columns.keys()], rows, format: '%.4g', note }, 'identification_strength');
  const logarithms = (values: Float64Array): Float64Array =>
    values.map((value) => (value > 0 ? Math.log10(value) : NaN));
  display.showFigure(() => ({
    title: 'Identification strength (no bar: zero)',
    columns: 1,
    panels: [
      barPanel('log10 of strength', parameters, logarithms(strengths), order),
      barPanel('log10 of sensitivity', parameters, logarithms(sensitivities), order),
    ],
  }));
}

export function showPatterns(display: Display, { parameters, patterns }: Identification): void {
  patterns?.groups.forEach((groups, k) => {
    const rows = groups.flatMap((group, j) =>
      group
        ? { label: parameterLabel(parameters[j]), cells: [namesOf(parameters, group.members).join(' '), group.cosine] }
        : [],
    );
    const title = `COLLINEARITY IN THE MOMENTS WITH ${k + 1} OTHER PARAMETER(S)`;
    const table = { title, columns: ['Closest', 'Cosine'], rows, format: '%.7f' };
    if (rows.length > 0) display.presentTable(table, `collinearity_patterns_${k + 1}`);
  });
  const directions = patterns?.directions?.slice(0, DIRECTIONS_SHOWN);
  if (!directions) return;
  display.showFigure(() => ({
    title: 'The least identified combinations of parameters',
    columns: 1,
    panels: directions.map(({ value, weights }) =>
      barPanel(`Singular value ${value.toPrecision(3)}`, parameters, weights),
    ),
  }));
}

export function showPriorIdentification(
  display: Display,
  { parameters, draws, rejections, counts }: PriorIdentification,
): void {
  const shares = [...counts.values()].map((count) => count.map((each) => (100 * each) / draws));
  const columns = [...counts.keys()].map((criterion) => CRITERION_NAMES[criterion]);
  const rows = [...parameters.map(parameterLabel), 'Any parameter'].map((label, j) => ({
    label,
    cells: shares.map((share) => share[j]),
  }));
  const title = `IDENTIFICATION OVER ${draws} DRAWS FROM THE PRIOR (percent of draws in which not identified)`;
  const note = `${rejections} other draw(s) were out of bounds or had no unique stationary solution.`;
  display.presentTable({ title, columns, rows, format: '%.1f', note }, 'identification_prior');
  display.showFigure(() => ({
    title: 'Percent of draws from the prior in which a parameter is not identified',
    columns: 1,
    panels: shares.map((share, test) => barPanel(columns[test], parameters, share)),
  }));
}
