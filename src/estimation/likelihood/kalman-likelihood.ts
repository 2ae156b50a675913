import { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { SolutionFailure } from '../../pipeline/solution.js';
import { FilterStart } from '../filter/filter-start.js';
import { KalmanFilter } from '../filter/kalman-filter.js';
import { LikelihoodFilter } from '../filter/likelihood-filter.js';
import type { FilterFailure, FilterOptions, LinearSystem } from '../filter/system.js';
import type { Likelihood } from './likelihood.js';
import { Measurement, type MeasurementSetup } from './measurement.js';
import { RoundingWatch } from './rounding-watch.js';
import { rowUnits } from './row-units.js';
import type { Sample } from './sample.js';

export type LikelihoodFailure = SolutionFailure | FilterFailure;

export interface LikelihoodOptions extends FilterOptions, MeasurementSetup {
  /** How many periods are filtered before the likelihood begins to count. */
  readonly presample: number;
  /** Whether an observation that the model foretells exactly is left out. Otherwise the draw is rejected. */
  readonly skipSingular: boolean;
}

/** The log likelihood of a sample under the first-order solution. A value depends on its calibration alone. */
export class KalmanLikelihood implements Likelihood {
  /** Why the last evaluation or smoothing failed, if it did. */
  failure: LikelihoodFailure | undefined;
  readonly system: LinearSystem;
  readonly measurement: Measurement;
  readonly recursions: LikelihoodFilter;
  private readonly watch: RoundingWatch;
  private full: { readonly filter: KalmanFilter; readonly start: FilterStart } | undefined;

  constructor(
    readonly solution: Pipeline,
    readonly sample: Sample,
    readonly options: LikelihoodOptions,
  ) {
    const { position, states } = solution.model.timing;
    this.system = {
      ghx: solution.rule.ghx,
      ghu: solution.rule.ghu,
      shockCount: solution.rule.ghu.cols,
      states: states.map((variable) => position[variable]),
      observed: sample.observables.map((variable) => position[variable]),
      units: rowUnits(solution),
    };
    this.watch = new RoundingWatch(solution, sample.observables);
    this.measurement = new Measurement(solution, sample, options);
    const pattern = new Matrix(sample.observables.length, sample.periodCount, sample.values);
    this.recursions = new LikelihoodFilter(this.system, pattern, options);
  }

  /** -Infinity for a calibration that has no likelihood; `failure` then says why. */
  evaluate(calibration: Calibration): number {
    this.failure = this.solve(calibration) ?? this.filter(calibration);
    if (this.failure) return -Infinity;
    const { logDensities } = this.recursions;
    let sum = 0;
    for (let t = this.options.presample; t < logDensities.length; t++) sum += logDensities[t];
    if (Number.isFinite(sum)) return sum;
    this.failure = 'likelihood-not-finite';
    return -Infinity;
  }

  /** The terms of the last evaluation: one for each period after the presample. */
  contributions(): Float64Array {
    return this.recursions.logDensities.slice(this.options.presample);
  }

  /** For a smoother: a filter that carries every variable, ready for its first period. Nothing on a failure. */
  startFullFilter(calibration: Calibration): KalmanFilter | undefined {
    const { measurement } = this;
    if (!this.full) {
      const filter = new KalmanFilter(this.system, 'variables', this.sample.periodCount, this.options);
      this.full = { filter, start: new FilterStart(filter) };
    }
    const { filter, start } = this.full;
    this.failure =
      this.solve(calibration) ??
      (measurement.load(filter.data) ? start.start(calibration, measurement.initialState) : 'likelihood-not-finite');
    return this.failure ? undefined : filter;
  }

  private solve(calibration: Calibration): SolutionFailure | undefined {
    const failure = this.solution.solve(calibration);
    if (!failure) this.watch.review(calibration);
    return failure;
  }

  private filter(calibration: Calibration): FilterFailure | undefined {
    const { measurement, recursions } = this;
    if (!measurement.load(recursions.filter.data)) return 'likelihood-not-finite';
    const failure = recursions.run(calibration, measurement.initialState);
    return (
      failure ?? (recursions.singularPeriod >= 0 && !this.options.skipSingular ? 'stochastic-singularity' : undefined)
    );
  }
}
