// A rule G = [ghx ghu] put back into the model leaves R = A₋ + A₀ G + A₊ ghx G + B, a column for each state and shock.
// To first order its error is then M⁻¹ R, plus what the error in the jumpers' rows does to expectations.
import { Matrix } from '../../linalg/matrix.js';
import { absolute, add, multiply } from '../../linalg/products.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Timing } from '../../model/timing.js';
import { maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, accuracyOf, roundingError } from '../accuracy.js';
import { sideBySide } from '../higher-order/kronecker.js';
import type { RuleFromPaths } from './rule-from-paths.js';
import type { DecisionRule } from './solution.js';

/** A response counts as no smaller than this share of the largest, since one that should be zero is only noise. */
const FLOOR = 1e-4;

/**
 * The Jacobian and the rule are in scaled units. A `magnification` stands in for the effect on expectations, which in a
 * large model takes as long to find as the rule.
 */
export function ruleAccuracy(
  timing: Timing,
  jacobian: SparseJacobian,
  rule: RuleFromPaths,
  magnification?: number,
): Accuracy {
  const { residuals, sizes, residual, scales } = ruleResiduals(timing, jacobian, rule);
  for (let at = 0; at < sizes.data.length; at++) residuals.data[at] += roundingError(at) * sizes.data[at];
  const errors = magnification === undefined ? effectOfResiduals(timing, rule, residuals) : rule.solve(residuals);
  const largest = maxNorm(scales.map((scale, j) => (scale > 0 ? maxNorm(errors.column(j)) / scale : 0)));
  return accuracyOf(residual, (magnification ?? 1) * largest);
}

/** The error in [ghx ghu] that leaves these residuals. They may lack the last shocks' columns. */
export function effectOfResiduals(timing: Timing, rule: RuleFromPaths, residuals: Matrix): Matrix {
  const { variableCount: n, staticCount, states, jumpers } = timing;
  const [p, q] = [states.length, jumpers.length];
  const direct = rule.solve(residuals);
  // The series diverges only under a `qz_criterium` that is far from one.
  const ahead = rule.series.sum(direct.block(n - q, 0, q, p), 1, 0.1) ?? new Matrix(q, p);
  const transition = sideBySide([rule.ghx, rule.ghu]).block(staticCount, 0, p, residuals.cols);
  return add(direct, multiply(multiply(rule.responseToLeads, ahead), transition));
}

export interface RuleResiduals {
  readonly residuals: Matrix;
  /** Of the terms of each residual. */
  readonly sizes: Matrix;
  /** The largest share. */
  readonly residual: number;
  /** For each column, the largest response or impulse. */
  readonly scales: Float64Array;
}

export function ruleResiduals(timing: Timing, jacobian: SparseJacobian, { ghx, ghu }: DecisionRule): RuleResiduals {
  const { variableCount: n, staticCount, position, states, jumpers } = timing;
  const [p, q] = [states.length, jumpers.length];
  const { rows, columns, values } = jacobian;
  const present = sideBySide([ghx, ghu]);
  const [x, transition] = [ghx.block(n - q, 0, q, p), present.block(staticCount, 0, p, present.cols)];
  const [future, futureSizes] = [multiply(x, transition), multiply(absolute(x), absolute(transition))];
  const [residuals, sizes] = [new Matrix(n, present.cols), new Matrix(n, present.cols)];
  const scales = new Float64Array(present.cols);
  const rowSums = new Float64Array(n);
  values.forEach((value, k) => (rowSums[rows[k]] += columns[k] < 3 * n ? Math.abs(value) : 0));
  let residual = 0;
  for (let j = 0; j < present.cols; j++) {
    const [sum, size] = [residuals.column(j), sizes.column(j)];
    const impulse = j < p ? states[j] : 3 * n + j - p;
    scales[j] = maxNorm(present.column(j));
    for (let k = 0; k < values.length; k++) {
      const column = columns[k];
      if (column === impulse) scales[j] = Math.max(scales[j], Math.abs(values[k]));
      else if (column < n || column >= 3 * n || values[k] === 0) continue;
      const isAhead = column >= 2 * n && column !== impulse;
      const at = isAhead ? position[column - 2 * n] - (n - q) + j * q : position[column % n] + j * n;
      const term = column === impulse ? 1 : (isAhead ? future : present).data[at];
      sum[rows[k]] += values[k] * term;
      size[rows[k]] += Math.abs(values[k] * (isAhead ? futureSizes.data[at] : term));
    }
    for (let i = 0; i < n; i++)
      if (sum[i] !== 0) residual = Math.max(residual, Math.abs(sum[i]) / (size[i] + FLOOR * scales[j] * rowSums[i]));
  }
  return { residuals, sizes, residual, scales };
}
