import { type Arena, address } from '../../linalg/arena.js';
import { choleskySemidefiniteInto } from '../../linalg/cholesky.js';
import type { Kernels } from '../../linalg/kernels.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Noise, VolatilityChange } from './system.js';
import type { Transition } from './transition.js';
import { changeVolatility } from './volatility.js';

const USUAL_VOLATILITY: readonly VolatilityChange[] = [];

/** The noise of w(t): N e(t), plus the measurement errors in its first rows. */
export class NoiseModel {
  /** The covariance Q of the shocks in the present period. */
  readonly shockCovariance: Matrix;
  /** N chol(Q) */
  readonly impulses: Matrix;
  /** The lower triangle of V = N Q N' + H. */
  readonly covariance: Matrix;
  readonly measurementCovariance: Matrix;
  readonly usualCovariance: Matrix;
  private readonly shockFactor: Matrix;
  private readonly errorFactor: Matrix;
  private readonly kernels: Kernels;
  private changes = USUAL_VOLATILITY;

  constructor(
    arena: Arena,
    private readonly transition: Transition,
  ) {
    const { ld, observedCount, system } = transition;
    const square = (n: number): Matrix => new Matrix(n, n);
    this.kernels = arena.kernels;
    this.impulses = arena.matrix(ld, system.shockCount);
    this.covariance = arena.matrix(ld, ld);
    this.shockCovariance = square(system.shockCount);
    this.usualCovariance = square(system.shockCount);
    this.shockFactor = square(system.shockCount);
    this.measurementCovariance = square(observedCount);
    this.errorFactor = square(observedCount);
  }

  /** False if a covariance matrix is not positive semidefinite. */
  load({ shockCovariance, measurementCovariance }: Noise): boolean {
    this.usualCovariance.data.set(shockCovariance.data);
    this.measurementCovariance.data.set(measurementCovariance.data);
    return choleskySemidefiniteInto(measurementCovariance, this.errorFactor) && this.assemble(USUAL_VOLATILITY);
  }

  /** Returns whether that is a change. */
  setVolatility(changes = USUAL_VOLATILITY): boolean {
    if (changes === this.changes) return false;
    this.assemble(changes);
    return true;
  }

  /** Adds H to the lower triangle of a covariance of w. */
  private addMeasurementErrors(target: Matrix): void {
    const h = this.measurementCovariance;
    for (let j = 0; j < h.cols; j++) for (let i = j; i < h.rows; i++) target.set(i, j, target.get(i, j) + h.get(i, j));
  }

  private assemble(changes: readonly VolatilityChange[]): boolean {
    const { shockCovariance, impulses, covariance, transition } = this;
    this.changes = changes;
    shockCovariance.data.set(this.usualCovariance.data);
    for (let k = 0; k < changes.length; k++) changeVolatility(shockCovariance, changes[k]);
    if (!choleskySemidefiniteInto(shockCovariance, this.shockFactor)) return false;
    this.gatherImpulses();
    covariance.data.fill(0);
    this.kernels.addGram(transition.size, impulses.cols, 1, address(impulses), address(covariance), transition.ld);
    this.addMeasurementErrors(covariance);
    return true;
  }

  private gatherImpulses(): void {
    const { rows, size, ld, system } = this.transition;
    const { rows: n, data: source } = system.ghu;
    const { data, cols } = this.impulses;
    data.fill(0);
    for (let j = 0; j < cols; j++) {
      for (let shock = j; shock < cols; shock++) {
        const weight = this.shockFactor.get(shock, j);
        if (weight !== 0) for (let i = 0; i < size; i++) data[i + j * ld] += weight * source[rows[i] + shock * n];
      }
    }
  }
}
