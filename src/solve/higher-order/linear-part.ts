// The model is E f(v) = 0 for v = (y(t-1), y(t), y(t+1), u(t)), with y(t) = g(w, σ), w = (x, u), and
// y(t+1) = g(h(w, σ), σ u', σ), where h is the states' rows of g. Its p-th derivative in w is linear in g's p-th:
//
//     A g_w…w + B g_x…x (h_w ⊗ … ⊗ h_w) + R = 0,      A = f₀ + f₊ g_x,      B = f₊,
//
// where R holds lower derivatives alone. This file has what all orders share.
import { Matrix } from '../../linalg/matrix.js';
import { absolute, add, multiply, multiplyVector, scale } from '../../linalg/products.js';
import { blockSolver } from '../../linalg/scaling.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Timing } from '../../model/timing.js';
import { type Accuracy, accuracyOf, arbitrary, roundingError, worseOf } from '../accuracy.js';
import { equilibrate } from '../first-order/equilibrate.js';
import type { DecisionRule } from '../first-order/solution.js';
import { SmithSeries } from '../smith.js';
import { accumulate, range, sideBySide, timesPower } from './kronecker.js';
import { KroneckerSylvester } from './sylvester.js';

/** Derivatives of y(t) and of the jumpers of t+1 in the same columns. An absent part is zero. */
export interface ArgumentDerivatives {
  readonly current?: Matrix;
  readonly leading: Matrix;
}

/** A derivative counts as no smaller than this share of the largest, since one that should be zero is only noise. */
const FLOOR = 1e-4;

export class LinearPart {
  /** The worst of all that `solve` has returned. */
  accuracy: Accuracy | undefined;
  /** x is the model's states and then, period by period, the deterministic shocks that are known in advance. */
  readonly stateCount: number;
  readonly shockCount: number;
  readonly gw: Matrix;
  readonly hw: Matrix;
  /** The jumpers' decision-rule positions, and their rows of g_x and g_u. */
  readonly jumpers: readonly number[];
  readonly gx: Matrix;
  readonly gu: Matrix;
  /** B, with a column for each jumper. */
  readonly leading: Matrix;
  /** v_w */
  readonly vw: Matrix;
  private readonly a: Matrix;
  /** Of the variables, in decision-rule order. */
  private readonly units: Float64Array;
  /** -A⁻¹ */
  private readonly inverse: Matrix;
  /** -A⁻¹ B */
  private readonly forward: Matrix;
  /** For the jumpers' rows of -A⁻¹ B, and h_x. */
  private readonly series: SmithSeries;
  private sylvester?: KroneckerSylvester;

  constructor(
    readonly timing: Timing,
    jacobian: SparseJacobian,
    { ghx, ghu }: DecisionRule,
    anticipated: readonly Matrix[],
  ) {
    const n = timing.variableCount;
    const known = anticipated[0]?.cols ?? 0;
    this.gw = sideBySide([ghx, ...anticipated, ghu]);
    this.shockCount = ghu.cols;
    this.stateCount = this.gw.cols - ghu.cols;
    this.hw = this.stateRows(this.gw);
    // What is known today about t+1 is, next period, known about the present.
    for (let i = ghx.cols; i + known < this.stateCount; i++) this.hw.set(i, i + known, 1);
    this.jumpers = timing.jumpers.map((variable) => timing.position[variable]);
    this.gx = this.gw.select(this.jumpers, range(this.stateCount));
    this.gu = ghu.select(this.jumpers, null);

    this.vw = this.argumentRows({ current: this.gw, leading: multiply(this.gx, this.hw) });
    timing.states.forEach((variable, j) => this.vw.set(variable, j, 1));
    for (let j = 0; j < ghu.cols; j++) this.vw.set(3 * n + j, this.stateCount + j, 1);
    for (let j = 0; j < known; j++) this.vw.set(3 * n + ghu.cols + j, ghx.cols + j, 1);

    const [current, leading] = [1, 2].map((date) => jacobianBlock(timing, jacobian, date));
    this.leading = leading.select(null, this.jumpers);
    const feedback = new Matrix(n, n);
    feedback.setBlock(0, timing.staticCount, multiply(this.leading, ghx.select(this.jumpers, null)));
    this.a = add(current, feedback);
    const { units } = equilibrate(timing, jacobian);
    this.units = Float64Array.from(timing.order, (variable) => units[variable]);
    const identity = Matrix.identity(n);
    this.inverse = scale(blockSolver(this.a, this.units)?.(identity) ?? scale(identity, NaN), -1);
    this.forward = multiply(this.inverse, this.leading);
    this.series = new SmithSeries(...this.recursion());
  }

  /** Whether A is regular. */
  get regular(): boolean {
    return this.inverse.data.every(Number.isFinite);
  }

  /** A derivative of h from the same one of g. The rows of deterministic shocks are zero. */
  stateRows(g: Matrix): Matrix {
    const { staticCount, states } = this.timing;
    const h = new Matrix(this.stateCount, g.cols);
    h.setBlock(0, 0, g.block(staticCount, 0, states.length, g.cols));
    return h;
  }

