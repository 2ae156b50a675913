/** What a script drew, as plain data for a report. Colours are CSS's; a missing style is the renderer's to choose. */

export interface ScriptFigure {
  readonly number: number;
  /** The window's name, or the title above all its axes. */
  readonly title: string;
  readonly axes: readonly Axes[];
  /** The files that the script asked to print it to. */
  readonly savedAs: readonly string[];
}

export interface Axes {
  /** As given to `subplot`: the grid, and the cells taken, from 1 and by rows. */
  readonly grid: { readonly rows: number; readonly columns: number; readonly cells: readonly number[] };
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly showsGrid: boolean;
  readonly showsLegend: boolean;
  readonly series: readonly PlottedSeries[];
  readonly notes: readonly Note[];
}

export interface Axis {
  /** May hold TeX. */
  readonly label: string;
  readonly logarithmic: boolean;
  /** Either end may be infinite, to follow the data. */
  readonly limits?: readonly [number, number];
  readonly ticks?: readonly number[];
  readonly tickLabels?: readonly string[];
}

export const SERIES_KINDS = [
  'line',
  'stairs',
  'stem',
  'scatter',
  'bar',
  'barh',
  'area',
  'patch',
  'xline',
  'yline',
  'surface',
  'contour',
] as const;
export type SeriesKind = (typeof SERIES_KINDS)[number];

export interface PlottedSeries {
  readonly kind: SeriesKind;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Heights of a curve in space, or of a surface by columns: one for each `y` at each `x`. */
  readonly z?: readonly number[];
  /** Its entry in the legend; empty if it has none. */
  readonly name: string;
  readonly color?: string;
  readonly opacity?: number;
  /** MATLAB's: `-`, `--`, `:`, `-.` or `none`. */
  readonly lineStyle: string;
  readonly lineWidth: number;
  /** MATLAB's: `o`, `*`, `none` and so on. */
  readonly marker: string;
  /** Whether it stands on the series before it. */
  readonly stacked: boolean;
}

export interface Note {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}
