import { maxNorm } from '../../numeric/vectors.js';
import { BlockSweep, type SweepDirection, variablesAt } from './block-sweep.js';
import type { PeriodEquations } from './equations.js';
import { type Paths, periodCount } from './paths.js';
import { solveDamped, solveWhole, stackTriplets } from './whole-stack.js';

/** `damped` is a least-squares step, taken where the Jacobian is singular. */
export type StepKind = 'exact' | 'damped' | 'singular' | 'not-finite';

/** The most unknowns for which the slow fallbacks are tried. */
const WHOLE_LIMIT = 100_000;
const DAMPED_LIMIT = 10_000;

/** The equations of all periods at once, F(y(1), …, y(T)) = 0, for any T. */
export class StackedSystem {
  readonly lagCount: number;
  readonly leadCount: number;
  /** The cheaper direction first. */
  private readonly directions: readonly SweepDirection[];
  private readonly sweeps = new Map<SweepDirection, BlockSweep>();
  private readonly periodResiduals: Float64Array;
  private readonly periodSizes: Float64Array;
  private readonly periodJacobian: Float64Array;
  private jacobians = new Float64Array(0);

  constructor(readonly equations: PeriodEquations) {
    this.lagCount = variablesAt(equations, -1).length;
    this.leadCount = variablesAt(equations, 1).length;
    this.directions = this.leadCount <= this.lagCount ? [1, -1] : [-1, 1];
    this.periodResiduals = new Float64Array(equations.size);
    this.periodSizes = new Float64Array(equations.size);
    this.periodJacobian = new Float64Array(equations.rows.length);
  }

  /** Those of period 1, then of period 2, and so on. */
  residuals(
    paths: Paths,
    out: Float64Array = new Float64Array(this.equations.size * periodCount(paths)),
  ): Float64Array {
    const { equations, periodResiduals } = this;
    for (let t = 0; t < periodCount(paths); t++) {
      this.moveTo(paths, t + 1);
      equations.residuals(periodResiduals);
      out.set(periodResiduals, t * equations.size);
    }
    return out;
  }

  /** Solves J·step = `residuals`, with J the Jacobian at `paths`. */
  findStep(paths: Paths, residuals: Float64Array, step: Float64Array): StepKind {
    this.differentiate(paths);
    if (!Number.isFinite(maxNorm(this.jacobians))) return 'not-finite';
    for (const direction of this.directions) {
      if (this.sweep(direction).solve(this.jacobians, residuals, step) && this.isAccurate(residuals, step))
        return 'exact';
    }
    if (step.length > WHOLE_LIMIT) return 'singular';
    const stack = stackTriplets(this.equations, this.jacobians);
    if (solveWhole(stack, residuals, step)) return 'exact';
    return step.length <= DAMPED_LIMIT && solveDamped(stack, residuals, step) ? 'damped' : 'singular';
  }

  /** The variables that have a part in the null space of the last Jacobian, as shown by v - J⁺J v for some v. */
  undetermined(): number[] {
    const { size, rows } = this.equations;
    const count = (size * this.jacobians.length) / rows.length;
    if (!(count <= DAMPED_LIMIT)) return [];
    const stack = stackTriplets(this.equations, this.jacobians);
    const probe = Float64Array.from({ length: count }, (_, i) => 2 + Math.sin(i * i));
    const image = new Float64Array(count);
    stack.values.forEach((value, k) => (image[stack.rows[k]] += value * probe[stack.columns[k]]));
    if (!solveDamped(stack, image, image)) return [];
    const open = [...probe.keys()].filter((i) => Math.abs(probe[i] - image[i]) > 1e-3);
    return [...new Set(open.map((i) => i % size))].sort((a, b) => a - b);
  }

  private sweep(direction: SweepDirection): BlockSweep {
    const sweep = this.sweeps.get(direction) ?? new BlockSweep(this.equations, direction);
    this.sweeps.set(direction, sweep);
    return sweep;
  }

  private moveTo({ endogenous, exogenous }: Paths, period: number): void {
    const { size, point } = this.equations;
    const { values, shocks } = point;
    for (let i = 0, first = (period - 1) * size; i < 3 * size; i++) values[i] = endogenous.data[first + i];
    for (let k = 0; k < shocks.length; k++) shocks[k] = exogenous.data[period * shocks.length + k];
  }

  private differentiate(paths: Paths): void {
    const { equations, periodJacobian } = this;
    const { size, columns } = equations;
    const periods = periodCount(paths);
    if (this.jacobians.length !== periods * columns.length) this.jacobians = new Float64Array(periods * columns.length);
    for (let t = 0; t < periods; t++) {
      this.moveTo(paths, t + 1);
      equations.jacobian(periodJacobian);
      this.jacobians.set(periodJacobian, t * columns.length);
    }
    // The initial and terminal conditions do not move, and a slope in them may be infinite.
    for (let k = 0; k < columns.length; k++) {
      if (columns[k] < size) this.jacobians[k] = 0;
      if (columns[k] >= 2 * size) this.jacobians[(periods - 1) * columns.length + k] = 0;
    }
  }

  /** A sweep pivots only within a period, so its step is put back into the system. */
  private isAccurate(right: Float64Array, step: Float64Array): boolean {
    const { jacobians, periodResiduals: errors, periodSizes: sizes } = this;
    const { size, rows, columns } = this.equations;
    const floor = 1e-6 * maxNorm(right);
    for (let at = 0, entry = 0; at < step.length; at += size) {
      errors.fill(0);
      sizes.fill(0);
      for (let k = 0; k < rows.length; k++, entry++) {
        if (jacobians[entry] === 0) continue;
        const term = jacobians[entry] * step[at - size + columns[k]];
        errors[rows[k]] += term;
        sizes[rows[k]] += Math.abs(term);
      }
      for (let i = 0; i < size; i++)
        if (!(Math.abs(errors[i] - right[at + i]) <= floor + 1e-10 * sizes[i])) return false;
    }
    return true;
  }
}
