// The Kalman filter, one period at a time and one observable at a time, with the exact diffuse start of Koopman and
// Durbin (2000).
//
// Before period t's observations, w(t) has the mean a and the covariance W + κ U U', for κ → ∞. The observables are
// entries of w, measurement errors included, so observing is conditioning: errors may be correlated, and an entry may
// be missing. For a regular covariance this is the multivariate filter too.
import { Arena, address } from '../../linalg/arena.js';
import type { Address, Kernels } from '../../linalg/kernels.js';
import type { Matrix } from '../../linalg/matrix.js';
import { SingularFloors } from './floors.js';
import { NoiseModel } from './noise.js';
import { RootUnits } from './root-units.js';
import type { FilterOptions, LinearSystem } from './system.js';
import { type Scope, Transition, capacityOf } from './transition.js';

/** How many square matrices a filter and its helpers take from the Arena, at most. */
const SQUARE_MATRICES = 15;

export class KalmanFilter {
  readonly arena: Arena;
  readonly transition: Transition;
  readonly noise: NoiseModel;
  /** The data, less their constants and trends, with a column for each period. NaN is missing. */
  readonly data: Matrix;
  readonly mean: Float64Array;
  /** W: its lower triangle after `predict`; after `update`, the whole block beyond the observables. */
  readonly covariance: Matrix;
  /** U is its first `diffuseCount` columns. */
  readonly diffuse: Matrix;
  diffuseCount = 0;

  /**
   * After `update`, for each observable with forecast error v of variance F + κ F∞: Cov(w, v) / √F and v / √F if
   * F∞ = 0, or else the same of the diffuse parts. A column of zeros stands for an observation that was not used.
   */
  readonly gains: Matrix;
  readonly errors: Float64Array;
  /** After `update`: which observables had F∞ > 0, and for those the finite part of Cov(w, v). */
  readonly wasDiffuse: Uint8Array;
  readonly finiteCovariances: Matrix;
  readonly singular: SingularFloors;
  readonly units: RootUnits;

  private readonly kernels: Kernels;
  private readonly work: Matrix;
  /** Periods since an observable last had a diffuse part. */
  private quietPeriods = 0;
  /** Of U when it last lost a column, if the states' units are apart. */
  private logVolume = 0;
  private volumeChange = 0;

  constructor(
    system: LinearSystem,
    scope: Scope,
    periodCount: number,
    readonly options: FilterOptions,
  ) {
    const ld = capacityOf(system, scope);
    const p = system.observed.length;
    const arena = new Arena(SQUARE_MATRICES * ld * (ld + 2) + 3 * ld * system.shockCount + (p + 1) * periodCount);
    this.arena = arena;
    this.kernels = arena.kernels;
    this.transition = new Transition(arena, system, scope);
    this.noise = new NoiseModel(arena, this.transition);
    this.data = arena.matrix(p, periodCount);
    this.mean = arena.vector(ld);
    this.covariance = arena.matrix(ld, ld);
    this.diffuse = arena.matrix(ld, ld);
    this.work = arena.matrix(ld, ld);
    this.gains = arena.matrix(ld, p);
    this.errors = arena.vector(p);
    this.finiteCovariances = arena.matrix(ld, p);
    this.wasDiffuse = new Uint8Array(p);
    this.singular = new SingularFloors(arena, this.transition, options.singularTolerance);
    this.units = new RootUnits(this.transition, this.noise);
  }

  /** Where the covariance of the states begins. */
  get stateCovariance(): Address {
    return address(this.covariance, this.transition.firstState, this.transition.firstState);
  }

  setDiffuseCount(count: number): void {
    this.diffuseCount = count;
    this.quietPeriods = 0;
    if (this.units.areApart) this.logVolume = this.units.logVolume(this.diffuse, count, this.work);
  }

  /** Whether entry i of w loads on a unit root that is still diffuse. */
  isDiffuse(i: number): boolean {
    this.units.findLoading(this.diffuse, this.diffuseCount, i);
    return this.units.loadings[i] > this.options.diffuseTolerance;
  }

  setVolatility(t: number): void {
    if (this.noise.setVolatility(this.options.volatility.get(t))) this.singular.set(this.noise.covariance);
  }

  /** Moves on to period t. */
  predict(t: number): void {
    this.setVolatility(t);
    this.advance(this.mean.byteOffset, 1);
    this.advance(address(this.diffuse), this.diffuseCount);
    this.predictFrom(this.stateCovariance);
  }

  /** W = M P M' + V */
  predictFrom(p: Address): void {
    const { transition, noise, covariance, work } = this;
    this.kernels.predictCovariance(transition.record, p, address(noise.covariance), address(covariance), address(work));
  }

  /** Replaces `count` vectors shaped like w by M times their states. */
  advance(vectors: Address, count: number): void {
    const { record, firstState, size, ld } = this.transition;
    this.kernels.applyTransition(record, count, vectors + 8 * firstState, address(this.work));
    this.kernels.copyBlock(size, count, address(this.work), ld, vectors, ld);
  }

