import type { Timing } from '../../model/timing.js';
import type { JacobianPattern } from './channels.js';
import { type DoublingSolver, doublingSolverFor } from './doubling-solver.js';
import type { Verdict } from './doubling.js';
import type { DecisionRule } from './solution.js';

const FORMS = [false, true];

/** Tries doubling on the reduced form, then on the shifted one. Neither allocates after its first use. */
export class DoublingForms {
  /** By whether the form is shifted. Each is built when first needed, and undefined if the form does not exist. */
  private readonly solvers = new Map<boolean, DoublingSolver | undefined>();

  constructor(
    private readonly timing: Timing,
    private readonly pattern: JacobianPattern,
  ) {}

  /** The rule, which the next call overwrites, or why there is none. `values` are the entries of the pattern. */
  solve(values: Float64Array, stabilityBound: number): DecisionRule | Exclude<Verdict, 'determinate'> {
    for (const shifted of FORMS) {
      const solver = this.solverFor(shifted);
      if (!solver) continue;
      const verdict = solver.solve(values, stabilityBound);
      if (verdict !== 'doubtful') return verdict === 'determinate' ? solver.rule : verdict;
    }
    return 'doubtful';
  }

  private solverFor(shifted: boolean): DoublingSolver | undefined {
    if (!this.solvers.has(shifted)) this.solvers.set(shifted, doublingSolverFor(this.timing, this.pattern, shifted));
    return this.solvers.get(shifted);
  }
}
