import { Matrix } from '../../linalg/matrix.js';
import type { Timing } from '../../model/timing.js';
import type { JacobianPattern } from './channels.js';
import { DoublingForms } from './doubling-forms.js';
import type { DecisionRule, FirstOrderFailure, FirstOrderOptions } from './solution.js';
import { solveFirstOrder } from './solve.js';

/**
 * Solves one model at first order for many values of its Jacobian. It tries doubling, and leaves to QZ whatever that
 * cannot settle. Nothing is carried from one call to the next, so the result depends on the values alone.
 */
export class FirstOrderWorkspace implements DecisionRule {
  /** The decision rule of the last `solve`, if that succeeded. */
  readonly ghx: Matrix;
  readonly ghu: Matrix;
  /** How many calls QZ has had to settle. */
  fallbackCount = 0;
  private readonly forms: DoublingForms;

  constructor(
    private readonly timing: Timing,
    private readonly pattern: JacobianPattern,
    private readonly options: FirstOrderOptions,
  ) {
    this.ghx = new Matrix(timing.variableCount, timing.states.length);
    this.ghu = new Matrix(timing.variableCount, timing.shockCount);
    this.forms = new DoublingForms(timing, pattern);
  }

  /** `values` are the entries of the pattern. Undefined on success. */
  solve(values: Float64Array): FirstOrderFailure | undefined {
    for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return 'jacobian-not-finite';
    const found = this.forms.solve(values, this.options.stabilityBound);
    if (found === 'doubtful') return this.solveByQz(values);
    return typeof found === 'string' ? found : this.adopt(found);
  }

  private solveByQz(values: Float64Array): FirstOrderFailure | undefined {
    this.fallbackCount++;
    const { rows, columns } = this.pattern;
    const { failure, rule } = solveFirstOrder(this.timing, { rows, columns, values }, this.options);
    return rule ? this.adopt(rule) : failure;
  }

  private adopt(rule: DecisionRule): undefined {
    this.ghx.data.set(rule.ghx.data);
    this.ghu.data.set(rule.ghu.data);
    return undefined;
  }
}
