// When is an observable known beforehand? Its forecast error has at least the variance that this period's shocks and
// measurement errors give it apart from the observables before it: its pivot in the Cholesky factor of V. Where that
// pivot is positive the variance cannot vanish. Elsewhere it can, and what is then left of it is the rounding error of
// the states' variances. Each observable is judged by its own variances, so no unit enters.
import type { Arena } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Transition } from './transition.js';

/** The variance of an observable's terms counts by this share, since it is often far above that of their sum. */
const SHARE_OF_TERMS = 1e-3;
/** A variance below this share of that of its terms is rounding error. */
export const CANCELLED_VARIANCE = 1e-12;

export class SingularFloors {
  /** For each observable: the variance at or below which it is taken as known, and the one that this is a share of. */
  readonly floors: Float64Array;
  readonly references: Float64Array;
  /** Of each state, in the first period. */
  private readonly firstVariances: Float64Array;
  private readonly variances: Float64Array;
  private readonly factor: Float64Array;

  /** `tolerance` is that share: `kalman_tol`. */
  constructor(
    arena: Arena,
    private readonly transition: Transition,
    private readonly tolerance: number,
  ) {
    const { observedCount: p, ld } = transition;
    this.floors = arena.vector(p);
    this.references = new Float64Array(p);
    this.firstVariances = new Float64Array(ld);
    this.variances = new Float64Array(ld);
    this.factor = new Float64Array(p * p);
  }

  noteStart(w: Matrix): void {
    const { firstState, stateCount } = this.transition;
    for (let j = 0; j < stateCount; j++) this.firstVariances[j] = w.get(firstState + j, firstState + j);
  }

  /** For the lower triangle of a covariance V of the noise. */
  set(v: Matrix): void {
    const { transition, variances, references } = this;
    const { observedCount, firstState, stateCount } = transition;
    let hasVariances = false;
    for (let i = 0; i < observedCount; i++) {
      references[i] = v.get(i, i);
      if (!this.addPivot(v, i)) {
        if (!hasVariances) {
          for (let j = 0; j < stateCount; j++)
            variances[j] = Math.max(this.firstVariances[j], v.get(firstState + j, firstState + j));
          raiseCancelled(transition, variances);
          hasVariances = true;
        }
        references[i] = Math.max(references[i], SHARE_OF_TERMS * transition.termVariance(i, variances));
      }
      this.floors[i] = this.tolerance * references[i];
    }
  }

  /** The observables for which rounding in the first period's variances is more than `share` of their variance in V. */
  swamped(v: Matrix, share: number): number[] {
    const rounding = (i: number): number => Number.EPSILON * this.transition.termVariance(i, this.firstVariances);
    return [...this.floors.keys()].filter((i) => v.get(i, i) > 0 && rounding(i) > share * v.get(i, i));
  }

  /** Column j of the Cholesky factor, or zeros and false. */
  private addPivot(v: Matrix, j: number): boolean {
    const { factor } = this;
    const p = this.transition.observedCount;
    for (let i = j; i < p; i++) {
      let entry = v.get(i, j);
      for (let k = 0; k < j; k++) entry -= factor[i + k * p] * factor[j + k * p];
      factor[i + j * p] = entry;
    }
    const pivot = factor[j + j * p];
    const isPositive = pivot > Math.max(this.tolerance, CANCELLED_VARIANCE) * v.get(j, j);
    const inverse = isPositive ? 1 / Math.sqrt(pivot) : 0;
    for (let i = j; i < p; i++) factor[i + j * p] *= inverse;
    return isPositive;
  }
}

/** Gives each state whose variance is rounding error the variance of its terms, down any chain of lags. */
export function raiseCancelled(transition: Transition, variances: Float64Array): void {
  const { firstState, stateCount } = transition;
  for (let pass = 0, raised = true; raised && pass < stateCount; pass++) {
    raised = false;
    for (let j = 0; j < stateCount; j++) {
      const terms = transition.termVariance(firstState + j, variances);
      if (!(variances[j] < CANCELLED_VARIANCE * terms)) continue;
      variances[j] = terms;
      raised = true;
    }
  }
}
