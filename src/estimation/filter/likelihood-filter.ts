// The log density of a sample, by the prediction error decomposition. Full filter steps serve only until the
// covariance moves by a matrix of low rank; then the Chandrasekhar kernel runs to the end of the stretch of like periods.
// From the unconditional covariance one step is enough, since it takes off just the outer product of its own gains.
import { address } from '../../linalg/arena.js';
import type { Matrix } from '../../linalg/matrix.js';
import { FilterStart } from './filter-start.js';
import { CANCELLED_VARIANCE, raiseCancelled } from './floors.js';
import { KalmanFilter } from './kalman-filter.js';
import type { FilterFailure, FilterOptions, LinearSystem, Noise } from './system.js';

const LOG_TWO_PI = Math.log(2 * Math.PI);
/** A shorter stretch does not repay the factorisation. */
const SHORTEST_STRETCH = 6;
/** The recursions keep their first rounding errors, so they start once no standard deviation moves by this factor. */
const SETTLED_RATIO = 3;
/** For that reason a forecast error's variance may then shrink only to this share, or the draw takes full steps. */
const LEAST_SHARE = 1e-5;
/** The same for a start after the first period, which is cheap to give up. */
const LEAST_SHARE_AT_ONCE = 1e-3;
/** Rounding error in a change of the covariance, as a share of the variances. */
const RANK_TOLERANCE = 2e-15;

export class LikelihoodFilter {
  readonly filter: KalmanFilter;
  /** Of each period, after `run`. */
  readonly logDensities: Float64Array;
  /** After `run`: the first period in which an observable was known beforehand and so left out, or -1. */
  singularPeriod = -1;
  singularObservable = -1;
  /** What one standard deviation of each other observable adds to that one's, in its own. */
  readonly dependence: Float64Array;
  /** After `run`: how many periods took a full step. */
  fullSteps = 0;

  private readonly start: FilterStart;
  /** For each period, the end of the stretch with its volatility and its missing series. */
  private readonly stretchEnds: Int32Array;
  /** The last period's covariance of the states, and then its change. */
  private readonly change: Matrix;
  private readonly scales: Float64Array;
  private readonly termVariances: Float64Array;
  private readonly lastRoots: Float64Array;
  /** The mean, then the factor of the change. */
  private readonly factor: Matrix;
  private readonly spare: Matrix;
  private readonly work: Matrix;
  private readonly ranks: Int32Array;

  /** `pattern` has NaN where the data will. */
  constructor(system: LinearSystem, pattern: Matrix, options: FilterOptions) {
    // The scale of a diffuse start depends on every state, seen or not.
    const scope = options.initialisation === 'diffuse' ? 'states' : 'relevant-states';
    this.filter = new KalmanFilter(system, scope, pattern.cols, options);
    this.start = new FilterStart(this.filter);
    const { arena, transition } = this.filter;
    const { ld } = transition;
    this.logDensities = arena.vector(pattern.cols);
    this.stretchEnds = stretchEnds(pattern, options);
    this.change = arena.matrix(ld, ld);
    this.factor = arena.matrix(ld, ld + 2);
    this.spare = arena.matrix(ld, ld + 2);
    this.work = arena.matrix(ld, 4);
    this.ranks = arena.integers(2);
    this.scales = new Float64Array(ld);
    this.termVariances = new Float64Array(ld);
    this.dependence = new Float64Array(pattern.rows);
    this.lastRoots = new Float64Array(pattern.rows);
  }

  /** Filters `filter.data` under the system's present matrices. */
  run(noise: Noise, initialState?: Float64Array): FilterFailure | undefined {
    const failure = this.start.start(noise, initialState);
    if (failure || this.filterSample(true)) return failure;
    this.start.start(noise, initialState);
    this.filterSample(false);
    return undefined;
  }

  /** False if the fast recursions gave up. */
  private filterSample(fast: boolean): boolean {
    const { filter, stretchEnds } = this;
    this.singularPeriod = -1;
    this.fullSteps = 0;
    let lastWasRegular = false;
    let t = 0;
    if (fast && this.start.isUnconditional && stretchEnds[0] === stretchEnds.length) {
      if (this.runAtOnce()) return true;
      t = 1;
    }
    while (t < stretchEnds.length) {
      const end = stretchEnds[t];
      const mayHandOver: boolean = fast && lastWasRegular && stretchEnds[t - 1] === end && end - t > SHORTEST_STRETCH;
      if (mayHandOver) this.rememberCovariance();
      if (t > 0) filter.predict(t);
      if (mayHandOver) this.setScales();
      lastWasRegular = this.fullStep(t++);
      if (!mayHandOver || !lastWasRegular || !this.hasSettled() || !this.factorChange()) continue;
      if (!this.runStretch(t, end, LEAST_SHARE)) return false;
      t = end;
    }
    return true;
  }

  /** Filters a sample of like periods. If false, the filter stands after the first period. */
  private runAtOnce(): boolean {
    const { filter, factor, ranks } = this;
    const { arena, transition, gains, data } = filter;
    const { firstState, stateCount, ld } = transition;
    // The unit roots that are left are never seen.
    filter.setDiffuseCount(0);
    if (!this.fullStep(0)) return false;
    factor.data.fill(0, 0, ld * (1 + gains.cols));
    arena.kernels.copyBlock(stateCount, gains.cols, address(gains, firstState), ld, address(factor, firstState, 1), ld);
    ranks[0] = gains.cols;
    ranks[1] = 0;
    return this.runStretch(1, data.cols, LEAST_SHARE_AT_ONCE);
  }

