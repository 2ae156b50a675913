import type { Arena } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Timing } from '../../model/timing.js';
import { arbitrary } from '../accuracy.js';
import type { JacobianPattern } from './channels.js';
import type { DecisionRule } from './solution.js';

/** The residual allowed, beside the sum of an equation's terms. */
const TOLERANCE = 1e-11;
/** A variable counts as no smaller than this share of the largest, since one that should be zero is only noise. */
const FLOOR = 1e-2;

/** Puts a decision rule back into the model, along one path from an arbitrary state and shock. Allocation-free. */
export class RuleCheck {
  private readonly past: Matrix;
  private readonly shocks: Matrix;
  private readonly present: Matrix;
  private readonly state: Matrix;
  private readonly future: Matrix;
  /** [y(t-1); y(t); y(t+1); x(t)] */
  private readonly path: Float64Array;
  private readonly residuals: Float64Array;
  private readonly sizes: Float64Array;

  static capacity({ variableCount, shockCount }: Timing): number {
    return 4 * variableCount + shockCount;
  }

  constructor(
    private readonly arena: Arena,
    private readonly timing: Timing,
    private readonly pattern: JacobianPattern,
  ) {
    const { variableCount: n, shockCount, states } = timing;
    this.path = Float64Array.from({ length: 3 * n + shockCount }, (_, k) => 0.5 + arbitrary(k));
    this.past = arena.matrix(states.length, 1);
    this.past.data.set(states.map((variable) => this.path[variable]));
    this.shocks = arena.matrix(shockCount, 1);
    this.shocks.data.set(this.path.subarray(3 * n));
    this.present = arena.matrix(n, 1);
    this.state = arena.matrix(states.length, 1);
    this.future = arena.matrix(n, 1);
    this.residuals = new Float64Array(n);
    this.sizes = new Float64Array(n);
  }

  /** The rule's matrices live in the Arena. */
  holds(jacobian: Float64Array, rule: DecisionRule): boolean {
    const { path, residuals, sizes } = this;
    const { rows, columns } = this.pattern;
    this.followRule(rule);
    const floor = FLOOR * this.arena.maxAbs(this.present);
    if (!Number.isFinite(floor)) return false;
    residuals.fill(0);
    sizes.fill(0);
    for (let k = 0; k < rows.length; k++) {
      residuals[rows[k]] += jacobian[k] * path[columns[k]];
      sizes[rows[k]] += Math.abs(jacobian[k]) * (Math.abs(path[columns[k]]) + floor);
    }
    for (let i = 0; i < residuals.length; i++) if (!(Math.abs(residuals[i]) <= TOLERANCE * sizes[i])) return false;
    return true;
  }

  private followRule({ ghx, ghu }: DecisionRule): void {
    const { arena, path, present, state, future } = this;
    const { variableCount: n, staticCount, order } = this.timing;
    arena.multiply(present, ghx, this.past);
    arena.multiply(present, ghu, this.shocks, 1, 1);
    for (let i = 0; i < state.rows; i++) state.data[i] = present.data[staticCount + i];
    arena.multiply(future, ghx, state);
    for (let i = 0; i < n; i++) {
      path[n + order[i]] = present.data[i];
      path[2 * n + order[i]] = future.data[i];
    }
  }
}
