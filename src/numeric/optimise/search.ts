import { addScaled, clamp } from '../vectors.js';
import type { MinimiseOptions, Minimum, Objective, StopReason } from './minimiser.js';

export interface Point {
  readonly x: Float64Array;
  readonly value: number;
}

const SMALLEST_DEFAULT_SCALE = 1e-3;
/** The error that the usual finite differences bear, beside an objective of at least `USUAL_SIZE`. */
const USUAL_NOISE = 1e-13;
export const USUAL_SIZE = 100;
const MOST_ROUGHNESS = 1e6;
/** A relative step that changes every rounding error, and bends no objective. */
const NOISE_STEP = 1e-11;

/** The book-keeping that minimisers share: bounds, scales, counts, limits and the best point seen. */
export class Search {
  readonly size: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly scale: Float64Array;
  readonly start: Point;
  best: Point;
  iterations = 0;
  evaluations = 0;
  /** How many times the usual noise the objective had when last measured; at least 1. */
  roughness = 1;
  limitReached: StopReason | undefined;

  constructor(
    readonly objective: Objective,
    start: ArrayLike<number>,
    private readonly options: MinimiseOptions,
    private readonly defaultMaxIterations = Infinity,
  ) {
    const { length } = start;
    this.size = length;
    this.lower = Float64Array.from({ length }, (_, i) => options.lower?.[i] ?? -Infinity);
    this.upper = Float64Array.from({ length }, (_, i) => options.upper?.[i] ?? Infinity);
    const x = this.project(Float64Array.from(start));
    this.scale = x.map((value, i) => {
      const given = options.scale?.[i] ?? NaN;
      const guessed = value === 0 ? 1 : Math.max(Math.abs(value), SMALLEST_DEFAULT_SCALE);
      return Math.min(given > 0 && given < Infinity ? given : guessed, this.upper[i] - this.lower[i] || Infinity);
    });
    this.best = { x, value: Infinity };
    this.start = this.at(x);
  }

  /** The size of variable i near x, against which steps are measured. */
  magnitude(x: Float64Array, i: number): number {
    return Math.max(Math.abs(x[i]), this.scale[i]);
  }

  /** The largest entry of a step, relative to the magnitudes near x. */
  relativeLength(step: Float64Array, x: Float64Array): number {
    return step.reduce((largest, change, i) => Math.max(largest, Math.abs(change) / this.magnitude(x, i)), 0);
  }

  project(x: Float64Array): Float64Array {
    return x.map((value, i) => clamp(value, this.lower[i], this.upper[i]));
  }

  contains(x: Float64Array): boolean {
    return x.every((value, i) => value >= this.lower[i] && value <= this.upper[i]);
  }

  /** A point outside the bounds is rejected without a call. The point keeps x. */
  at(x: Float64Array): Point {
    return this.contains(x) ? this.record(x, this.objective.value(x)) : { x, value: Infinity };
  }

  atMany(points: readonly Float64Array[]): Point[] {
    if (!this.objective.evaluateMany) return points.map((x) => this.at(x));
    const inside = points.filter((x) => this.contains(x));
    const values = inside.length > 0 ? this.objective.evaluateMany(inside) : [];
    let next = 0;
    return points.map((x) => (x === inside[next] ? this.record(x, values[next++]) : { x, value: Infinity }));
  }

  /** From second differences along a very short line (Moré and Wild 2011). */
  measureNoise({ x, value }: Point): void {
    if (!this.objective.mayBeNoisy) return;
    const direction = x.map((entry, i) => {
      const step = NOISE_STEP * entry * Math.cos(i);
      return Math.min(entry - this.lower[i], this.upper[i] - entry) > 2 * Math.abs(step) ? step : 0;
    });
    const along = (k: number): Float64Array => addScaled(x, direction, k);
    const values = this.atMany([-2, -1, 0, 1, 2].map(along)).map((point) => point.value);
    const noise = Math.hypot(...[1, 2, 3].map((k) => values[k - 1] - 2 * values[k] + values[k + 1])) / Math.sqrt(18);
    if (Number.isFinite(noise)) this.roughness = clamp(noise / usualNoise(value), 1, MOST_ROUGHNESS);
  }

  /** The error that an objective of `value` may carry, as last measured. */
  noise(value: number): number {
    return this.roughness * usualNoise(value);
  }

  /** The least gain that counts, near an objective of `value`. */
  threshold(value: number, defaultTolerance: number): number {
    const unit = Math.min(1, Math.abs(this.start.value)) || 1;
    const noise = 8 * Number.EPSILON * Math.abs(value) + (this.roughness - 1) * usualNoise(value);
    return (this.options.tolerance ?? defaultTolerance) * unit + noise;
  }

  /** Counts a new iteration. False once a limit is reached. */
  nextIteration(): boolean {
    const { maxIterations = this.defaultMaxIterations, maxEvaluations = Infinity } = this.options;
    if (this.limitReached) return false;

    if (this.iterations >= maxIterations) this.limitReached = 'iteration-limit';
    else if (this.evaluations >= maxEvaluations) this.limitReached = 'evaluation-limit';
    else this.iterations++;
    return !this.limitReached;
  }

  /** A limit that was reached overrides `verdict`. */
  finish(point: Point = this.best, verdict: StopReason = 'converged'): Minimum {
    const reason = point.value === Infinity ? 'rejected-start' : (this.limitReached ?? verdict);
    const { iterations, evaluations } = this;
    return { x: point.x, value: point.value, converged: reason === 'converged', reason, iterations, evaluations };
  }

  private record(x: Float64Array, value: number): Point {
    this.evaluations++;
    const point = { x, value: Number.isFinite(value) ? value : Infinity };
    if (point.value < this.best.value) this.best = point;
    return point;
  }
}

function usualNoise(value: number): number {
  return USUAL_NOISE * Math.max(Math.abs(value), USUAL_SIZE);
}