  /** Returns whether nothing was diffuse or singular. */
  private fullStep(t: number): boolean {
    const { filter } = this;
    let regular = filter.diffuseCount === 0;
    let deviance = filter.update(t);
    for (let i = 0; i < filter.data.rows; i++) {
      if (filter.wasUsed(i)) deviance += LOG_TWO_PI;
      if (filter.wasUsed(i) || Number.isNaN(filter.data.get(i, t))) continue;
      regular = false;
      if (this.singularPeriod < 0) this.noteSingularity(t, i);
    }
    this.logDensities[t] = -deviance / 2;
    this.fullSteps++;
    return regular;
  }

  /** With L the Cholesky factor of the observables before i, the weights b solve L' b = (row i of the gains)'. */
  private noteSingularity(t: number, i: number): void {
    const { filter, dependence } = this;
    const { gains } = filter;
    this.singularPeriod = t;
    this.singularObservable = i;
    dependence.fill(0);
    for (let j = i - 1; j >= 0; j--) {
      let sum = gains.get(i, j);
      for (let k = j + 1; k < i; k++) sum -= gains.get(k, j) * dependence[k];
      if (filter.wasUsed(j)) dependence[j] = sum / gains.get(j, j);
    }
    const { references } = filter.singular;
    for (let j = 0; j < i; j++) dependence[j] *= references[i] > 0 ? Math.sqrt(references[j] / references[i]) : 0;
  }

  private rememberCovariance(): void {
    const { arena, transition, stateCovariance, gains } = this.filter;
    const { stateCount, ld } = transition;
    arena.kernels.copyBlock(stateCount, stateCount, stateCovariance, ld, address(this.change), ld);
    for (let i = 0; i < gains.cols; i++) this.lastRoots[i] = gains.get(i, i);
  }

  /** The standard deviations in which each state's rounding errors are measured. */
  private setScales(): void {
    const { transition, covariance } = this.filter;
    const { firstState, stateCount } = transition;
    const { scales, termVariances } = this;
    for (let j = 0; j < stateCount; j++)
      termVariances[j] = scales[j] = Math.max(covariance.get(firstState + j, firstState + j), this.change.get(j, j), 0);
    // A state that is known for sure has only rounding error for a variance.
    raiseCancelled(transition, termVariances);
    for (let j = 0; j < stateCount; j++)
      scales[j] = Math.sqrt(Math.max(scales[j], CANCELLED_VARIANCE * termVariances[j], 1e-200));
  }

  private hasSettled(): boolean {
    const { gains } = this.filter;
    for (let i = 0; i < gains.cols; i++) if (this.lastRoots[i] > SETTLED_RATIO * gains.get(i, i)) return false;
    return true;
  }

  /** P(t) - P(t-1) = Y S Y', into the states' rows of `factor`. */
  private factorChange(): boolean {
    const { change, factor, scales, ranks } = this;
    const { arena, transition, covariance } = this.filter;
    const { firstState, stateCount, ld } = transition;
    const difference = change.data;
    for (let j = 0; j < stateCount; j++) {
      const start = firstState + (firstState + j) * ld;
      for (let i = j; i < stateCount; i++) {
        difference[i + j * ld] = (covariance.data[start + i] - difference[i + j * ld]) / (scales[i] * scales[j]);
      }
    }
    factor.data.fill(0);
    const y = address(factor, firstState, 1);
    if (!arena.kernels.signedFactor(stateCount, address(change), ld, RANK_TOLERANCE, y, ranks.byteOffset)) return false;
    for (let k = 1; k <= ranks[0] + ranks[1]; k++) {
      for (let i = 0; i < stateCount; i++) factor.data[firstState + i + k * ld] *= scales[i];
    }
    return true;
  }

  private runStretch(first: number, end: number, leastShare: number): boolean {
    const { filter, factor, spare, ranks, logDensities } = this;
    const { arena, transition, data, mean, gains } = filter;
    const keptCovariance = end < data.cols ? filter.stateCovariance : 0;
    const floors = filter.singular.floors.byteOffset;
    factor.data.set(mean);
    spare.data.fill(0, 0, transition.ld * (1 + ranks[0] + ranks[1]));
    // prettier-ignore
    const done = arena.kernels.chandrasekhar(
      transition.record, end - first, address(data, 0, first), floors, leastShare, address(factor), ranks[0],
      ranks[1], address(gains), keptCovariance, logDensities.byteOffset + 8 * first, address(spare), address(this.work),
    );
    if (!done) return false;
    arena.kernels.scaleVector(transition.size, 1, address(factor), mean.byteOffset);
    let constant = 0;
    for (let i = 0; i < data.rows; i++) if (!Number.isNaN(data.get(i, first))) constant += LOG_TWO_PI;
    for (let t = first; t < end; t++) logDensities[t] = -(logDensities[t] + constant) / 2;
    return true;
  }
}

function stretchEnds(pattern: Matrix, { volatility }: FilterOptions): Int32Array {
  const kindOf = (t: number): string =>
    JSON.stringify([Array.from(pattern.column(t), Number.isNaN), volatility.get(t) ?? []]);
  const ends = new Int32Array(pattern.cols);
  for (let t = pattern.cols - 1, later = ''; t >= 0; t--) {
    const kind = kindOf(t);
    ends[t] = kind === later ? ends[t + 1] : t + 1;
    later = kind;
  }
  return ends;
}
