/** From the tree of graphics objects to the plain figure model. */
import type { Figures, GraphicsObject } from './figures.js';
import { cssColor } from './line-style.js';
import { type Axes, type Axis, type ScriptFigure, SERIES_KINDS, type PlottedSeries, type SeriesKind } from './model.js';
import { linesIn, numbersIn } from './properties.js';

function textOf(object: GraphicsObject | undefined, property: string): string {
  return linesIn(object?.get(property)).join('\n');
}

export function isSeries(object: GraphicsObject): boolean {
  return SERIES_KINDS.includes(object.type as SeriesKind);
}

function seriesOf(object: GraphicsObject): PlottedSeries {
  const z = numbersIn(object.get('zdata'));
  return {
    kind: object.type as SeriesKind,
    x: numbersIn(object.get('xdata')),
    y: numbersIn(object.get('ydata')),
    z: z.length ? z : undefined,
    name: textOf(object, 'displayname'),
    color: cssColor(object.get('facecolor') ?? object.get('color')),
    opacity: numbersIn(object.get('facealpha'))[0],
    lineStyle: textOf(object, 'linestyle') || '-',
    lineWidth: numbersIn(object.get('linewidth'))[0] ?? 0.5,
    marker: textOf(object, 'marker') || 'none',
    stacked: textOf(object, 'barlayout') === 'stacked',
  };
}

function axisOf(axes: GraphicsObject, letter: string): Axis {
  const limits = numbersIn(axes.get(`${letter}lim`));
  const [ticks, labels] = [axes.get(`${letter}tick`), axes.get(`${letter}ticklabel`)];
  return {
    label: textOf(axes.parts.get(`${letter}label`), 'string'),
    logarithmic: textOf(axes, `${letter}scale`) === 'log',
    limits: limits[0] < limits[1] ? [limits[0], limits[1]] : undefined,
    ticks: ticks === undefined ? undefined : numbersIn(ticks),
    tickLabels: labels === undefined ? undefined : linesIn(labels),
  };
}

function axesOf(axes: GraphicsObject): Axes {
  const [rows = 1, columns = 1, ...cells] = numbersIn(axes.get('subplot'));
  const legend = axes.parts.get('legend');
  const shown = axes.children.filter((child) => textOf(child, 'visible') !== 'off');
  return {
    grid: { rows, columns, cells: cells.length ? cells : [1] },
    title: textOf(axes.parts.get('title'), 'string'),
    x: axisOf(axes, 'x'),
    y: axisOf(axes, 'y'),
    showsGrid: textOf(axes, 'xgrid') === 'on' || textOf(axes, 'ygrid') === 'on',
    showsLegend: legend !== undefined && textOf(legend, 'visible') !== 'off',
    series: shown.filter(isSeries).map(seriesOf),
    notes: shown
      .filter((child) => child.type === 'text')
      .map((note) => {
        const [x = 0, y = 0] = numbersIn(note.get('position'));
        return { x, y, text: textOf(note, 'string') };
      }),
  };
}

export function figureOf(window: GraphicsObject): ScriptFigure {
  return {
    number: window.handle,
    title: textOf(window.parts.get('title'), 'string') || textOf(window, 'name'),
    axes: window.children.filter((child) => child.type === 'axes').map(axesOf),
    savedAs: [...window.savedAs],
  };
}

/** Every figure of the run that holds data: the closed ones, then the open ones. */
export function drawnFigures(figures: Figures): ScriptFigure[] {
  return [...figures.closed, ...figures.root.children]
    .map(figureOf)
    .filter((figure) => figure.axes.some((axes) => axes.series.length > 0));
}
