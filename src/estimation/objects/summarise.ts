/** The posterior distribution of every entry of some matrices that are functions of the parameters. */
import type { Matrix } from '../../linalg/matrix.js';
import { Random } from '../../numeric/random.js';
import { densityOnGrid, summarise, type Summary } from '../posterior/summary.js';

export interface EntrySummary extends Summary {
  readonly density?: Matrix;
}

export interface PosteriorObject {
  readonly rows: number;
  readonly cols: number;
  /** By columns. */
  readonly entries: readonly EntrySummary[];
}

export type PosteriorObjects = ReadonlyMap<string, PosteriorObject>;

/** The matrices of one draw by name, or nothing if it has none. */
export type DrawFunction = (x: Float64Array, random: Random) => ReadonlyMap<string, Matrix> | undefined;

/** The summaries of one series, under its name or a path of names. */
export type NamedSeries = readonly [path: readonly string[], series: readonly EntrySummary[]];

export interface ObjectRequest {
  readonly drawCount: number;
  /** The matrices of one draw, by name, or nothing if it has none. It may be called again, and must then give the same. */
  evaluate(draw: number): ReadonlyMap<string, Matrix> | undefined;
  readonly coverage: number;
  wantsDensity(name: string, size: number): boolean;
}

export interface ObjectResult {
  readonly objects: PosteriorObjects;
  /** How many draws had matrices. */
  readonly used: number;
}

/** How many numbers are held at once: 256 MB. More entries take more passes over the draws. */
const BUDGET = 2 ** 25;

export function summariseObjects(request: ObjectRequest, budget = BUDGET): ObjectResult {
  const { drawCount, coverage } = request;
  let sample: ReadonlyMap<string, Matrix> | undefined;
  for (let draw = 0; draw < drawCount && !sample; draw++) sample = request.evaluate(draw);
  const parts = [...(sample ?? [])].map(([name, { rows, cols }]) => ({
    name,
    object: { rows, cols, entries: [] as EntrySummary[] },
    hasDensity: request.wantsDensity(name, rows * cols),
  }));
  const owners = parts.flatMap((part) => new Array<typeof part>(part.object.rows * part.object.cols).fill(part));
  const width = Math.min(owners.length, Math.max(1, Math.floor(budget / drawCount)));
  const table = new Float64Array(width * drawCount);
  let used = 0;
  for (let first = 0; first < owners.length; first += width) {
    const count = Math.min(width, owners.length - first);
    used = gather(request, table, first, count);
    for (let k = 0; k < count; k++) {
      const sorted = table.subarray(k * drawCount, k * drawCount + used).sort();
      const { object, hasDensity } = owners[first + k];
      object.entries.push({ ...summarise(sorted, coverage), density: hasDensity ? densityOnGrid(sorted) : undefined });
    }
  }
  return { objects: new Map(parts.map(({ name, object }) => [name, object])), used };
}

/** Puts the draws of `count` entries, from the entry `first` on, side by side in `table`. Returns their number. */
function gather({ drawCount, evaluate }: ObjectRequest, table: Float64Array, first: number, count: number): number {
  let used = 0;
  for (let draw = 0; draw < drawCount; draw++) {
    const matrices = evaluate(draw);
    if (!matrices) continue;
    let offset = -first;
    for (const { data } of matrices.values()) {
      const end = Math.min(data.length, count - offset);
      for (let k = Math.max(0, -offset); k < end; k++) table[(offset + k) * drawCount + used] = data[k];
      offset += data.length;
    }
    used++;
  }
  return used;
}

export function entryAt({ rows, entries }: PosteriorObject, i: number, j: number): EntrySummary {
  return entries[i + j * rows];
}

export function rowOf(object: PosteriorObject, i: number): EntrySummary[] {
  return Array.from({ length: object.cols }, (_, j) => entryAt(object, i, j));
}
