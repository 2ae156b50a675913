import { maxNorm } from '../../numeric/vectors.js';
import { roundingError } from '../accuracy.js';
import { BlockSweep, type SweepDirection, variablesAt } from './block-sweep.js';
import type { PeriodEquations } from './equations.js';
import { type Paths, periodCount } from './paths.js';
import { type BalancedUnits, type PathUnits, balancedUnits, largestShare, ownUnits } from './units.js';
import { solveDamped, solveWhole, stackTriplets } from './whole-stack.js';

/** `damped` is a least-squares step, taken where the Jacobian is singular. */
export type StepKind = 'exact' | 'damped' | 'singular' | 'not-finite';

/** The most unknowns for which the slow fallbacks are tried. */
const WHOLE_LIMIT = 100_000;
const DAMPED_LIMIT = 10_000;

/** Rounding errors as multiples of the unit of rounding. Their number is a prime, so that periods do not repeat. */
const ERRORS = Float64Array.from({ length: 251 }, (_, k) => roundingError(k) / Number.EPSILON);

/** The equations of all periods at once, F(y(1), …, y(T)) = 0, for any T. */
export class StackedSystem {
  /** At the last exact step: how many times the equations magnify relative errors in them, in balanced units. */
  magnification = 1;
  readonly lagCount: number;
  readonly leadCount: number;
  /** The cheaper direction first. */
  private readonly directions: readonly SweepDirection[];
  private readonly sweeps = new Map<SweepDirection, BlockSweep>();
  private readonly periodResiduals: Float64Array;
  private readonly periodSizes: Float64Array;
  private readonly periodJacobian: Float64Array;
  private jacobians = new Float64Array(0);

  private sizes = new Float64Array(0);
  /** Made-up rounding errors in the equations, and the step that they cause. */
  private probe = new Float64Array(0);
  private response = new Float64Array(0);
  private right = new Float64Array(0);
  /** For each entry of a period's Jacobian, what `units` multiply it by. */
  private readonly factors: Float64Array;

  /** Steps are computed in `units`. `balanced` serves to tell noise from a residual. */
  constructor(
    readonly equations: PeriodEquations,
    readonly units: PathUnits = ownUnits(equations.size),
    readonly balanced: PathUnits = units,
  ) {
    const { size, rows, columns } = equations;
    this.factors = Float64Array.from(rows, (row, k) => units.weights[row] * units.units[columns[k] % size]);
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

  /** The largest of `residuals`, which are those at `paths`, as a share of the size of its terms. */
  relativeResidual(paths: Paths, residuals: Float64Array): number {
    const { equations, periodSizes } = this;
    if (this.sizes.length !== residuals.length) this.sizes = new Float64Array(residuals.length);
    for (let t = 0; t < periodCount(paths); t++) {
      this.moveTo(paths, t + 1);
      equations.sizes(periodSizes);
      this.sizes.set(periodSizes, t * equations.size);
    }
    return largestShare(residuals, this.sizes, this.balanced.weights);
  }

  /** `residuals` times the weights of `units`. The next call overwrites the result. */
  weighted(residuals: Float64Array): Float64Array {
    const { weights } = this.units;
    if (this.right.length !== residuals.length) this.right = new Float64Array(residuals.length);
    for (let at = 0; at < residuals.length; at += weights.length)
      for (let i = 0; i < weights.length; i++) this.right[at + i] = residuals[at + i] * weights[i];
    return this.right;
  }

  /** The units that suit these equations along `paths`. */
  balanceAt(paths: Paths): BalancedUnits {
    const { equations, periodJacobian } = this;
    const [slopes, levels] = [new Float64Array(periodJacobian.length), new Float64Array(equations.size)];
    const raise = (sizes: Float64Array, values: Float64Array): void => {
      for (let k = 0; k < sizes.length; k++)
        if (Math.abs(values[k]) < Infinity) sizes[k] = Math.max(sizes[k], Math.abs(values[k]));
    };
    for (const period of new Set([1, Math.ceil(periodCount(paths) / 2), periodCount(paths)])) {
      this.moveTo(paths, period);
      equations.jacobian(periodJacobian);
      raise(slopes, periodJacobian);
      raise(levels, equations.point.lagged);
      raise(levels, equations.point.leading);
    }
    return balancedUnits(equations, slopes, levels);
  }

  /** Solves J·step = `residuals`, with J the Jacobian at `paths`. */
  findStep(paths: Paths, residuals: Float64Array, step: Float64Array): StepKind {
    const { units } = this.units;
    this.differentiate(paths);
    const kind = this.solveScaled(this.weighted(residuals), step);
    for (let at = 0; at < step.length; at += units.length)
      for (let j = 0; j < units.length; j++) step[at + j] *= units[j];
    return kind;
  }

  private solveScaled(residuals: Float64Array, step: Float64Array): StepKind {
    if (!Number.isFinite(maxNorm(this.jacobians))) return 'not-finite';
    const [rights, steps] = [
      [residuals, this.makeProbe(step.length)],
      [step, this.response],
    ];
    for (const direction of this.directions) {
      if (this.sweep(direction).solve(this.jacobians, rights, steps) && this.isAccurate(residuals, step))
        return this.exactStep();
    }
    this.magnification = 1;
    if (step.length > WHOLE_LIMIT) return 'singular';
    const stack = stackTriplets(this.equations, this.jacobians);
    if (solveWhole(stack, rights, steps)) return this.exactStep();
    return step.length <= DAMPED_LIMIT && solveDamped(stack, residuals, step) ? 'damped' : 'singular';
  }

  /** Errors of the size that each equation's terms have when every variable is one balanced unit. */
  private makeProbe(length: number): Float64Array {
    const { jacobians, units, balanced } = this;
    const { size, rows, columns } = this.equations;
    if (this.probe.length !== length)
      [this.probe, this.response] = [new Float64Array(length), new Float64Array(length)];
    const { probe } = this;
    const sizes = Float64Array.from(columns, (column) => balanced.units[column % size] / units.units[column % size]);
    probe.fill(0);
    for (let at = 0, entry = 0; at < length; at += size)
      for (let k = 0; k < rows.length; k++) probe[at + rows[k]] += Math.abs(jacobians[entry++]) * sizes[k];
    for (let at = 0; at < length; at++) probe[at] *= ERRORS[at % ERRORS.length];
    return probe;
  }

  private exactStep(): StepKind {
    const { response, units, balanced } = this;
    const { size } = this.equations;
    this.magnification = 1;
    for (let at = 0; at < response.length; at += size) {
      for (let j = 0; j < size; j++)
        this.magnification = Math.max(
          this.magnification,
          (Math.abs(response[at + j]) * units.units[j]) / balanced.units[j],
        );
    }
    return 'exact';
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
      for (let k = 0; k < columns.length; k++)
        this.jacobians[t * columns.length + k] = periodJacobian[k] * this.factors[k];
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
