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

/** In scaled units, an entry of X below the first has lost digits, and one below the second may have none. */
const SMALL_ENTRY = 1e-3;
const DOUBTFUL_ENTRY = 1e-9;
const CORRECTION_TOLERANCE = 1e-7;
/** A correction below this share of X can do no harm. */
const HARMLESS = 1e-12;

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
export function ruleFor(timing: Timing, jacobian: SparseJacobian, x: Matrix): RuleFromPaths | undefined {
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
 * limit. So the doubtful entries are set to zero, and a Newton step gives each entry its own digits.
 */
export function ruleFromPaths(
  timing: Timing,
  jacobian: SparseJacobian,
  jumpersOnStates: Matrix,
): RuleFromPaths | undefined {
  const { rows: q, cols: p, data } = jumpersOnStates;
  const x = new Matrix(
    q,
    p,
    data.map((entry) => (Math.abs(entry) < DOUBTFUL_ENTRY ? 0 : entry)),
  );
  const rule = ruleFor(timing, jacobian, x);
  const defectOf = ({ ghx }: DecisionRule, at: Matrix): Matrix => subtract(ghx.block(ghx.rows - q, 0, q, p), at);
  const defect = rule && defectOf(rule, x);
  const correction = defect && rule.series.sum(defect, 1, CORRECTION_TOLERANCE);
  if (!correction) return ruleFor(timing, jacobian, jumpersOnStates);
  if (maxAbs(correction) === 0) return rule;
  const next = add(x, correction);
  const corrected = ruleFor(timing, jacobian, next);
  if (!corrected || maxAbs(correction) <= HARMLESS * Math.max(1, maxAbs(x))) return corrected;
  if (maxAbs(defectOf(corrected, next)) < 0.1 * maxAbs(defect)) return corrected;
  // The step was rounding error that an ill-conditioned model has magnified. The errors of the Schur vectors offset
  // each other better, so the large entries stay.
  const mixed = x.data.map((entry, at) => (Math.abs(entry) < SMALL_ENTRY ? next.data[at] : entry));
  return ruleFor(timing, jacobian, new Matrix(q, p, mixed));
}
