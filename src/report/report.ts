import type { CommandStatement } from '../../grammar/mod/syntax-tree.js';
import type { Model } from '../model/model.js';
import type { FigureFiles } from './figure-files.js';
import type { Figure, Layer } from './figure.js';
import type { Table } from './table.js';

export type ReportItem =
  /** Marks the start of a .mod file's results. */
  | { readonly kind: 'model'; readonly name: string; readonly model: Model }
  /** The command that the items after it come from. */
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'table'; readonly table: Table }
  | { readonly kind: 'figure'; readonly figure: Figure };

/** A script may solve a model thousands of times, and a browser must still open the page. */
const MOST_ITEMS = 2000;
const MOST_NUMBERS = 5_000_000;

/** The tables and figures of a run, in order. */
export class Report {
  readonly items: ReportItem[] = [];
  readonly commands = new Set<CommandStatement>();
  /** How many items there was no room for. */
  omitted = 0;
  /** Absent where nothing can draw into a file. */
  figureFiles: FigureFiles | undefined;
  private pendingHeading: string | undefined;
  private numberCount = 0;

  /** A heading appears only if something follows it. */
  begin(command: CommandStatement): void {
    this.commands.add(command);
    this.pendingHeading = command.keyword;
  }

  add(item: ReportItem): void {
    if (item.kind === 'model') this.pendingHeading = undefined;
    const size = sizeOf(item);
    if (this.items.length >= MOST_ITEMS || this.numberCount + size > MOST_NUMBERS) {
      this.omitted++;
      return;
    }
    this.numberCount += size;
    if (this.pendingHeading !== undefined) this.items.push({ kind: 'heading', text: this.pendingHeading });
    this.pendingHeading = undefined;
    this.items.push(detached(item));
  }
}

function sizeOf(item: ReportItem): number {
  if (item.kind === 'table') return item.table.rows.reduce((sum, { cells }) => sum + cells.length, 0);
  if (item.kind !== 'figure') return 0;
  return item.figure.panels.reduce((sum, { x, layers }) => sum + x.length * layers.length, 0);
}

/** A typed array may be a view of a result that the script goes on to change. */
function copy<T>(numbers: T): T | Float64Array {
  return numbers instanceof Float64Array ? numbers.slice() : numbers;
}

function detachedLayer(layer: Layer): Layer {
  if (layer.kind === 'mark') return layer;
  if (layer.kind === 'band') return { ...layer, lower: copy(layer.lower), upper: copy(layer.upper) };
  return { ...layer, y: copy(layer.y) };
}

function detached(item: ReportItem): ReportItem {
  if (item.kind === 'table') {
    const rows = item.table.rows.map((row) => ({ ...row, cells: copy(row.cells) }));
    return { ...item, table: { ...item.table, rows } };
  }
  if (item.kind !== 'figure') return item;
  const panels = item.figure.panels.map((panel) => ({ ...panel, layers: panel.layers.map(detachedLayer) }));
  return { ...item, figure: { ...item.figure, panels } };
}
