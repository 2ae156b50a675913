/** A sheet is one picture, sized for a slide: a title, a legend and a grid of charts. Observable Plot draws each chart. */
import { type PlotOptions, plot } from '@observablehq/plot';
import { type LegendEntry, drawLegend, legendHeight } from './legend.js';
import { FONT, INK, MUTED } from './palette.js';
import { SVG_NAMESPACE, addShape, addText, setAttributes } from './svg.js';
import { type TextRun, plainRuns, shortened, textOfRuns, textWidth, xmlText } from './text.js';

export const SHEET_WIDTH = 960;
const MARGIN = 16;
export const GRID_WIDTH = SHEET_WIDTH - 2 * MARGIN;
const GUTTER = 12;
const LABEL_ROOM = 18;

export interface Sheet {
  readonly title: readonly TextRun[];
  readonly subtitle: string;
  readonly legend: readonly LegendEntry[];
  readonly cells: readonly ChartCell[];
}

export interface ChartCell {
  /** From the top left corner of the grid. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly title: readonly TextRun[];
  /** Shown after the title, in a lighter colour. */
  readonly aside?: string;
  readonly legend?: readonly LegendEntry[];
  readonly xLabel?: readonly TextRun[];
  readonly yLabel?: readonly TextRun[];
  chart(width: number, height: number): PlotOptions;
}

const hasText = (runs: readonly TextRun[] = []): boolean => textOfRuns(runs) !== '';

function layoutOf({ title, subtitle, legend }: Sheet): { subtitleTop: number; legendTop: number; gridTop: number } {
  const subtitleTop = MARGIN + (hasText(title) ? 24 : 0);
  const legendTop = subtitleTop + (subtitle ? 20 : 0);
  return { subtitleTop, legendTop, gridTop: legendTop + legendHeight(legend, GRID_WIDTH) + 6 };
}

export function sheetHeight(sheet: Sheet): number {
  return Math.round(layoutOf(sheet).gridTop + Math.max(0, ...sheet.cells.map(({ top, height }) => top + height)) + 4);
}

export function drawSheet(sheet: Sheet, document: Document): SVGSVGElement {
  const height = sheetHeight(sheet);
  const { subtitleTop, legendTop, gridTop } = layoutOf(sheet);
  const svg = setAttributes(document.createElementNS(SVG_NAMESPACE, 'svg'), {
    width: SHEET_WIDTH,
    height,
    viewBox: `0 0 ${SHEET_WIDTH} ${height}`,
    'font-family': FONT,
    role: 'img',
  });
  addShape(svg, 'desc').textContent = textOfRuns(sheet.title);
  addShape(svg, 'rect', { width: SHEET_WIDTH, height, fill: '#fff' });
  const heading = { x: MARGIN, y: MARGIN + 15, fill: INK, 'font-weight': 'bold' };
  addText(svg, shortened(sheet.title, 18, GRID_WIDTH), 17, heading);
  const subtitle = shortened(plainRuns(sheet.subtitle), 13, GRID_WIDTH);
  addText(svg, subtitle, 13, { x: MARGIN, y: subtitleTop + 11, fill: MUTED });
  drawLegend(svg, sheet.legend, MARGIN, legendTop, GRID_WIDTH);
  const twoLines = sheet.cells.some(isCrowded);
  for (const cell of sheet.cells) {
    const transform = `translate(${Math.round(MARGIN + cell.left)},${Math.round(gridTop + cell.top)})`;
    drawCell(addShape(svg, 'g', { transform }), cell, twoLines);
  }
  return svg;
}

function drawCell(group: SVGElement, cell: ChartCell, twoLines: boolean): void {
  const { legend = [], xLabel = [], yLabel = [] } = cell;
  const width = innerWidth(cell);
  const titleRoom = drawCellTitle(group, cell, twoLines);
  drawLegend(group, legend, 0, titleRoom, width);
  const left = hasText(yLabel) ? LABEL_ROOM : 0;
  const top = titleRoom + legendHeight(legend, width);
  const height = Math.max(60, cell.height - top - 8 - (hasText(xLabel) ? LABEL_ROOM : 0));

  const options = cell.chart(width - left, height);
  const chart = plot({ ...options, width: width - left, height, document: group.ownerDocument });
  const frame = addShape(group, 'g', {
    transform: `translate(${left},${top})`,
    'font-size': 11,
    'text-anchor': 'middle',
  });
  frame.append(...[...chart.children].filter(({ localName }) => localName !== 'style'));

  const label = (runs: readonly TextRun[], room: number, transform: string): void => {
    if (hasText(runs)) addText(group, shortened(runs, 12, room), 12, { transform, fill: INK, 'text-anchor': 'middle' });
  };
  label(xLabel, width, `translate(${(width + left + (options.marginLeft ?? 0)) / 2},${top + height + 13})`);
  label(yLabel, height, `translate(11,${top + height / 2 - 6}) rotate(-90)`);
}

/** Bold type is about a twelfth wider. */
const BOLD = 1.08;

const innerWidth = (cell: ChartCell): number => Math.max(80, cell.width - GUTTER);

function isCrowded(cell: ChartCell): boolean {
  const { title, aside } = cell;
  return aside !== undefined && BOLD * textWidth(textOfRuns(title), 13) + textWidth(aside, 11) + 8 > innerWidth(cell);
}

/** Returns the room that it takes. */
function drawCellTitle(group: SVGElement, cell: ChartCell, twoLines: boolean): number {
  const { title, aside } = cell;
  if (!hasText(title)) return 4;
  const width = innerWidth(cell);
  const size = twoLines || BOLD * textWidth(textOfRuns(title), 13) > width ? 12 : 13;
  const shown = shortened(title, BOLD * size, width);
  const text = addText(group, shown, size, { y: 15, fill: INK, 'font-weight': 'bold' });
  const faint = { fill: MUTED, 'font-weight': 'normal', 'font-size': 11 };
  if (aside && twoLines) addText(group, shortened(plainRuns(aside), 11, width), 11, { y: 28, fill: MUTED });
  else if (aside) addShape(text, 'tspan', { dx: 7, ...faint }).textContent = xmlText(aside);
  if (shown !== title) addShape(group, 'title').textContent = textOfRuns(title);
  return twoLines ? 33 : 22;
}
