// The distribution of w in the first period, before anything is observed.
import { address } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { KalmanFilter } from './kalman-filter.js';
import { StateCovariance } from './state-covariance.js';
import type { FilterFailure, Noise } from './system.js';
import { orthonormalise } from './unit-roots.js';

/** No more than rounding error. */
const UNSEEN_LOADING = 1e-10;
/** Beyond this, rounding would reach the seventh decimal of the log likelihood. */
const MOST_CANCELLATION = 1e3;
const RICCATI_TOLERANCE = 1e-13;
const RICCATI_ITERATIONS = 100_000;

export class FilterStart {
  /** After `start`: whether the observables begin in a stationary distribution, which every later period keeps. */
  isUnconditional = false;
  private readonly states: StateCovariance;
  /** One number for each entry of w. */
  private readonly scratch: Float64Array;
  private readonly product: Matrix;
  private readonly dual: Matrix;

  constructor(private readonly filter: KalmanFilter) {
    const { arena, transition } = filter;
    this.states = new StateCovariance(arena, transition, filter.units);
    this.scratch = new Float64Array(transition.ld);
    this.product = arena.matrix(transition.ld, transition.ld);
    this.dual = arena.matrix(transition.ld, transition.ld);
  }

  /** Reads the system afresh. `initialState` is the mean of the states in period 0, by column of `ghx`. */
  start(noise: Noise, initialState?: Float64Array): FilterFailure | undefined {
    const { filter } = this;
    const { transition, mean } = filter;
    transition.load();
    if (!filter.noise.load(noise)) return 'covariance';
    filter.setDiffuseCount(0);
    const failure = this.setCovariance();
    filter.singular.noteStart(filter.covariance);
    filter.singular.set(filter.noise.covariance);
    this.isUnconditional = !failure && this.keepsDistribution();
    mean.fill(0);
    if (!initialState) return failure;
    for (let j = 0; j < transition.stateCount; j++) {
      mean[transition.firstState + j] = initialState[transition.stateColumns[j]];
    }
    filter.advance(mean.byteOffset, 1);
    return failure;
  }

  private keepsDistribution(): boolean {
    const { options, transition, units, diffuse, diffuseCount } = this.filter;
    const { volatility, initialisation } = options;
    if (volatility.size > 0 || (initialisation !== 'stationary' && initialisation !== 'diffuse')) return false;
    for (let i = 0; diffuseCount > 0 && i < transition.observedCount; i++) {
      units.findLoading(diffuse, diffuseCount, i);
      if (units.loadings[i] > UNSEEN_LOADING) return false;
    }
    return true;
  }

  private setCovariance(): FilterFailure | undefined {
    const { filter, states } = this;
    const { initialisation } = filter.options;
    if (initialisation !== 'stationary' && initialisation !== 'wide') filter.units.load();
    if (initialisation === 'riccati') filter.units.findNatural();
    if (initialisation === 'wide' || initialisation === 'riccati') {
      this.widen(false);
      return initialisation === 'wide' || this.iterateRiccati() ? undefined : 'riccati-diverged';
    }
    if (!states.solve(filter.noise.impulses, initialisation !== 'stationary')) return 'not-stationary';
    filter.predictFrom(address(states.covariance));
    if (this.cancellation() > MOST_CANCELLATION) this.predictFromRoot();
    if (states.unitRootCount === 0) return undefined;
    this.setUnitRoots();
    if (initialisation === 'diffuse') this.projectOffUnitRoots();
    else this.widen(true);
    return undefined;
  }

  /**
   * How many times its variance the terms of an observable's variance are. It is large for the growth rate of a level
   * with a root near 1.
   */
  private cancellation(): number {
    const { transition, covariance } = this.filter;
    let largest = 0;
    for (let i = 0; i < transition.observedCount; i++) {
      let terms = 0;
      for (let j = 0; j < transition.stateCount; j++)
        terms += transition.get(i, j) ** 2 * this.states.covariance.get(j, j);
      if (terms > largest * Math.abs(covariance.get(i, i))) largest = terms / Math.abs(covariance.get(i, i));
    }
    return largest;
  }

