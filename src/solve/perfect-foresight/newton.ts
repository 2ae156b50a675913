// Newton's method on the stacked system, y ← y - α J⁻¹ F(y), with a watchdog (Chamberlain, Powell, Lemaréchal and
// Pedersen 1982). Full steps come first, even uphill, because that is how a kink is crossed and a spell at a bound is
// found. When they stop making progress, the search goes back to the best point and shortens steps by Armijo's rule.
import { euclideanNorm, maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, accuracyOf } from '../accuracy.js';
import { type Paths, unknownsOf } from './paths.js';
import type { StackedSystem } from './stacked-system.js';

export interface NewtonOptions {
  /** The largest residual that a solution may have, as a share of the size of its equation's terms. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Whether to go on below the tolerance, for as long as that gains digits. */
  readonly polish: boolean;
  /** Solves F(y) = `target` instead. */
  readonly target?: Float64Array;
}

export type NewtonStatus = 'solved' | 'not-finite' | 'singular' | 'stalled' | 'iteration-limit';

export interface NewtonResult {
  readonly status: NewtonStatus;
  readonly iterations: number;
  /** Of a solution where the Jacobian is singular: the variables whose paths the equations leave open. */
  readonly undetermined?: readonly number[];
  /** Of a solution. */
  readonly accuracy?: Accuracy;
}

/** Residuals as shares of their terms: one that is not worth a step, and one that ends the search in any units. */
const NEGLIGIBLE_RESIDUAL = 1e-13;
const SMALL_RESIDUAL = 1e-10;
/** A path that meets the tolerance only in the model's own units, as Dynare asks, must still be within this share. */
const GROSS_RESIDUAL = 1e-3;
/** Full steps in a row that may fail to improve on the best point. */
const PATIENCE = 8;
const SHORTEST_STEP = 1e-6;
const SUFFICIENT_DECREASE = 1e-4;
/** Steps in a row that may cut the residual by less than `SLOW_RATE`. */
const SLOW_STEPS = 6;
const SLOW_RATE = 0.99;

/** Whether the largest residual, as a share of its terms and in the model's units, is that of a solution. */
export function meetsTolerance(share: number, residual: number, tolerance: number): boolean {
  return share <= tolerance || (residual <= tolerance && share <= GROSS_RESIDUAL);
}

/** Leaves `paths` at the solution, or else at the smallest residual that was reached. */
export function solveByNewton(system: StackedSystem, paths: Paths, options: NewtonOptions): NewtonResult {
  return new NewtonSearch(system, paths, options).run();
}

class NewtonSearch {
  private readonly y: Float64Array;
  private readonly residuals: Float64Array;
  private readonly step: Float64Array;
  private readonly origin: Float64Array;
  private readonly best: Float64Array;
  private norm = NaN;
  /** The relative residual, once it has been asked for at the present point. */
  private knownShare: number | undefined;
  private bestNorm = Infinity;
  private iterations = 0;
  /** Whether the Jacobian was singular at the last step. */
  private singular = false;

  constructor(
    private readonly system: StackedSystem,
    private readonly paths: Paths,
    private readonly options: NewtonOptions,
  ) {
    this.y = unknownsOf(paths);
    this.residuals = new Float64Array(this.y.length);
    this.step = new Float64Array(this.y.length);
    this.origin = new Float64Array(this.y.length);
    this.best = this.y.slice();
  }

  run(): NewtonResult {
    const status = this.search();
    const isOneOfMany = status === 'solved' && this.singular && this.options.polish;
    const error = (): number => this.system.magnification * Math.max(this.share(), Number.EPSILON);
    return {
      status,
      iterations: this.iterations,
      undetermined: isOneOfMany ? this.system.undetermined() : undefined,
      accuracy: status === 'solved' && this.options.polish ? accuracyOf(this.share(), error()) : undefined,
    };
  }

  private search(): NewtonStatus {
    this.evaluate();
    if (!Number.isFinite(this.norm)) return 'not-finite';
    this.bestNorm = this.norm;
    this.takeFullSteps();
    if (!this.isFinished()) {
      this.returnTo(this.best);
      this.takeShortSteps();
    }
    if (this.isSolved() && this.options.polish) this.polish();
    if (this.isSolved()) return 'solved';
    if (this.singular) return 'singular';
    return this.iterations < this.options.maxIterations ? 'stalled' : 'iteration-limit';
  }

  private takeFullSteps(): void {
    for (let idle = 0; idle < PATIENCE && !this.isFinished(); idle++) {
      if (!this.findStep() || !this.advance(() => Infinity)) return;
      if (this.norm >= SLOW_RATE * this.bestNorm) continue;
      this.bestNorm = this.norm;
      this.best.set(this.y);
      idle = -1;
    }
  }

  private takeShortSteps(): void {
    for (let slow = 0; slow < SLOW_STEPS && !this.isFinished();) {
      const before = this.norm;
      if (!this.findStep() || !this.advance((share) => (1 - SUFFICIENT_DECREASE * share) * before)) return;
      slow = this.norm > SLOW_RATE * before ? slow + 1 : 0;
    }
  }

  /** Rounding in the largest equations hides from the norm what a step gains in the smallest, so both count. */
  private polish(): void {
    // A guess gets one step however small its residuals, which also shows whether the solution is one of many.
    const floor = (): number => (this.iterations > 0 ? NEGLIGIBLE_RESIDUAL : 0);
    while (this.share() > floor() && this.findStep()) {
      const [norm, share] = [this.norm, this.share()];
      this.moveBy(1);
      if (!((this.norm < norm || this.share() < share) && this.isSolved())) this.returnTo(this.origin);
      if (this.norm > 0.7 * norm && this.share() > 0.7 * share) break;
    }
  }

  private findStep(): boolean {
    if (this.iterations >= this.options.maxIterations) return false;
    this.iterations++;
    this.origin.set(this.y);
    const kind = this.system.findStep(this.paths, this.residuals, this.step);
    this.singular = kind === 'damped' || kind === 'singular';
    return kind === 'exact' || kind === 'damped';
  }

  /** Halves the step until the residual is below `limit`. Stays where it is if it never is. */
  private advance(limit: (share: number) => number): boolean {
    for (let share = 1; share >= SHORTEST_STEP; share /= 2) {
      this.moveBy(share);
      if (this.norm < limit(share)) return true;
    }
    this.returnTo(this.origin);
    return false;
  }

  private moveBy(share: number): void {
    const { y, origin, step } = this;
    for (let i = 0; i < y.length; i++) y[i] = origin[i] - share * step[i];
    this.evaluate();
  }

  private returnTo(values: Float64Array): void {
    this.y.set(values);
    this.evaluate();
  }

  private evaluate(): void {
    const { residuals } = this;
    const { target } = this.options;
    this.system.residuals(this.paths, residuals);
    if (target) for (let i = 0; i < residuals.length; i++) residuals[i] -= target[i];
    this.norm = euclideanNorm(this.system.weighted(residuals));
    this.knownShare = undefined;
  }

  private share(): number {
    return (this.knownShare ??= this.system.relativeResidual(this.paths, this.residuals));
  }

  private isSolved(): boolean {
    return meetsTolerance(this.share(), maxNorm(this.residuals), this.options.tolerance);
  }

  /** Steps go on while they may bring a solution within the tolerance in the model's own units too. */
  private isFinished(): boolean {
    const { tolerance } = this.options;
    return this.share() <= (maxNorm(this.residuals) <= tolerance ? tolerance : Math.min(tolerance, SMALL_RESIDUAL));
  }
}
