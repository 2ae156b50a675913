/** A decomposition as stacked bars, under the options that the plotting commands share. */
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import {
  ANNUAL_GROWTH,
  DIFFERENCE,
  YEAR_ON_YEAR,
  groupParts,
  movingSum,
  partsOf,
  type ShockGroup,
  largestGroups,
} from '../../analysis/decomposition/transforms.js';
import { InputError } from '../../diagnostics/errors.js';
import { type Period, formatPeriod, shiftPeriod, subperiodOf } from '../../io/data/period.js';
import { scale } from '../../linalg/products.js';
import { fromText, toText } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Panel } from '../../report/figure.js';
import { type VariableDecomposition, layersOf } from '../../report/results/decomposition.js';
import type { GivenOptions } from '../core/command.js';
import { type OptionTable, each, flag, graphFormats, noEffect, oneOf, refused, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { dateOf } from '../observation/data-source.js';

/** Under `screen_shocks`, the most groups that are drawn on their own. */
const MOST_GROUPS = 16;

export const STYLE_OPTIONS: OptionTable = {
  ...each('colormap nodisplay interactive max_nrows', noEffect('figures go into the report, in its own style')),
  nograph: flag(null),
  graph_format: graphFormats(null),
  with_epilogue: refused,
};

/** These hold for one statement only. */
export const PLOT_OPTIONS: OptionTable = {
  ...STYLE_OPTIONS,
  ...each('detail_plot screen_shocks steadystate write_xls diff flip', flag(null)),
  ...each('fig_name plot_init_date plot_end_date', text(null)),
  type: oneOf(['qoq', 'yoy', 'aoa'], null),
};

/** A variable of the model or of the epilogue. */
export type Decomposed = Pick<ModelSymbol, 'name' | 'index'>;

export interface DecompositionView {
  readonly title: string;
  readonly decomposition: Decomposition;
  /** The variable in each of its rows. */
  readonly rows: readonly number[];
  readonly groups: readonly ShockGroup[];
  /** The label of what the groups leave. */
  readonly remainder: string;
  /** The date of its first period; without one, `firstPeriod` numbers it. */
  readonly firstDate?: Period;
  readonly firstPeriod?: number;
  /** What the deviations are from, if not `oo_.dr.ys`. */
  readonly steadyState?: Float64Array;
}

export function showDecomposition(
  session: Session,
  view: DecompositionView,
  variables: readonly Decomposed[],
  given: GivenOptions,
): void {
  const drawn = !given.get('nograph') && !session.options.flag('nograph');
  if (!drawn && !given.get('write_xls')) return;
  const shown = shownPeriods(session, view, given);
  const { firstDate, firstPeriod = 1 } = view;
  const axis = {
    x: shown.map((t) => t + firstPeriod),
    dates: firstDate && shown.map((t) => formatPeriod(shiftPeriod(firstDate, t))),
  };
  const charts = variables.map((variable) => chartOf(session, view, variable, shown, given));
  const suffixes = ['type', 'fig_name'].map((name) => textOption(given, name)).filter(Boolean);
  if (given.get('write_xls'))
    writeWorkbook(session, charts, axis.dates?.map(fromText) ?? axis.x, [view.title.toLowerCase(), ...suffixes]);
  if (!drawn) return;
  const title = [view.title, ...suffixes].join(', ');
  if (!given.get('detail_plot')) {
    session.showFigure(
      () => ({
        title,
        panels: charts.map((chart) => ({ title: chart.name, ...axis, layers: layersOf(chart) })),
      }),
      given.get('graph_format'),
    );
    return;
  }
  for (const chart of charts) {
    const layers = layersOf(chart);
    const panels = chart.labels.map((label, i): Panel => ({
      title: label,
      ...axis,
      layers: [layers[i], ...layers.slice(-1)],
    }));
    session.showFigure(
      () => ({ title: `${title}: ${chart.name}`, subject: chart.name, panels }),
      given.get('graph_format'),
    );
  }
}

function textOption(given: GivenOptions, name: string): string {
  return toText(given.get(name) ?? fromText(''));
}

/** The moving sums that `diff` and `type` ask for. */
function filtersOf(given: GivenOptions): (readonly number[])[] {
  const type = textOption(given, 'type');
  return [
    ...(given.get('diff') ? [DIFFERENCE] : []),
    ...(type === 'yoy' ? [YEAR_ON_YEAR] : type === 'aoa' ? [ANNUAL_GROWTH] : []),
  ];
}

function shownPeriods(
  session: Session,
  { decomposition, firstDate }: DecompositionView,
  given: GivenOptions,
): number[] {
  const type = textOption(given, 'type');
  const isDated = firstDate !== undefined && firstDate.frequency !== 1;
  if ((type === 'yoy' || type === 'aoa') && isDated && firstDate.frequency !== 4)
    throw new InputError(`type=${type} needs quarterly data`);
  const placeOf = (name: string, fallback: number): number => {
    if (!given.has(name)) return fallback;
    const date = dateOf(session, textOption(given, name));
    if (firstDate?.frequency === date.frequency) return date.count - firstDate.count;
    throw new InputError(`${name}=${formatPeriod(date)} needs data with dates of that frequency`, {
      hint: 'set_time dates the first row of a file',
    });
  };
  const lost = filtersOf(given).reduce((sum, weights) => sum + weights.length - 1, 0);
  const [first, last] = [Math.max(lost, placeOf('plot_init_date', 0)), placeOf('plot_end_date', Infinity)];
  const firstQuarter = isDated ? subperiodOf(firstDate) : 1;
  const shown = [...decomposition.keys()].filter(
    (t) => t >= first && t <= last && (type !== 'aoa' || (t + firstQuarter) % 4 === 0),
  );
  if (shown.length === 0) throw new InputError('no period of the decomposition is left to plot');
  return shown;
}

function chartOf(
  session: Session,
  view: DecompositionView,
  { name, index }: Decomposed,
  shown: number[],
  given: GivenOptions,
): VariableDecomposition {
  const row = view.rows.indexOf(index);
  if (row < 0 && index >= session.model.variableCount)
    throw new InputError(`this decomposition has no row for ${name}`, {
      hint: 'shock_decomposition(with_epilogue) adds it',
    });
  if (row < 0) throw new InputError(`squeeze_shock_decomposition dropped the decomposition of ${name}`);
  const filters = filtersOf(given);
  const sign = given.get('flip') ? -1 : 1;
  const all = scale(filters.reduce(movingSum, partsOf(view.decomposition, row)).select(null, shown), sign);
  const groups = given.get('screen_shocks') ? largestGroups(all, view.groups, MOST_GROUPS) : view.groups;
  const gain = filters.reduce((product, weights) => product * weights.reduce((sum, weight) => sum + weight), sign);
  return {
    name,
    labels: [...groups.map(({ label }) => label), view.remainder],
    parts: groupParts(
      all,
      groups.map(({ shocks }) => shocks),
    ),
    level: given.get('steadystate') ? gain * (view.steadyState ?? session.oo.vector('dr.ys'))[index] : 0,
  };
}

/** One sheet for each variable. */
function writeWorkbook(
  { runtime, file }: Session,
  charts: readonly VariableDecomposition[],
  periods: readonly Value[],
  titles: string[],
): void {
  const name = `${[file.name, ...titles].join('_').replaceAll(/\W+/g, '_')}.xls`;
  for (const chart of charts) {
    const columns = [...chart.labels, 'Smoothed'].flatMap((label, i) => [fromText(label), ...chart.parts.row(i)]);
    const cells = new Cell([periods.length + 1, chart.parts.rows + 1], [fromText('Period'), ...periods, ...columns]);
    runtime.call('xlswrite', [fromText(name), cells, fromText(chart.name)], 0);
  }
}
