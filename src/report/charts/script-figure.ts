/** A figure that the file's own MATLAB drew, with its own grid, labels and limits. */
import * as Plot from '@observablehq/plot';
import type { Axes, Axis, ScriptFigure } from '../../matlab/figures/model.js';
import {
  type Interval,
  type Scale,
  chartOf,
  extentOf,
  horizontalScale,
  linearScale,
  logarithmicScale,
  padded,
} from './axes.js';
import { type LegendEntry, legendHeight } from './legend.js';
import { INK } from './palette.js';
import { drawSeries, heightRange, seriesStyles } from './script-series.js';
import { type ChartCell, GRID_WIDTH, type Sheet } from './sheet.js';
import { plainRuns, texRuns, textOfRuns } from './text.js';

const HEIGHT_COLORS = { type: 'linear', scheme: 'viridis' } as const;

/** Axes that were given no cell of a grid, or the same one, are set one under another. */
function withPlaces(all: readonly Axes[]): readonly Axes[] {
  const places = new Set(all.map(({ grid }) => JSON.stringify(grid)));
  if (places.size === all.length) return all;
  const columns = all.length > 3 ? 2 : 1;
  return all.map((axes, k) => ({ ...axes, grid: { rows: Math.ceil(all.length / columns), columns, cells: [k + 1] } }));
}

export function scriptSheet(figure: ScriptFigure): Sheet {
  const all = withPlaces(figure.axes.filter(({ series, notes }) => series.length + notes.length > 0));
  const mostRows = Math.min(40, Math.max(1, ...all.map(({ grid }) => grid.rows)));
  const legends = all.map(legendOf).filter((entries) => entries.length > 0);
  // A grid often has one legend that is meant for all its axes, and would have no room in one of them.
  const isShared =
    new Set(legends.map((entries) => JSON.stringify(entries))).size === 1 &&
    all.length > 1 &&
    !heightRange(all.flatMap(({ series }) => series));
  const legendRoom = (axes: Axes): number =>
    isShared ? 0 : legendHeight(legendOf(axes), GRID_WIDTH / axes.grid.columns);
  const plain = mostRows === 1 && all.length > 1 ? 320 : Math.max(460, 175 * mostRows);
  const height = plain + mostRows * Math.max(0, ...all.map(legendRoom));
  return {
    title: texRuns(figure.title),
    subtitle: '',
    legend: isShared ? legends[0] : [],
    cells: all.map((axes) => ({ ...cellOf(axes, height), legend: isShared ? [] : legendOf(axes) })),
  };
}

function cellOf(axes: Axes, gridHeight: number): ChartCell {
  const { rows, columns, cells } = axes.grid;
  const [across, down] = [
    cells.map((cell) => (cell - 1) % columns),
    cells.map((cell) => Math.floor((cell - 1) / columns)),
  ];
  const [left, top] = [Math.min(...across), Math.min(...down)];
  return {
    left: (left * GRID_WIDTH) / columns,
    top: (top * gridHeight) / rows,
    width: ((Math.max(...across) + 1 - left) * GRID_WIDTH) / columns,
    height: ((Math.max(...down) + 1 - top) * gridHeight) / rows,
    title: texRuns(axes.title),
    xLabel: texRuns(axes.x.label),
    yLabel: texRuns(axes.y.label),
    chart: (width, height) => axesChart(axes, width, height),
  };
}

function legendOf({ series, showsLegend }: Axes): LegendEntry[] {
  const named = showsLegend ? seriesStyles(series).filter((_, k) => series[k].name) : [];
  const domain = heightRange(series);
  if (!domain) return named;
  const colors = Plot.scale({ color: { ...HEIGHT_COLORS, domain } });
  const { ticks, labels } = linearScale(domain, 6);
  return [
    ...named,
    ...ticks.map((tick, k): LegendEntry => ({ label: plainRuns(labels[k]), shape: 'box', color: colors.apply(tick) })),
  ];
}

function domainOf({ limits, logarithmic }: Axis, data: (readonly number[])[], room: number): Interval {
  const extent = extentOf(data, logarithmic);
  const automatic = logarithmic ? extent : padded(extent, room);
  const end = (k: number): number => {
    const limit = limits?.[k] ?? NaN;
    return Number.isFinite(limit) && (limit > 0 || !logarithmic) ? limit : automatic[k];
  };
  return end(0) < end(1) ? [end(0), end(1)] : automatic;
}

function withOwnTicks(scale: Scale, { ticks, tickLabels }: Axis): Scale {
  const [low, high] = scale.domain;
  const all = ticks ?? scale.ticks;
  const shown = [...all.keys()].filter((k) => all[k] >= low && all[k] <= high);
  const label = (k: number): string => {
    if (tickLabels) return textOfRuns(texRuns(tickLabels[k % tickLabels.length] ?? ''));
    return ticks ? String(Number(all[k].toPrecision(8))).replace('-', '−') : scale.labels[k];
  };
  return { ...scale, ticks: shown.map((k) => all[k]), labels: shown.map(label) };
}

/** MATLAB puts a tick under each of a few bars, and scripts label those without setting them. */
function withBarTicks(axis: Axis, { series }: Axes, kind: string): Axis {
  const bars = series.find((each) => each.kind === kind);
  return bars &&
    !axis.ticks &&
    (bars.x.length <= 15 || bars.x.length === axis.tickLabels?.length) &&
    bars.x.every(Number.isInteger)
    ? { ...axis, ticks: bars.x }
    : axis;
}

function axesChart(axes: Axes, width: number, height: number): Plot.PlotOptions {
  const drawn = drawSeries(
    axes.series,
    axes.x.limits !== undefined || axes.y.limits !== undefined || axes.y.logarithmic,
  );
  const heights = heightRange(axes.series);
  const hasDots = axes.series.some(({ kind, marker }) => kind === 'scatter' || kind === 'stem' || marker !== 'none');
  const xDomain = domainOf(
    axes.x,
    drawn.flatMap(({ x }) => x),
    hasDots ? 0.03 : 0,
  );
  const yDomain = domainOf(
    axes.y,
    drawn.flatMap(({ y }) => y),
    heights ? 0 : 0.06,
  );
  const rowCount = Math.min(8, height / 28);
  const x = axes.x.logarithmic ? logarithmicScale(xDomain, width / 70) : horizontalScale(xDomain, width);
  const y = axes.y.logarithmic ? logarithmicScale(yDomain, rowCount) : linearScale(yDomain, rowCount);
  const frame = {
    x: withOwnTicks(x, withBarTicks(axes.x, axes, 'bar')),
    y: withOwnTicks(y, withBarTicks(axes.y, axes, 'barh')),
    verticalGrid: axes.showsGrid,
  };
  const text = axes.notes.map((note) => textOfRuns(texRuns(note.text)));
  const notes = Plot.text(axes.notes, { x: 'x', y: 'y', text, fill: INK, fontSize: 12, textAnchor: 'start' });
  const chart = chartOf(frame, [...drawn.flatMap(({ marks }) => marks), notes]);
  return heights ? { ...chart, color: { ...HEIGHT_COLORS, domain: heights } } : chart;
}
