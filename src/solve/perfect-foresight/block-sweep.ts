// Block Gaussian elimination of the stacked Newton system (Laffargue 1990; Juillard 1996),
//
//     A(t) d(t-1) + B(t) d(t) + C(t) d(t+1) = r(t),    t = 1 … T,    d(0) = d(T+1) = 0.
//
// With d(t-1) = g(t-1) - G(t-1) d(t) known, period t gives
//
//     [B(t) - A(t) G(t-1)] [G(t) | g(t)] = [C(t) | r(t) - A(t) g(t-1)].
//
// G has a column only for each variable with a lead, and the matrix on the left stays sparse but for those columns in
// the equations with a lag. The same sweep runs from T down to 1 with A and C exchanged.
import { InputError } from '../../diagnostics/errors.js';
import { withScratch } from '../../linalg/arena.js';
import { SparseLu } from '../../linalg/sparse-lu.js';
import type { PeriodEquations } from './equations.js';

/** 1 sweeps from the first period to the last, and -1 from the last to the first. */
export type SweepDirection = 1 | -1;

/** A pivot this weak is rounding. */
export const SINGULAR_PIVOT = 1e-14;
/** 8 GB */
const MOST_STORED = 2 ** 30;

type BlockPattern = Pick<PeriodEquations, 'size' | 'rows' | 'columns'>;

/** The Jacobian's entries in the variables at t + `lag`. */
function entriesAt({ size, columns }: BlockPattern, lag: number): Int32Array {
  return Int32Array.from(columns.keys()).filter((k) => Math.floor(columns[k] / size) === lag + 1);
}

/** The variables that appear at t + `lag`. */
export function variablesAt(pattern: BlockPattern, lag: number): number[] {
  return [...new Set(entriesAt(pattern, lag).map((k) => pattern.columns[k] % pattern.size))];
}

export class BlockSweep {
  /** The Jacobian's entries in the period already swept, in this one, and in the one to come. */
  private readonly behind: Int32Array;
  private readonly present: Int32Array;
  private readonly ahead: Int32Array;
  /** The variable of each column of G. */
  private readonly carried: Int32Array;
  /** For each entry ahead, its column of G; for each entry behind, where its row of A·G starts in `block`. */
  private readonly aheadColumn: Int32Array;
  private readonly fillStart: Int32Array;
  private readonly block: Float64Array;
  private readonly lu: SparseLu;
  /** [G | g] by rows, for one period after another. */
  private stored = new Float64Array(0);
  /** Of one such row. */
  private width = 0;

  constructor(
    private readonly pattern: BlockPattern,
    private readonly direction: SweepDirection,
  ) {
    const { size, rows, columns } = pattern;
    this.behind = entriesAt(pattern, -direction);
    this.present = entriesAt(pattern, 0);
    this.ahead = entriesAt(pattern, direction);
    this.carried = Int32Array.from(variablesAt(pattern, direction));
    this.aheadColumn = this.ahead.map((k) => this.carried.indexOf(columns[k] % size));

    const blockRows = Array.from(this.present, (k) => rows[k]);
    const blockColumns = Array.from(this.present, (k) => columns[k] - size);
    const starts = new Map<number, number>();
    this.fillStart = this.behind.map((k) => {
      if (!starts.has(rows[k])) {
        starts.set(rows[k], blockRows.length);
        for (const variable of this.carried) {
          blockRows.push(rows[k]);
          blockColumns.push(variable);
        }
      }
      return starts.get(rows[k]) ?? 0;
    });
    this.block = new Float64Array(blockRows.length);
    this.lu = new SparseLu(size, blockRows, blockColumns);
  }

  /**
   * Solves for each of `rights`, into `steps`. `jacobians` holds the entries of one period after another. False if the
   * block of some period is singular.
   */
  solve(jacobians: Float64Array, rights: readonly Float64Array[], steps: readonly Float64Array[]): boolean {
    const { size, rows } = this.pattern;
    const periods = rights[0].length / size;
    const width = (this.width = this.carried.length + rights.length);
    this.reserve(periods * size * width);
    const regular = withScratch(size * width, (arena) => {
      const sides = arena.matrix(width, size);
      for (let turn = 0; turn < periods; turn++) {
        const t = this.direction > 0 ? turn : periods - 1 - turn;
        this.assemble(jacobians, t * rows.length, rights, t * size, sides.data);
        if (turn > 0) this.subtractSwept(jacobians, t * rows.length, (turn - 1) * size * width, sides.data);
        if (!this.lu.factor(this.block) || this.lu.weakestPivot < SINGULAR_PIVOT) return false;
        this.lu.solveMany(arena, sides);
        this.keep(sides.data, turn * size * width);
      }
      return true;
    });
    if (regular) steps.forEach((step, side) => this.substituteBack(periods, side, step));
    return regular;
  }

  private reserve(length: number): void {
    if (length > MOST_STORED) {
      throw new InputError(
        `a path of this length needs ${Math.ceil(length / 2 ** 27)} GB of memory; the limit is 8 GB`,
        {
          hint: 'simulate fewer periods',
        },
      );
    }
    if (length > this.stored.length) this.stored = new Float64Array(length);
  }

  /** block = B, sides = [C | r] */
  private assemble(
    jacobians: Float64Array,
    first: number,
    rights: readonly Float64Array[],
    at: number,
    sides: Float64Array,
  ): void {
    const { present, ahead, aheadColumn, block, width } = this;
    const { size, rows } = this.pattern;
    for (let e = 0; e < present.length; e++) block[e] = jacobians[first + present[e]];
    block.fill(0, present.length);
    sides.fill(0);
    for (let e = 0; e < ahead.length; e++)
      sides[rows[ahead[e]] * width + aheadColumn[e]] += jacobians[first + ahead[e]];
    for (let side = 0, c = this.carried.length; c < width; side++, c++)
      for (let i = 0; i < size; i++) sides[i * width + c] = rights[side][at + i];
  }

  /** block -= A G, r -= A g */
  private subtractSwept(jacobians: Float64Array, first: number, swept: number, sides: Float64Array): void {
    const { behind, fillStart, block, stored, width } = this;
    const { size, rows, columns } = this.pattern;
    const count = this.carried.length;
    for (let e = 0; e < behind.length; e++) {
      const k = behind[e];
      const slope = jacobians[first + k];
      const source = swept + (columns[k] % size) * width;
      for (let c = 0, target = fillStart[e]; c < count; c++) block[target + c] -= slope * stored[source + c];
      for (let c = count; c < width; c++) sides[rows[k] * width + c] -= slope * stored[source + c];
    }
  }

  private keep(solved: Float64Array, target: number): void {
    const { stored, width } = this;
    const { placeOf } = this.lu;
    for (let j = 0; j < placeOf.length; j++) {
      for (let c = 0, source = placeOf[j] * width; c < width; c++) stored[target++] = solved[source + c];
    }
  }

  /** d(t) = g(t) - G(t) d(t+1) */
  private substituteBack(periods: number, side: number, step: Float64Array): void {
    const { carried, stored, width } = this;
    const { size } = this.pattern;
    const count = carried.length;
    const next = new Float64Array(count);
    for (let turn = periods - 1; turn >= 0; turn--) {
      const at = size * (this.direction > 0 ? turn : periods - 1 - turn);
      for (let j = 0, row = turn * size * width; j < size; j++, row += width) {
        let value = stored[row + count + side];
        for (let c = 0; c < count; c++) value -= stored[row + c] * next[c];
        step[at + j] = value;
      }
      for (let c = 0; c < count; c++) next[c] = step[at + carried[c]];
    }
  }
}