  /** W = M P M' + V once more, with the core's part as (M S)(M S)'. */
  private predictFromRoot(): void {
    const { filter, states, product } = this;
    const { record, size, ld } = filter.transition;
    const { kernels } = filter.arena;
    // No unit root has been set yet.
    const root = filter.diffuse;
    const count = states.split(filter.noise.impulses, root);
    filter.predictFrom(address(states.covariance));
    kernels.applyTransition(record, count, address(root), address(product));
    kernels.addGram(size, count, 1, address(product), address(filter.covariance), ld);
  }

  /** The states' rows of U are orthonormal: see root-units.ts. */
  private setUnitRoots(): void {
    const { filter, states } = this;
    const { record, firstState, size } = filter.transition;
    const count = states.unitRootCount;
    filter.arena.kernels.applyTransition(record, count, address(states.unitRootVectors), address(filter.diffuse));
    orthonormalise(filter.diffuse, count, firstState, size, filter.units.weights);
    filter.setDiffuseCount(count);
  }

  /** W = Π W Π', where Π takes off U times the states' coordinates in U: a root that is never seen starts at zero. */
  private projectOffUnitRoots(): void {
    const { filter } = this;
    const { kernels } = filter.arena;
    const { size, ld, firstState, stateCount } = filter.transition;
    const count = filter.diffuseCount;
    const u = address(filter.diffuse);
    for (let k = 0; k < count; k++) {
      for (let i = firstState; i < size; i++)
        this.dual.set(i, k, filter.diffuse.get(i, k) * filter.units.weights[i] ** 2);
    }
    const stateRows = address(this.dual, firstState);
    const w = address(filter.covariance);
    const product = address(this.product);
    kernels.mirrorLower(size, w, ld);
    kernels.gemm(0, 0, size, count, stateCount, 1, w + 8 * firstState * ld, ld, stateRows, ld, 0, product, ld);
    kernels.gemm(0, 1, size, size, count, -1, product, ld, u, ld, 1, w, ld);
    kernels.gemm(1, 0, count, size, stateCount, 1, stateRows, ld, w + 8 * firstState, ld, 0, product, ld);
    kernels.gemm(0, 0, size, size, count, -1, u, ld, product, ld, 1, w, ld);
  }

  /** Gives every variable, or each that has a unit root, the wide variance and no covariance with any other. */
  private widen(onlyUnitRoots: boolean): void {
    const { filter, scratch: isWide } = this;
    const { rows, size, observedCount } = filter.transition;
    const errors = filter.noise.measurementCovariance;
    const { wideVariance, initialisation } = filter.options;
    for (let i = 0; i < size; i++) isWide[i] = Number(!onlyUnitRoots || filter.isDiffuse(i));
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++) {
        if (isWide[i] + isWide[j] === 0) continue;
        // The Riccati equation forgets its start, which need only be of a size that rounding can bear.
        const unit = initialisation === 'riccati' ? filter.units.natural[i] : 1;
        const own = rows[i] === rows[j] ? wideVariance * unit * unit : 0;
        filter.covariance.set(i, j, own + (i < observedCount ? errors.get(i, j) : 0));
      }
    }
    filter.setDiffuseCount(0);
  }

  /** Filters zeros until the variance of every entry of w stands still. */
  private iterateRiccati(): boolean {
    const { filter, scratch: previous, product: zeros } = this;
    const { size, observedCount } = filter.transition;
    zeros.data.fill(0);
    filter.mean.fill(0);
    filter.singular.floors.fill(0);
    const { natural } = filter.units;
    for (let iteration = 0; iteration < RICCATI_ITERATIONS; iteration++) {
      for (let i = 0; i < size; i++) previous[i] = filter.covariance.get(i, i);
      filter.condition(address(zeros));
      filter.predictFrom(filter.stateCovariance);
      let scale = 0;
      let change = 0;
      for (let i = 0; i < observedCount; i++) scale = Math.max(scale, previous[i] / natural[i] ** 2);
      for (let i = 0; i < size; i++) {
        const usual = previous[i] + scale * natural[i] ** 2;
        change = Math.max(change, Math.abs(filter.covariance.get(i, i) - previous[i]) / usual);
      }
      if (!(change > RICCATI_TOLERANCE)) return !Number.isNaN(change);
    }
    return false;
  }
}
