import type { Matrix } from '../../linalg/matrix.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { Sample } from './sample.js';

/** Writes some numbers that depend on the parameters, given a ModelPoint's values. */
export type PointFunction = (point: Float64Array, out: Float64Array) => void;

export interface MeasurementSetup {
  /** The slope of each observable's linear trend. */
  readonly trends?: PointFunction;
  /** The values in period 0 of some states, which are given by their column in `ghx`. In levels. */
  readonly initialState?: { readonly columns: readonly number[]; readonly values: PointFunction };
}

/** What lies between the data and the model's deviations from its steady state: y(t) = constant + trend(t) + deviation. */
export class Measurement {
  readonly slopes: Float64Array;
  /** The states' deviations in period 0, if the user gave any. */
  readonly initialState: Float64Array | undefined;
  private readonly given: Float64Array;

  constructor(
    private readonly solution: Pipeline,
    private readonly sample: Sample,
    private readonly setup: MeasurementSetup,
  ) {
    this.slopes = new Float64Array(sample.observables.length);
    this.initialState = setup.initialState && new Float64Array(solution.rule.ghx.cols);
    this.given = new Float64Array(setup.initialState?.columns.length ?? 0);
  }

  /** Writes the deviations of the sample's first periods under the present solution. False if one is not a number. */
  load(deviations: Matrix): boolean {
    const { sample, slopes, solution } = this;
    const { rows, cols, data } = deviations;
    this.setup.trends?.(solution.point.values, slopes);
    for (let i = 0; i < rows; i++) {
      const slope = slopes[i];
      const level = this.constant(i) + this.trend(i, 0);
      // The filter would take a NaN in the deviations for a missing observation.
      if (!Number.isFinite(level)) return false;
      for (let t = 0, at = i; t < cols; t++, at += rows) data[at] = sample.values[at] - level - slope * t;
    }
    return this.loadInitialState();
  }

  constant(observable: number): number {
    return this.sample.demeaned ? 0 : this.solution.steadyState[this.sample.observables[observable]];
  }

  /** Counted from the start of the data file, or from the middle of the sample if the data were demeaned. */
  trend(observable: number, t: number): number {
    const { demeaned, periodCount, firstObservation } = this.sample;
    return this.slopes[observable] * (demeaned ? t - (periodCount - 1) / 2 : t + firstObservation);
  }

  private loadInitialState(): boolean {
    const { given, initialState, solution } = this;
    if (!this.setup.initialState || !initialState) return true;
    const { columns, values } = this.setup.initialState;
    values(solution.point.values, given);
    for (let k = 0; k < columns.length; k++) {
      const variable = solution.model.timing.states[columns[k]];
      const value = solution.logged?.[variable] ? Math.log(given[k]) : given[k];
      if (!Number.isFinite(value)) return false;
      initialState[columns[k]] = value - solution.steadyState[variable];
    }
    return true;
  }
}
