/** The marks for what a script's plot calls drew in one axes. */
import * as Plot from '@observablehq/plot';
import type { PlottedSeries } from '../../matlab/figures/model.js';
import { extentOf } from './axes.js';
import { Stack, barMark, spacingOf } from './bars.js';
import type { LegendEntry } from './legend.js';
import { MUTED, seriesColor } from './palette.js';
import { texRuns } from './text.js';

const DASHES = new Map(Object.entries({ '--': '7 4', ':': '1 3.5', '-.': '7 3 1 3' }));
const SYMBOLS = new Map<string, Plot.SymbolName>(
  Object.entries({
    '+': 'plus',
    x: 'times',
    '*': 'asterisk',
    s: 'square',
    d: 'diamond',
    '^': 'triangle',
    v: 'triangle',
    p: 'star',
  } as const),
);
const FILLED_KINDS = ['bar', 'barh', 'area', 'patch'];

export interface DrawnSeries {
  readonly marks: Plot.Markish[];
  /** The values that the axes' limits must include. */
  readonly x: (readonly number[])[];
  readonly y: (readonly number[])[];
}

/** The script's own colours are kept. The others come from the palette in turn. */
export function seriesStyles(all: readonly PlottedSeries[]): LegendEntry[] {
  let used = 0;
  return all.map(({ kind, name, color, opacity, lineStyle }) => ({
    label: texRuns(name),
    shape: FILLED_KINDS.includes(kind) ? 'box' : kind === 'scatter' || lineStyle === 'none' ? 'dot' : 'line',
    color: color ?? (kind === 'xline' || kind === 'yline' ? MUTED : seriesColor(used++)),
    opacity,
    dashes: DASHES.get(lineStyle),
  }));
}

export function drawSeries(all: readonly PlottedSeries[], clip: boolean): DrawnSeries[] {
  const styles = seriesStyles(all);
  const stack = new Stack();
  const areas: number[] = [];
  return all.map((series, k) => {
    const { color, opacity, dashes } = styles[k];
    const fill = { fill: color, fillOpacity: opacity, clip };
    const stroke = {
      stroke: color,
      strokeWidth: Math.min(8, Math.max(1.5, 1.2 * series.lineWidth)),
      strokeDasharray: dashes,
      clip,
    };
    const { x, y } = series;
    switch (series.kind) {
      case 'bar':
      case 'barh':
        return drawBars(series, all, stack, fill);
      case 'area': {
        const y1 = y.map((_, i) => areas[i] ?? 0);
        const y2 = y.map((value, i) => (areas[i] = y1[i] + value));
        return { marks: [Plot.area(x, { x1: x, y1, y2, ...fill })], x: [x], y: [y1, y2] };
      }
      case 'patch':
        return { marks: [Plot.line(x, { x, y, curve: 'linear-closed', ...fill })], x: [x], y: [y] };
      case 'xline':
        return { marks: [Plot.ruleX(x, stroke)], x: [x], y: [] };
      case 'yline':
        return { marks: [Plot.ruleY(y, stroke)], x: [], y: [y] };
      case 'surface':
      case 'contour':
        return { marks: drawSurface(series), x: [x], y: [y] };
      case 'stem':
        return {
          marks: [Plot.ruleX(x, { x, y1: 0, y2: y, ...stroke }), markers(series, color, clip)],
          x: [x],
          y: [y, [0]],
        };
      default: {
        const hasLine = series.kind !== 'scatter' && series.lineStyle !== 'none';
        const curve = series.kind === 'stairs' ? 'step-after' : 'linear';
        const dots = series.kind === 'scatter' || series.marker !== 'none' ? markers(series, color, clip) : null;
        return { marks: [hasLine ? Plot.line(x, { x, y, curve, ...stroke }) : null, dots], x: [x], y: [y] };
      }
    }
  });
}

function markers({ x, y, marker }: PlottedSeries, color: string, clip: boolean): Plot.Dot {
  if (marker === '.') return Plot.dot(x, { x, y, r: 1.6, fill: color, clip });
  return Plot.dot(x, { x, y, r: 3, symbol: SYMBOLS.get(marker[0]), stroke: color, strokeWidth: 1.2, clip });
}

/** Bars that are not stacked stand side by side with the others at the same places. */
function drawBars(
  series: PlottedSeries,
  all: readonly PlottedSeries[],
  stack: Stack,
  style: Plot.MarkOptions,
): DrawnSeries {
  const { kind, x, y, stacked } = series;
  const group = stacked
    ? [series]
    : all.filter((other) => other.kind === kind && !other.stacked && other.x[0] === x[0]);
  const spacing = spacingOf(x);
  const width = (0.8 * spacing) / Math.max(1, group.length);
  const centres = x.map((at) => at + (group.indexOf(series) - (group.length - 1) / 2) * width);
  const { from, to } = (stacked ? stack : new Stack()).add(y);
  const along = [x.map((at) => at - 0.6 * spacing), x.map((at) => at + 0.6 * spacing)];
  const marks = [barMark({ centres, width, from, to }, style, kind === 'barh')];
  return kind === 'barh' ? { marks, x: [from, to], y: along } : { marks, x: along, y: [from, to] };
}

export function heightRange(all: readonly PlottedSeries[]): readonly [number, number] | undefined {
  const heights = all.filter(({ kind }) => kind === 'surface' || kind === 'contour').map(({ z = [] }) => z);
  return heights.length > 0 ? extentOf(heights) : undefined;
}

/** Seen from above, with colour for height. A fine grid is thinned. */
function drawSurface({ x, y, z = [] }: PlottedSeries): Plot.Markish[] {
  const kept = (values: readonly number[]): number[] =>
    [...values.keys()].filter((i) => i % Math.ceil(values.length / 80) === 0);
  const [columns, rows] = [kept(x), kept(y)];
  const edge = (values: readonly number[], at: readonly number[], k: number, side: number): number =>
    (values[at[k]] + values[at[k + side] ?? at[k]]) / 2;
  const cells = columns.flatMap((j, a) =>
    rows.map((i, b) => ({
      x1: edge(x, columns, a, -1),
      x2: edge(x, columns, a, 1),
      y1: edge(y, rows, b, -1),
      y2: edge(y, rows, b, 1),
      z: z[i + j * y.length],
    })),
  );
  return [
    Plot.rect(cells, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'z', stroke: 'z', strokeWidth: 0.6, clip: true }),
  ];
}
