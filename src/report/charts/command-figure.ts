/** Spreads the panels of a command's figure over sheets. */
import type { Figure, LongNames, Panel } from '../figure.js';
import type { LegendEntry } from './legend.js';
import { hasBars, layerStyles, lineWidthOf, panelChart } from './panel.js';
import { type ChartCell, GRID_WIDTH, type Sheet } from './sheet.js';
import { plainRuns, textOfRuns } from './text.js';

interface PanelGrid {
  readonly columns: number;
  readonly rows: number;
  readonly cellHeight: number;
}

function gridOf({ panels, columns }: Figure): PanelGrid {
  const count = panels.length;
  const isDetail = panels.every(({ layers }) => layers.length <= 2);
  if (count === 1) return { columns: 1, rows: 1, cellHeight: 360 };
  if (columns) return { columns, rows: 4, cellHeight: 160 };
  if (panels.some(hasBars) && !isDetail) return { columns: 1, rows: 3, cellHeight: 230 };
  if (panels.some(({ dates = [] }) => dates.length > 60) || panels.some(hasBars))
    return count === 3
      ? { columns: 1, rows: 3, cellHeight: 170 }
      : { columns: 2, rows: 4, cellHeight: count > 4 ? 160 : 220 };
  if (count === 2 || count === 4) return { columns: 2, rows: 2, cellHeight: count === 2 ? 280 : 220 };
  if (count <= 9) return { columns: 3, rows: 3, cellHeight: count === 3 ? 240 : count > 6 ? 165 : 200 };
  return { columns: 4, rows: count <= 20 ? 5 : 3, cellHeight: 168 };
}

function longNameOf(title: string, longNames: LongNames): string | undefined {
  const shock = title.startsWith('SE_') ? longNames.get(title.slice('SE_'.length)) : undefined;
  return longNames.get(title) ?? (shock && `S.d.: ${shock}`);
}

export function commandSheets(figure: Figure, longNames: LongNames): Sheet[] {
  const { columns, rows, cellHeight } = gridOf(figure);
  const { panels, subject = '' } = figure;
  const bars = panels.flatMap(({ layers }) => layers.filter(({ kind }) => kind === 'bars'));
  const barNames = [...new Set(bars.map(({ name }) => name))];
  const cellOf = (panel: Panel, k: number, neighbours: readonly Panel[]): ChartCell => {
    const longName = longNameOf(panel.title, longNames);
    return {
      left: ((k % columns) * GRID_WIDTH) / columns,
      top: Math.floor(k / columns) * cellHeight,
      width: GRID_WIDTH / columns,
      height: cellHeight,
      title: plainRuns(longName ?? panel.title),
      aside: longName && panel.title,
      chart(width, height) {
        const lineWidth = lineWidthOf(neighbours, width);
        const styles = layerStyles(panel, barNames).map((style) => ({ ...style, lineWidth }));
        return panelChart(panel, styles, width, height);
      },
    };
  };
  const size = columns * rows;
  const count = Math.ceil(panels.length / size);
  return Array.from({ length: count }, (_, k) => {
    const shown = panels.slice(k * size, (k + 1) * size);
    return {
      title: plainRuns(figure.title + (count > 1 ? ` (${k + 1} of ${count})` : '')),
      subtitle: longNames.get(subject) ?? '',
      legend: legendOf(shown, barNames, longNames),
      cells: shown.map(cellOf),
    };
  });
}

/** Leaves out what a panel's title says already. */
function legendOf(panels: readonly Panel[], barNames: readonly string[], longNames: LongNames): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  for (const panel of panels) {
    for (const entry of layerStyles(panel, barNames)) {
      const name = textOfRuns(entry.label);
      if (name === '' || name === panel.title || panel.layers.length === 1) continue;
      entries.set(name, entry);
    }
  }
  const labels = [...entries.keys()].map((name) => longNames.get(name) ?? name);
  const areDistinct = new Set(labels).size === labels.length;
  return [...entries.values()].map((entry, k) => (areDistinct ? { ...entry, label: plainRuns(labels[k]) } : entry));
}