  /** A derivative of v, for the listed arguments of the dynamic model or all. Those of t-1 and the shocks get zeros. */
  argumentRows({ current, leading }: ArgumentDerivatives, args?: readonly number[]): Matrix {
    const { variableCount: n, shockCount, position } = this.timing;
    const listed = args ?? range(3 * n + shockCount);
    const result = new Matrix(listed.length, leading.cols);
    listed.forEach((column, i) => {
      const source = [undefined, current, leading][Math.floor(column / n)];
      // The jumpers come last in decision-rule order.
      const row = source ? position[column % n] - (n - source.rows) : -1;
      if (source && row >= 0) for (let j = 0; j < result.cols; j++) result.set(i, j, source.get(row, j));
    });
    return result;
  }

  /**
   * g_w…w from R. `stateBlock` takes the unfolded columns in x alone from a matrix laid out like R, and `layOut` brings
   * an unfolded one into that layout.
   */
  solve(
    known: Matrix,
    power: number,
    stateBlock: (matrix: Matrix) => Matrix,
    layOut: (unfolded: Matrix) => Matrix = (unfolded) => unfolded,
  ): Matrix {
    const { jumpers, hw, forward } = this;
    const result = multiply(this.inverse, known);
    const inStates = this.solveInStates(stateBlock(result.select(jumpers, null)), power);
    accumulate(result, multiply(forward, layOut(timesPower(inStates, hw, power))));

    const found = stateBlock(result.select(jumpers, null));
    const [ahead, aheadSizes] = [timesPower(found, hw, power), timesPower(absolute(found), absolute(hw), power)];
    this.accuracy = worseOf(this.accuracy, this.accuracyOf(known, result, layOut(ahead), layOut(aheadSizes)));
    return result;
  }

  /** F and C of X = D + F X (C ⊗ … ⊗ C), which the jumpers' derivatives in the states solve. */
  private recursion(): [Matrix, Matrix] {
    return [this.forward.select(this.jumpers, null), this.hw.block(0, 0, this.stateCount, this.stateCount)];
  }

  /** The series is free of units. It diverges only if `qz_criterium` lets a root pass that Schur forms can still solve for. */
  private solveInStates(d: Matrix, power: number): Matrix {
    const sum = this.series.sum(d, power);
    if (sum) return sum;
    const [f, c] = this.recursion();
    return (this.sylvester ??= new KroneckerSylvester(scale(f, -1), c)).solve(d, power);
  }

  /** Of A g + B `ahead` + R = 0, along an arbitrary mix of the columns, each brought to size one. */
  private accuracyOf(known: Matrix, g: Matrix, ahead: Matrix, aheadSizes: Matrix): Accuracy {
    const { a, leading, inverse, units, jumpers } = this;
    const rowSizes = multiplyVector(absolute(a), units);
    const jumperUnits = jumpers.map((position) => units[position]);
    const largestShare = (values: Float64Array, sizes: ArrayLike<number>): number => {
      let largest = 0;
      for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]) / sizes[i]);
      return largest;
    };
    const mix = Float64Array.from({ length: g.cols }, (_, j) => {
      const size = Math.max(
        largestShare(g.column(j), units),
        largestShare(known.column(j), rowSizes),
        largestShare(aheadSizes.column(j), jumperUnits),
      );
      return size > 1e-300 ? (0.5 + arbitrary(j)) / size / g.cols : 0;
    });
    const sum = (present: Matrix, future: Matrix, rest: Matrix, [byPresent, byFuture]: Matrix[]): Float64Array => {
      const parts = [
        multiplyVector(byPresent, multiplyVector(present, mix)),
        multiplyVector(byFuture, multiplyVector(future, mix)),
      ];
      return multiplyVector(rest, mix).map((value, i) => value + parts[0][i] + parts[1][i]);
    };
    const residuals = sum(g, ahead, known, [a, leading]);
    const sizes = sum(absolute(g), aheadSizes, absolute(known), [a, leading].map(absolute));
    const errors = multiplyVector(
      inverse,
      residuals.map((value, i) => value + roundingError(i) * sizes[i]),
    );
    const scale = largestShare(multiplyVector(absolute(g), mix), units) + FLOOR;
    return accuracyOf(
      largestShare(
        residuals,
        sizes.map((size, i) => size + FLOOR * scale * rowSizes[i]),
      ),
      largestShare(errors, units) / scale,
    );
  }
}

/** The derivatives in y(t) (`date` 1) or y(t+1) (`date` 2), with columns in decision-rule order. */
function jacobianBlock({ variableCount: n, position }: Timing, jacobian: SparseJacobian, date: number): Matrix {
  const { rows, columns, values } = jacobian;
  const block = new Matrix(n, n);
  values.forEach((value, k) => {
    if (Math.floor(columns[k] / n) === date) block.set(rows[k], position[columns[k] % n], value);
  });
  return block;
}
