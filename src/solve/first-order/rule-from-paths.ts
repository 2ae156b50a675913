// With jumpers(t) = X states(t-1) put in for E y(t+1), the model is M y(t) = -A₋ y(t-1) - B x(t), which gives every
// row of the decision rule at once. Those rows hold X again, and C, the transition of the states. If they differ from
// X by D, then Newton's correction to X solves  Δ = D + F Δ C,  with F the jumpers' rows of -M⁻¹ A₊.
import { Matrix } from '../../linalg/matrix.js';
import { add, maxAbs, subtract } from '../../linalg/products.js';
import { type LinearSolver, blockSolver } from '../../linalg/scaling.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Timing } from '../../model/timing.js';
import { SmithSeries } from '../smith.js';
import type { DecisionRule } from './solution.js';

/** Beside the largest entry of X, one below this may be all rounding error. */
const DOUBTFUL_ENTRY = 1e-9;
const MOST_CORRECTIONS = 4;
/** A correction that changes no entry by more than this share leaves only its square. */
const LAST_CORRECTION = 1e-7;
const CORRECTION_TOLERANCE = 1e-7;

/** The rule that follows from one X, in the units of the Jacobian. */
export interface RuleFromPaths extends DecisionRule {
  /** b ↦ M⁻¹ b */
  readonly solve: LinearSolver;
  /** -M⁻¹ A₊, with a column for each jumper. */
  readonly responseToLeads: Matrix;
  /** For F and C. */
  readonly series: SmithSeries;
}

/** Undefined if M is singular. */
function ruleFor(timing: Timing, jacobian: SparseJacobian, x: Matrix): RuleFromPaths | undefined {
  const { variableCount: n, staticCount, shockCount, position, states, jumpers } = timing;
  const [p, q] = [states.length, jumpers.length];
  const m = new Matrix(n, n);
  // -[A₋ B A₊], on the states, the shocks and the jumpers.
  const given = new Matrix(n, p + shockCount + q);
  jacobian.values.forEach((value, k) => {
    const [row, column] = [jacobian.rows[k], jacobian.columns[k]];
    const at = position[column % n];
    if (value === 0) return;
    if (column >= 3 * n) given.set(row, p + column - 3 * n, -value);
    else if (column < n) given.set(row, at - staticCount, -value);
    else if (column < 2 * n) m.data[row + at * n] += value;
    else {
      const jumper = at - (n - q);
      given.set(row, p + shockCount + jumper, -value);
      for (let j = 0; j < p; j++) m.data[row + (staticCount + j) * n] += value * x.get(jumper, j);
    }
  });
  const solve = blockSolver(m);
  const all = solve?.(given);
  if (!solve || !all || !Number.isFinite(maxAbs(all))) return undefined;
  const [ghx, ghu] = [all.block(0, 0, n, p), all.block(0, p, n, shockCount)];
  const responseToLeads = all.columnView(p + shockCount, q);
  const series = new SmithSeries(responseToLeads.block(n - q, 0, q, q), ghx.block(staticCount, 0, p, p));
  return { ghx, ghu, solve, responseToLeads, series };
}

/**
 * Schur vectors leave an error of the same size in every entry of X, which the model's own units could magnify without
 * limit. So the small entries are set to zero, and Newton's method brings back those that are not, with all their digits.
 */
export function ruleFromPaths(
  timing: Timing,
  jacobian: SparseJacobian,
  jumpersOnStates: Matrix,
): RuleFromPaths | undefined {
  const { rows: q, cols: p, data } = jumpersOnStates;
  const least = DOUBTFUL_ENTRY * Math.min(1, Math.max(1e-3, maxAbs(jumpersOnStates)));
  let x = new Matrix(
    q,
    p,
    data.map((entry) => (Math.abs(entry) < least ? 0 : entry)),
  );
  let rule = ruleFor(timing, jacobian, x);
  for (let count = 0; rule && count < MOST_CORRECTIONS; count++) {
    const defect = subtract(rule.ghx.block(timing.variableCount - q, 0, q, p), x);
    if (maxAbs(defect) === 0) return rule;
    const correction = rule.series.sum(defect, 1, CORRECTION_TOLERANCE);
    if (!correction) break;
    x = add(x, correction);
    rule = ruleFor(timing, jacobian, x);
    if (rule && maxAbs(correction) <= LAST_CORRECTION * Math.max(1, maxAbs(x))) return rule;
  }
  return ruleFor(timing, jacobian, jumpersOnStates);
}
