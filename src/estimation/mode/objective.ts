import type { ObjectiveByObservation } from '../../numeric/optimise/outer-product-newton.js';
import { PosteriorDensity } from '../posterior/posterior-density.js';

export interface ObjectiveHooks {
  /** The log densities of independent points, for a caller with a faster way than one after another. */
  readonly logDensities?: (points: readonly Float64Array[]) => number[];
  /** Hears of each evaluation: how many there have been, and the highest log density so far. */
  readonly onEvaluation?: (count: number, best: number) => void;
}

/** Minus the log density, for the optimisers. */
export class ModeObjective implements ObjectiveByObservation {
  /** A root near one, of a state that the data hardly show, costs the likelihood some digits. */
  readonly mayBeNoisy = true;
  private count = 0;
  private best = -Infinity;

  constructor(
    readonly posterior: PosteriorDensity,
    private readonly hooks: ObjectiveHooks = {},
  ) {}

  value(x: Float64Array): number {
    return this.noted(this.posterior.logDensity(x));
  }

  evaluateMany(points: readonly Float64Array[]): number[] {
    const logDensities = this.hooks.logDensities?.(points) ?? points.map((x) => this.posterior.logDensity(x));
    return logDensities.map((each) => this.noted(each));
  }

  contributions(x: Float64Array): Float64Array | undefined {
    const { posterior } = this;
    return posterior.logDensity(x) > -Infinity ? posterior.likelihood.contributions().map((term) => -term) : undefined;
  }

  private noted(logDensity: number): number {
    this.best = Math.max(this.best, logDensity);
    this.hooks.onEvaluation?.(++this.count, this.best);
    return -logDensity;
  }
}
