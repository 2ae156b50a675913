import { INK } from './palette.js';
import { addShape, addText } from './svg.js';
import { type TextRun, shortened, textOfRuns, textWidth } from './text.js';

export interface LegendEntry {
  readonly label: readonly TextRun[];
  readonly shape: 'line' | 'box' | 'dot';
  readonly color: string;
  readonly opacity?: number;
  readonly dashes?: string;
}

const SIZE = 12;
const ROW = 19;
const SWATCH = 18;
const GAP = 18;

interface PlacedEntry {
  readonly entry: LegendEntry;
  readonly x: number;
  readonly y: number;
}

function placed(entries: readonly LegendEntry[], width: number): PlacedEntry[] {
  let [x, y] = [0, 0];
  return entries.map((given) => {
    const entry = { ...given, label: shortened(given.label, SIZE, width - SWATCH - 6) };
    const length = SWATCH + 6 + textWidth(textOfRuns(entry.label), SIZE);
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW];
    const place = { entry, x, y };
    x += length + GAP;
    return place;
  });
}

export function legendHeight(entries: readonly LegendEntry[], width: number): number {
  const last = placed(entries, width).at(-1);
  return last ? last.y + ROW : 0;
}

export function drawLegend(
  parent: Element,
  entries: readonly LegendEntry[],
  left: number,
  top: number,
  width: number,
): void {
  for (const { entry, x, y } of placed(entries, width)) {
    const { label, shape, color, opacity, dashes } = entry;
    const group = addShape(parent, 'g', { transform: `translate(${Math.round(left + x)},${top + y + ROW / 2})` });
    if (shape === 'box')
      addShape(group, 'rect', { y: -5.5, width: SWATCH, height: 11, fill: color, 'fill-opacity': opacity });
    else if (shape === 'dot') addShape(group, 'circle', { cx: SWATCH / 2, r: 3, fill: color });
    else addShape(group, 'line', { x2: SWATCH, stroke: color, 'stroke-width': 2, 'stroke-dasharray': dashes });
    addText(group, label, SIZE, { x: SWATCH + 6, y: 4, fill: INK });
  }
}
