// The units in which the filter treats unit roots.
//
// The diffuse likelihood depends, by a constant, on the scale of the roots' basis U. Dynare makes the states' rows of U
// orthonormal in the model's own units, and so do we while the states are of like size. Otherwise that would lose the
// small states in the rounding errors of the large. The rows are then orthonormal in natural units, and the constant
// is put right by the volume that the columns span in the model's own.
//
// Natural units take a fifth of a draw's time to find, so that is put off while the model's own are plainly sound.
import type { Matrix } from '../../linalg/matrix.js';
import type { NoiseModel } from './noise.js';
import type { Transition } from './transition.js';
import { orthonormalise } from './unit-roots.js';

/** Beyond this ratio between two states' units, rounding would reach the eighth digit. */
const MOST_SPREAD = 2 ** 12;
/** In natural units, as a share of its column, an entry below this is rounding error. */
const ROUNDING = 1e-10;
/** In sound units of the model's own, a loading outside this range is plainly rounding error or plainly not. */
const UNCLEAR = { least: 1e-13, most: 1e-3 };

export class RootUnits {
  /** The natural unit of each entry of w, once `findNatural` has run, and until then ones. */
  readonly natural: Float64Array;
  /** Whether the states are too far apart to be treated in the model's own units. */
  areApart = false;
  /** One over the unit in which each entry of w is treated. */
  readonly weights: Float64Array;
  /** The largest share that an entry of w has in a column of U, beside the states. */
  readonly loadings: Float64Array;
  private hasNatural = false;
  /** The largest entry of each column of U in the states' rows, in natural units. */
  private readonly lengths: Float64Array;

  constructor(
    private readonly transition: Transition,
    private readonly noise: NoiseModel,
  ) {
    [this.natural, this.weights, this.lengths, this.loadings] = Array.from({ length: 4 }, () =>
      new Float64Array(transition.ld).fill(1),
    );
  }

  /** For the system's present solution and noise. */
  load(): void {
    const { natural, weights } = this;
    const { size, firstState } = this.transition;
    natural.fill(1);
    weights.fill(1);
    this.hasNatural = this.areApart = false;
    if (this.arePlainlySound()) return;
    this.findNatural();
    let least = Infinity;
    let most = 0;
    for (let i = firstState; i < size; i++) {
      least = Math.min(least, natural[i]);
      most = Math.max(most, natural[i]);
    }
    this.areApart = most > MOST_SPREAD * least;
    if (this.areApart) for (let i = 0; i < size; i++) weights[i] = 1 / natural[i];
  }

  findNatural(): void {
    const { system, rows, size } = this.transition;
    const units = this.hasNatural ? undefined : system.units?.natural(this.noise.usualCovariance);
    this.hasNatural = true;
    if (units) for (let i = 0; i < size; i++) this.natural[i] = units[rows[i]];
  }

  /** Sets entry i of `loadings`, for the first `count` columns of U. */
  findLoading(u: Matrix, count: number, i: number): void {
    let loading = 0;
    for (let k = 0; k < count; k++) {
      if (u.get(i, k) === 0) continue;
      this.findLength(u, k);
      loading = Math.max(loading, Math.abs(u.get(i, k)) / this.natural[i] / this.lengths[k]);
    }
    this.loadings[i] = loading;
    if (this.hasNatural || loading < UNCLEAR.least || loading > UNCLEAR.most) return;
    this.findNatural();
    this.findLoading(u, count, i);
  }

  /**
   * log det U'U of the states' rows, in the model's own units. Elimination from the largest entry down first brings the
   * columns apart, which changes no volume, and lets each be cleared of rounding errors. `work` is overwritten.
   */
  logVolume(u: Matrix, count: number, work: Matrix): number {
    const { firstState, size, ld } = this.transition;
    const { data } = work;
    const { lengths } = this;
    for (let at = 0; at < count * ld; at++) data[at] = u.data[at];
    for (let k = 0; k < count; k++) {
      this.findLength(work, k);
      const least = ROUNDING * lengths[k];
      let pivot = firstState;
      for (let i = firstState; i < size; i++) {
        if (Math.abs(work.get(i, k)) < least * this.natural[i]) work.set(i, k, 0);
        if (Math.abs(work.get(i, k)) > Math.abs(work.get(pivot, k))) pivot = i;
      }
      for (let j = k + 1; j < count; j++) {
        const factor = work.get(pivot, j) / work.get(pivot, k);
        for (let i = firstState; i < size; i++) data[i + j * ld] -= factor * data[i + k * ld];
        work.set(pivot, j, 0);
      }
    }
    orthonormalise(work, count, firstState, size, undefined, lengths);
    let logVolume = 0;
    for (let k = 0; k < count; k++) logVolume += 2 * Math.log(lengths[k]);
    return logVolume;
  }

  private findLength(u: Matrix, k: number): void {
    const { firstState, size } = this.transition;
    let largest = 0;
    for (let i = firstState; i < size; i++) largest = Math.max(largest, Math.abs(u.get(i, k)) / this.natural[i]);
    this.lengths[k] = largest;
  }

  /** Whether the derivatives are moderate, no coefficient is large, and the shocks move the entries of w alike. */
  private arePlainlySound(): boolean {
    const { system, size } = this.transition;
    const { data } = system.ghx;
    if (!system.units?.areModerate()) return false;
    for (let at = 0; at < data.length; at++) if (Math.abs(data[at]) > MOST_SPREAD) return false;
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < size; i++) {
      const variance = this.noise.covariance.get(i, i);
      if (variance > 0) least = Math.min(least, variance);
      most = Math.max(most, variance);
    }
    return most <= MOST_SPREAD ** 2 * least;
  }
}
