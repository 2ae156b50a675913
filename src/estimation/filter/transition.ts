import { type Arena, address } from '../../linalg/arena.js';
import type { Address } from '../../linalg/kernels.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { LinearSystem } from './system.js';

/** What the filter carries beside the observables: the states that ever move them, all states, or all variables. */
export type Scope = 'relevant-states' | 'states' | 'variables';

/** A row with at most this many entries is applied entry by entry. */
const SPARSE_LIMIT = 2;

/** The leading dimension of every matrix in a filter: the most entries that w can have, in whole SIMD tiles. */
export function capacityOf({ ghx, states, observed }: LinearSystem, scope: Scope): number {
  const entries = observed.length + (scope === 'variables' ? ghx.rows : states.length);
  return 4 * Math.ceil(Math.max(entries, 1) / 4);
}

/**
 * The matrix M of w(t) = M states(t-1) + noise, where
 *
 *     w = [ observables, with their errors | other variables | states with dense rows | states with sparse rows ].
 *
 * The order follows from the zeros of the present decision rule, and is found anew for each.
 */
export class Transition {
  readonly ld: number;
  readonly observedCount: number;
  size = 0;
  stateCount = 0;
  /** How many entries of w come before the states with sparse rows. */
  denseCount = 0;
  /** For each entry of w, its row in the system. */
  readonly rows: Int32Array;
  /** For each state of w, its column in `ghx`. */
  readonly stateColumns: Int32Array;
  /** The sparse row i has the entries `starts[i]` up to `starts[i + 1]`, in these columns of M. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** What the kernels read: see src/linalg/assembly/kalman.ts. */
  readonly record: Address;

  private readonly fields: Int32Array;
  private readonly dense: Matrix;
  private readonly values: Float64Array;
  /** For each column of `ghx`: the entries in that state's own row, or -1 if the state is left out. */
  private readonly entryCounts: Int32Array;
  private readonly queue: Int32Array;
  private readonly fixedCount: number;
  private queued = 0;

  constructor(
    arena: Arena,
    readonly system: LinearSystem,
    private readonly scope: Scope,
  ) {
    const { ghx, states, observed } = system;
    const ld = (this.ld = capacityOf(system, scope));
    const isState = new Set(states);
    const others = scope === 'variables' ? [...Array(ghx.rows).keys()].filter((row) => !isState.has(row)) : [];
    this.observedCount = observed.length;
    this.fixedCount = observed.length + others.length;
    this.rows = new Int32Array(ld);
    this.rows.set([...observed, ...others]);
    this.stateColumns = new Int32Array(states.length);
    this.entryCounts = new Int32Array(states.length);
    this.queue = new Int32Array(states.length);
    this.dense = arena.matrix(ld, states.length);
    this.starts = arena.integers(ld + 1);
    this.columns = arena.integers(SPARSE_LIMIT * ld);
    this.values = arena.vector(SPARSE_LIMIT * ld);
    this.fields = arena.integers(9);
    this.fields.set([ld, 0, observed.length, 0, 0, address(this.dense)]);
    this.fields.set([this.starts.byteOffset, this.columns.byteOffset, this.values.byteOffset], 6);
    this.record = this.fields.byteOffset;
  }

  /** The place in w of the first state. */
  get firstState(): number {
    return this.fixedCount;
  }

  /** Entry (i, j) of M. */
  get(i: number, j: number): number {
    return this.system.ghx.get(this.rows[i], this.stateColumns[j]);
  }

  /** Σⱼ M(i, j)² variances[j]: the variance that the states would give entry i of w if nothing cancelled. */
  termVariance(i: number, variances: Float64Array): number {
    const { starts, columns, values, ld } = this;
    const { data } = this.dense;
    let sum = 0;
    if (i < this.denseCount) for (let j = 0; j < this.stateCount; j++) sum += data[i + j * ld] ** 2 * variances[j];
    else for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] ** 2 * variances[columns[k]];
    return sum;
  }

  /** Reads the system's present decision rule. */
  load(): void {
    this.findStates();
    this.size = this.fixedCount;
    this.appendStates(SPARSE_LIMIT + 1, Infinity);
    this.denseCount = this.size;
    this.appendStates(0, SPARSE_LIMIT);
    this.stateCount = this.size - this.fixedCount;
    this.fields[1] = this.size;
    this.fields[3] = this.stateCount;
    this.fields[4] = this.denseCount;
    this.gatherDense();
    this.gatherSparse();
  }

  private findStates(): void {
    const { states, observed } = this.system;
    const { entryCounts, queue } = this;
    entryCounts.fill(-1);
    this.queued = 0;
    if (this.scope !== 'relevant-states') for (let j = 0; j < states.length; j++) this.enqueue(j);
    else for (let i = 0; i < observed.length; i++) this.visitRow(observed[i]);
    for (let next = 0; next < this.queued; next++) entryCounts[queue[next]] = this.visitRow(states[queue[next]]);
  }

  /** Queues the states that a row depends on, and counts them. */
  private visitRow(row: number): number {
    const { rows, cols, data } = this.system.ghx;
    let count = 0;
    for (let j = 0; j < cols; j++) {
      if (data[row + j * rows] === 0) continue;
      count++;
      if (this.entryCounts[j] < 0) this.enqueue(j);
    }
    return count;
  }

  private enqueue(state: number): void {
    this.entryCounts[state] = 0;
    this.queue[this.queued++] = state;
  }

  private appendStates(least: number, most: number): void {
    const { states } = this.system;
    for (let j = 0; j < states.length; j++) {
      if (this.entryCounts[j] < least || this.entryCounts[j] > most) continue;
      this.stateColumns[this.size - this.fixedCount] = j;
      this.rows[this.size++] = states[j];
    }
  }

  private gatherDense(): void {
    const { rows, denseCount, ld } = this;
    const { ghx } = this.system;
    const source = ghx.data;
    const target = this.dense.data;
    for (let j = 0; j < this.stateCount; j++) {
      const start = this.stateColumns[j] * ghx.rows;
      for (let i = 0; i < denseCount; i++) target[i + j * ld] = source[start + rows[i]];
    }
  }

  private gatherSparse(): void {
    const { starts, columns, values, stateColumns, stateCount } = this;
    const { rows: n, data } = this.system.ghx;
    let count = 0;
    for (let i = this.denseCount; i < this.size; i++) {
      starts[i] = count;
      for (let j = 0, row = this.rows[i]; j < stateCount; j++) {
        const value = data[row + stateColumns[j] * n];
        if (value === 0) continue;
        columns[count] = j;
        values[count++] = value;
      }
    }
    starts[this.size] = count;
  }
}
