import type { Timing } from '../../model/timing.js';
import type { JacobianPattern } from './channels.js';
import { type DoublingSolver, doublingSolverFor } from './doubling-solver.js';
import type { DoublingVerdict } from './doubling.js';
import { ScaledJacobian, UnitGauge, isLeftover } from './equilibrate.js';
import type { DecisionRule } from './solution.js';

const FORMS = [false, true];

type NoRule = Exclude<DoublingVerdict, 'determinate'>;

/** Tries doubling on the reduced form, then on the shifted one. Neither allocates after its first use. */
export class DoublingForms {
  /** By whether the form is shifted. Each is built when first needed, and undefined if the form does not exist. */
  private readonly solvers = new Map<boolean, DoublingSolver | undefined>();
  private readonly gauge: UnitGauge;
  private scaled: ScaledJacobian | undefined;

  constructor(
    private readonly timing: Timing,
    private readonly pattern: JacobianPattern,
  ) {
    this.gauge = new UnitGauge(timing.variableCount, pattern);
  }

  /** The rule, which the next call overwrites, or why there is none. `values` are the entries of the pattern. */
  solve(values: Float64Array, stabilityBound: number): DecisionRule | NoRule {
    const found = this.solveAsGiven(values, stabilityBound);
    if (this.gauge.isModerate(values)) return typeof found === 'string' ? found : found.rule;
    return this.solveInAnyUnits(values, stabilityBound, found);
  }

  /**
   * The check of a rule is blind to variables that are small beside the others. So where units are far apart, a rule
   * must pass it both in the model's units and in scaled ones, and a refusal is believed only in scaled ones.
   */
  private solveInAnyUnits(values: Float64Array, bound: number, own: DoublingSolver | NoRule): DecisionRule | NoRule {
    const { timing } = this;
    const scaled = (this.scaled ??= new ScaledJacobian(timing, this.pattern)).scale(values);
    if (typeof own !== 'string') {
      scaled.convert(timing, own.rule, 'scaled');
      const holds = own.ruleSolves(scaled.values);
      scaled.convert(timing, own.rule, 'own');
      if (holds) return own.rule;
    }
    const found = this.solveAsGiven(scaled.values, bound);
    if (typeof found === 'string') return found;
    if (values.some(isLeftover)) return 'doubtful';
    scaled.convert(timing, found.rule, 'own');
    return found.ruleSolves(values) ? found.rule : 'doubtful';
  }

  private solveAsGiven(values: Float64Array, stabilityBound: number): DoublingSolver | NoRule {
    for (const shifted of FORMS) {
      const solver = this.solverFor(shifted);
      if (!solver) continue;
      const verdict = solver.solve(values, stabilityBound);
      if (verdict !== 'doubtful') return verdict === 'determinate' ? solver : verdict;
    }
    return 'doubtful';
  }

  private solverFor(shifted: boolean): DoublingSolver | undefined {
    if (!this.solvers.has(shifted)) this.solvers.set(shifted, doublingSolverFor(this.timing, this.pattern, shifted));
    return this.solvers.get(shifted);
  }
}