  /** Takes in period t's observations. Returns the sum of log F + v² / F, or of log F∞, over those it used. */
  update(t: number): number {
    this.wasDiffuse.fill(0);
    if (this.diffuseCount > 0) this.updateDiffuse(t);
    else this.condition(address(this.data, 0, t));
    let deviance = 0;
    for (let i = 0; i < this.errors.length; i++) {
      if (this.wasUsed(i))
        deviance += 2 * Math.log(this.gains.get(i, i)) + (this.wasDiffuse[i] ? 0 : this.errors[i] ** 2);
    }
    return this.units.areApart && this.wasDiffuse.includes(1) ? deviance + this.volumeChange : deviance;
  }

  /** Conditions on the observations at `y`, when nothing is diffuse. */
  condition(y: Address): void {
    const { transition, mean, covariance, gains, errors } = this;
    const floors = this.singular.floors.byteOffset;
    const w = address(covariance);
    this.kernels.conditionOn(transition.record, y, floors, mean.byteOffset, w, address(gains), errors.byteOffset);
  }

  wasUsed(observable: number): boolean {
    return this.gains.get(observable, observable) !== 0;
  }

  private updateDiffuse(t: number): void {
    const { size, ld, observedCount } = this.transition;
    this.kernels.mirrorLower(size, address(this.covariance), ld);
    this.gains.data.fill(0);
    this.errors.fill(0);
    this.quietPeriods++;
    for (let i = 0; i < observedCount; i++) {
      const isDiffuse = this.isDiffuse(i);
      if (isDiffuse) this.quietPeriods = 0;
      if (Number.isNaN(this.data.get(i, t))) continue;
      const error = this.data.get(i, t) - this.mean[i];
      if (isDiffuse) this.observeDiffuse(i, error);
      else if (this.covariance.get(i, i) > this.singular.floors[i]) this.observeFinite(i, error);
    }
    if (this.units.areApart && this.wasDiffuse.includes(1)) {
      const before = this.logVolume;
      this.setDiffuseCount(this.diffuseCount);
      this.volumeChange = this.logVolume - before;
    }
    // By Cayley and Hamilton, d directions that stay out of sight for d periods do so for ever.
    if (this.quietPeriods >= this.diffuseCount) this.diffuseCount = 0;
  }

  /** With g = W eᵢ / √F: a += g v / √F and W -= g g'. */
  private observeFinite(i: number, error: number): void {
    const root = Math.sqrt(this.covariance.get(i, i));
    const gain = address(this.gains, 0, i);
    this.kernels.scaleVector(this.transition.size, 1 / root, address(this.covariance, 0, i), gain);
    this.shiftMean(i, error / root);
    this.addOuterProduct(-1, gain, gain);
  }

  /** With g = U U' eᵢ / √F∞ and c = W eᵢ: a += g v / √F∞, W += g g' F / F∞ - (g c' + c g') / √F∞, U U' -= g g'. */
  private observeDiffuse(i: number, error: number): void {
    const { size } = this.transition;
    let infinite = 0;
    for (let k = 0; k < this.diffuseCount; k++) infinite += this.diffuse.get(i, k) ** 2;
    const root = Math.sqrt(infinite);
    const gain = address(this.gains, 0, i);
    const finite = address(this.finiteCovariances, 0, i);
    const half = address(this.work);
    this.wasDiffuse[i] = 1;
    this.splitOffDiffuse(i);
    this.shiftMean(i, error / root);
    this.kernels.scaleVector(size, 1, address(this.covariance, 0, i), finite);
    this.kernels.scaleVector(size, -1 / root, finite, half);
    this.kernels.axpy(size, this.covariance.get(i, i) / (2 * root * root), gain, half);
    this.addOuterProduct(1, gain, half);
    this.addOuterProduct(1, half, gain);
  }

  /** Rotates the columns of U until only the last has an entry in row i, and moves that one to the gains. */
  private splitOffDiffuse(i: number): void {
    const { diffuse, kernels } = this;
    const { size, ld } = this.transition;
    const last = --this.diffuseCount;
    for (let k = 0; k < last; k++) {
      const x = diffuse.get(i, k);
      const y = diffuse.get(i, k + 1);
      const length = Math.sqrt(x * x + y * y);
      if (length > 0) kernels.rotateColumns(size, address(diffuse, 0, k), ld, y / length, -x / length);
    }
    kernels.scaleVector(size, Math.sign(diffuse.get(i, last)), address(diffuse, 0, last), address(this.gains, 0, i));
  }

  private shiftMean(i: number, standardised: number): void {
    this.errors[i] = standardised;
    this.kernels.axpy(this.transition.size, standardised, address(this.gains, 0, i), this.mean.byteOffset);
  }

  private addOuterProduct(alpha: number, x: Address, y: Address): void {
    const { size, ld } = this.transition;
    this.kernels.gemm(0, 1, size, size, 1, alpha, x, ld, y, ld, 1, address(this.covariance), ld);
  }
}
