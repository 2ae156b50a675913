// The model solved for the present, given the past and the future. With p lag channels s = V₋ y and q lead channels
// g = V₊ y, one sparse solve gives y(t) = K [s(t-1); x(t); g(t+1)], and in particular
//
//   s(t) = E s(t-1) + Eₓ x(t) + Y g(t+1)
//   g(t) = X s(t-1) + Xₓ x(t) + F g(t+1).
//
// That needs a regular A₀. The shifted form does not: it puts g(t) - X₀ s(t-1) in the place of g(t), for an arbitrary
// X₀, and so inverts A₀ + U₊ X₀ V₋, which is regular for almost every X₀ if the model has a solution.
import { type Arena, address } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import { SparseLu } from '../../linalg/sparse-lu.js';
import type { Timing } from '../../model/timing.js';
import { arbitrary } from '../accuracy.js';
import { type Channel, type JacobianPattern, ONE } from './channels.js';

/** A pivot that has lost more than this to cancellation leaves too few digits. */
const WEAKEST_PIVOT = 1e-5;

export interface ModelStructure {
  readonly timing: Timing;
  readonly pattern: JacobianPattern;
  readonly lags: readonly Channel[];
  readonly leads: readonly Channel[];
  readonly shifted: boolean;
}

/** Matrix entries, each a constant times an entry of the Jacobian. */
class Terms {
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  private readonly entries: number[] = [];
  private readonly factors: number[] = [];
  private values = new Float64Array(0);

  add(row: number, column: number, entry: number, factor: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.entries.push(entry);
    this.factors.push(factor);
  }

  evaluate(jacobian: Float64Array): Float64Array {
    if (this.values.length !== this.entries.length) this.values = new Float64Array(this.entries.length);
    const { entries, factors, values } = this;
    for (let k = 0; k < values.length; k++)
      values[k] = entries[k] === ONE ? factors[k] : factors[k] * jacobian[entries[k]];
    return values;
  }
}

export class ReducedForm {
  /** [E Eₓ Y; X Xₓ F] */
  readonly dynamics: Matrix;
  /** K', with a column for each of y, s and g in the order of `placeOf`. */
  readonly response: Matrix;
  private readonly system = new Terms();
  private readonly given = new Terms();
  private readonly lu: SparseLu;
  private readonly variableCount: number;

  static capacity({ timing, lags, leads }: ModelStructure): number {
    const channels = lags.length + leads.length;
    return (channels + timing.shockCount) * (timing.variableCount + 2 * channels);
  }

  constructor(
    private readonly arena: Arena,
    structure: ModelStructure,
  ) {
    const { timing, lags, leads } = structure;
    const channels = lags.length + leads.length;
    this.variableCount = timing.variableCount;
    this.dynamics = arena.matrix(channels, channels + timing.shockCount);
    this.response = arena.matrix(this.dynamics.cols, timing.variableCount + channels);
    this.addEquations(structure);
    if (structure.shifted) this.addShift(structure);
    this.lu = new SparseLu(this.response.cols, this.system.rows, this.system.columns);
  }

  /** The column of `response` for each variable, by declaration index. */
  get placeOf(): Int32Array {
    return this.lu.placeOf;
  }

  /** False if the equations do not safely determine the present. */
  compute(jacobian: Float64Array): boolean {
    const { lu, given, response, dynamics } = this;
    if (!lu.factor(this.system.evaluate(jacobian)) || !(lu.weakestPivot >= WEAKEST_PIVOT)) return false;
    const { data, rows: width } = response;
    const values = given.evaluate(jacobian);
    data.fill(0);
    for (let k = 0; k < values.length; k++) data[given.columns[k] + given.rows[k] * width] += values[k];
    lu.solveMany(this.arena, response);
    for (let i = 0; i < dynamics.rows; i++) {
      const column = address(response, 0, lu.placeOf[this.variableCount + i]);
      this.arena.kernels.transposeBlock(width, 1, column, width, address(dynamics, i), dynamics.rows);
    }
    return true;
  }

  /** The model's equations, then the definition of each channel. */
  private addEquations({ timing, pattern, lags, leads }: ModelStructure): void {
    const { variableCount: n, shockCount } = timing;
    pattern.columns.forEach((column, entry) => {
      if (column >= 3 * n) this.given.add(pattern.rows[entry], lags.length + column - 3 * n, entry, -1);
      else if (column >= n && column < 2 * n) this.system.add(pattern.rows[entry], column - n, entry, 1);
    });
    [...lags, ...leads].forEach(({ carries, enters }, i) => {
      this.system.add(n + i, n + i, ONE, 1);
      for (const { variable, entry } of carries) this.system.add(n + i, variable, entry, -1);
      for (const { equation, entry } of enters)
        this.given.add(equation, i < lags.length ? i : i + shockCount, entry, -1);
    });
  }

  private addShift({ timing: { variableCount: n }, lags, leads }: ModelStructure): void {
    leads.forEach(({ enters }, i) => {
      for (let j = 0; j < lags.length; j++) {
        const shift = (arbitrary(i * lags.length + j) - 0.5) / Math.sqrt(lags.length);
        for (const { equation, entry } of enters) this.system.add(equation, n + j, entry, shift);
        this.given.add(n + lags.length + i, j, ONE, -shift);
      }
    });
  }
}
