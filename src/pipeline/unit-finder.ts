import type { SparseJacobian } from '../model/equation-system.js';
import type { Timing } from '../model/timing.js';
import { ScaledJacobian } from '../solve/first-order/equilibrate.js';
import type { NaturalUnits } from './natural-units.js';

/** The natural units of one Jacobian after another. Allocates nothing after construction. */
export class UnitFinder implements NaturalUnits {
  readonly factors: Float64Array;
  readonly parts: Int32Array;
  readonly scaled: ScaledJacobian;
  /** For each equation, a variable in it. */
  private readonly members: Int32Array;

  /** `slopes` are those of each variable's level in what the solution holds, which is its logarithm under `loglinear`. */
  constructor(
    timing: Timing,
    private readonly pattern: Pick<SparseJacobian, 'rows' | 'columns'>,
    private readonly slopes: Float64Array,
  ) {
    this.scaled = new ScaledJacobian(timing, pattern);
    this.factors = new Float64Array(timing.variableCount);
    this.parts = new Int32Array(timing.variableCount);
    this.members = new Int32Array(timing.variableCount);
  }

  /** `values` are the entries of the pattern. */
  update(values: Float64Array): this {
    const { factors, parts, members, slopes } = this;
    const { rows, columns } = this.pattern;
    const { units } = this.scaled.scale(values);
    const n = factors.length;
    for (let i = 0; i < n; i++) {
      factors[i] = units[i] / slopes[i];
      parts[i] = i;
    }
    members.fill(-1);
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0 || columns[k] >= 3 * n) continue;
      if (members[rows[k]] < 0) members[rows[k]] = columns[k] % n;
      const one = this.firstOf(members[rows[k]]);
      const other = this.firstOf(columns[k] % n);
      parts[Math.max(one, other)] = Math.min(one, other);
    }
    for (let i = 0; i < n; i++) parts[i] = parts[parts[i]];
    return this;
  }

  private firstOf(variable: number): number {
    const { parts } = this;
    for (; parts[variable] !== variable; variable = parts[variable]) parts[variable] = parts[parts[variable]];
    return variable;
  }
}
