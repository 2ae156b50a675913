/** One panel of a command's figure. */
import * as Plot from '@observablehq/plot';
import type { Layer, Panel } from '../figure.js';
import {
  type Interval,
  type Scale,
  chartOf,
  dateScale,
  extentOf,
  horizontalScale,
  linearScale,
  padded,
} from './axes.js';
import { Stack, barMark, spacingOf } from './bars.js';
import type { LegendEntry } from './legend.js';
import { INK, MARK_COLOR, REFERENCE, RULE, seriesColor } from './palette.js';
import { plainRuns, xmlText } from './text.js';

const BAND_OPACITY = 0.17;
/** The bars that stand for no shock. */
const NEUTRAL_BARS: ReadonlyMap<string, string> = new Map([
  ['Initial values', '#c3c9d3'],
  ['Steady state', '#e2e5ea'],
]);

export const hasBars = ({ layers }: Panel): boolean => layers.some(({ kind }) => kind === 'bars');

type Line = Layer & { kind: 'line' };

/** `barNames` are those of the whole figure, so that a shock has one colour throughout. */
export function layerStyles(panel: Panel, barNames: readonly string[]): LegendEntry[] {
  const { layers } = panel;
  const lines = layers.filter((layer) => layer.kind === 'line' && !layer.reference);
  const lineColor = (line?: Line): string =>
    line?.reference ? REFERENCE : hasBars(panel) ? INK : seriesColor(line ? lines.indexOf(line) : 0);
  let depth = 0;
  return layers.map((layer, k): LegendEntry => {
    const label = plainRuns(layer.name);
    depth = layer.kind === 'band' ? depth + 1 : 0;
    switch (layer.kind) {
      case 'line':
        return { label, shape: 'line', color: lineColor(layer), dashes: layer.reference ? '5 3' : undefined };
      case 'band': {
        // A band belongs to the line after it, and looks darker for each band under it.
        const color = lineColor(layers.slice(k).find((later) => later.kind === 'line'));
        return { label, shape: 'box', color, opacity: 1 - (1 - BAND_OPACITY) ** depth };
      }
      case 'bars':
        return {
          label,
          shape: 'box',
          color: NEUTRAL_BARS.get(layer.name) ?? seriesColor(barNames.indexOf(layer.name)),
        };
      case 'mark':
        return { label, shape: 'line', color: MARK_COLOR, dashes: '2 3' };
    }
  });
}

interface LayerStyle extends LegendEntry {
  readonly lineWidth: number;
}

interface DrawnPanel {
  readonly mark: Plot.Markish;
  readonly x: ArrayLike<number>[];
  readonly y: ArrayLike<number>[];
}

const finite = (values: ArrayLike<number>): number[] =>
  Array.from(values, (value) => (Math.abs(value) < 1e300 ? value : NaN));

function drawLayer(layer: Layer, style: LayerStyle, { x }: Panel, stack: Stack, width: number): DrawnPanel {
  const { color, dashes, lineWidth } = style;
  switch (layer.kind) {
    case 'line': {
      const points = { x: finite(layer.x ?? x), y: finite(layer.y) };
      const stroke = {
        stroke: color,
        strokeDasharray: dashes,
        strokeWidth: layer.reference ? Math.min(lineWidth, 1.4) : lineWidth,
      };
      const mark =
        points.x.length === 1
          ? Plot.dot(points.x, { ...points, fill: color })
          : Plot.line(points.x, { ...points, ...stroke });
      return { mark, x: [points.x], y: [points.y] };
    }
    case 'band': {
      const [y1, y2] = [finite(layer.lower), finite(layer.upper)];
      return {
        mark: Plot.area(y1, { x1: finite(x), y1, y2, fill: color, fillOpacity: BAND_OPACITY }),
        x: [x],
        y: [y1, y2],
      };
    }
    case 'bars': {
      const spacing = spacingOf(x);
      const bars = { centres: x, width: spacing * (x.length > width / 3 ? 1 : 0.84), ...stack.add(layer.y) };
      const mark = barMark(bars, { fill: color, title: () => xmlText(layer.name) });
      return { mark, x: [[x[0] - spacing / 2, x[x.length - 1] + spacing / 2]], y: [bars.from, bars.to] };
    }
    case 'mark':
      return {
        mark: Plot.ruleX([layer.at], { stroke: color, strokeWidth: 1.3, strokeDasharray: dashes }),
        x: [[layer.at]],
        y: [],
      };
  }
}

/** The more often lines turn, the thinner they must be to stay legible. One width serves all `panels`. */
export function lineWidthOf(panels: readonly Panel[], room: number): number {
  const lines = panels.flatMap(({ layers }) => layers.filter((layer) => layer.kind === 'line'));
  const turnCount = ({ y }: Line): number =>
    Array.from(y).filter((value, i) => (value - y[i - 1]) * (y[i + 1] - value) < 0).length;
  const turns = lines.reduce((sum, line) => sum + turnCount(line), 0) / lines.length;
  return turns > room / 1.5 ? 0.7 : turns > room / 4 ? 1 : turns > Math.max(8, room / 30) ? 1.4 : 2;
}

function abscissaOf({ x, dates, categories }: Panel, domain: Interval, width: number): Scale {
  if (categories) return { domain, ticks: Array.from(x), labels: categories, upright: true };
  return dates
    ? dateScale(domain, x, dates, width)
    : horizontalScale(domain, width, Array.from(x).every(Number.isInteger));
}

export function panelChart(
  panel: Panel,
  styles: readonly LayerStyle[],
  width: number,
  height: number,
): Plot.PlotOptions {
  const stack = new Stack();
  const drawn = panel.layers.map((layer, k) => drawLayer(layer, styles[k], panel, stack, width));
  const xDomain = extentOf(drawn.flatMap(({ x }) => x));
  const yDomain: Interval = padded(extentOf([...drawn.flatMap(({ y }) => y), panel.showsZero ? [0] : []]));
  const x = abscissaOf(panel, xDomain, width);
  const y = linearScale(yDomain, Math.min(7, height / 28));
  const zero = yDomain[0] <= 0 && yDomain[1] >= 0 ? Plot.ruleY([0], { stroke: RULE }) : null;
  return chartOf({ x, y }, [zero, ...drawn.map(({ mark }) => mark)]);
}
