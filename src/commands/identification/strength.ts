/** Tables and figures of how strongly the parameters are identified, and of which ones stand in for which. */
import { Collinearity } from '../../analysis/identification/collinearity.js';
import { movingRows, normaliseRows } from '../../analysis/identification/rank.js';
import { parameterLabel, type EstimatedParameter } from '../../estimation/posterior/parameter.js';
import { periods, type Panel } from '../../report/figure.js';
import type { Session } from '../core/session.js';
import type { Analysis, Study } from './analyse.js';
import { namesOf } from './verdicts.js';

const DIRECTIONS_SHOWN = 3;

/** A bar for each parameter, in the given order. */
export function barPanel(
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

export function priorDeviations(parameters: readonly EstimatedParameter[]): Float64Array {
  return Float64Array.from(parameters, ({ prior }) => prior?.deviation ?? NaN);
}

export function showStrength(session: Session, { parameters, settings }: Study, { x, strength }: Analysis): void {
  if (!strength) return;
  const { precisions, collinearity, source } = strength;
  const strengths = precisions.map((precision, j) => precision && precision * Math.abs(x[j]));
  const sensitivities = collinearity.sensitivities.map((size, j) => size && size * Math.abs(x[j]));
  const correlations = precisions.map((precision, j) =>
    Math.sqrt(1 - (precision / collinearity.sensitivities[j]) ** 2),
  );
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
      priorDeviations(parameters).map((deviation, j) => precisions[j] && deviation * precisions[j]),
    );
  const order = [...parameters.keys()].sort((i, j) => strengths[i] - strengths[j]);
  const rows = order.map((j) => ({
    label: parameterLabel(parameters[j]),
    cells: [...columns.values()].map((column) => (Number.isNaN(column[j]) ? '' : column[j])),
  }));
  const title = `IDENTIFICATION STRENGTH (from the ${source} of ${settings.periods} periods, weakest first)`;
  const note = 'Strength is |value| / std. error. Sensitivity is the same if all other parameters were known.';
  session.presentTable({ title, columns: [...columns.keys()], rows, format: '%.4g', note }, 'identification_strength');
  const logarithms = (values: Float64Array): Float64Array =>
    values.map((value) => (value > 0 ? Math.log10(value) : NaN));
  session.showFigure(() => ({
    title: 'Identification strength (no bar: zero)',
    columns: 1,
    panels: [
      barPanel('log10 of strength', parameters, logarithms(strengths), order),
      barPanel('log10 of sensitivity', parameters, logarithms(sensitivities), order),
    ],
  }));
}

/** The option `advanced`. The groups come from the moments' Jacobian, and the directions from the information matrix. */
export function showPatterns(session: Session, { parameters, settings }: Study, { tests, strength }: Analysis): void {
  const moments = tests.get('moments');
  const ofMoments =
    moments &&
    new Collinearity(normaliseRows(moments.jacobian.derivatives, movingRows(moments.jacobian)), moments.verdict);
  const largest = ofMoments ? Math.min(settings.largestGroup, parameters.length - 1) : 0;
  for (let size = 1; size <= largest; size++) {
    const rows = parameters.flatMap((parameter, j) => {
      const group = ofMoments?.closestGroup(j, size);
      if (!group) return [];
      return { label: parameterLabel(parameter), cells: [namesOf(parameters, group.members).join(' '), group.cosine] };
    });
    const title = `COLLINEARITY IN THE MOMENTS WITH ${size} OTHER PARAMETER(S)`;
    const table = { title, columns: ['Closest', 'Cosine'], rows, format: '%.7f' };
    if (rows.length > 0) session.presentTable(table, `collinearity_patterns_${size}`);
  }
  const directions = (strength?.collinearity ?? ofMoments)?.directions().slice(0, DIRECTIONS_SHOWN);
  if (!directions) return;
  session.showFigure(() => ({
    title: 'The least identified combinations of parameters',
    columns: 1,
    panels: directions.map(({ value, weights }) =>
      barPanel(`Singular value ${value.toPrecision(3)}`, parameters, weights),
    ),
  }));
}
