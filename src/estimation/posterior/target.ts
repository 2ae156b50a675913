import type { Random } from '../../numeric/random.js';
import type { Bounds } from './parameter.js';

/** A density, up to a constant, that can be maximised or sampled. */
export interface Target {
  /** Outside these the density is zero. */
  readonly support: Bounds;
  /** How many points have had no density so far, by reason. */
  readonly rejections?: ReadonlyMap<string, number>;
  /** Finite, or -Infinity. The same x always gives the same bits. */
  logDensity(x: Float64Array): number;
  /** The same for independent points, where there is a faster way than one after another. */
  logDensities?(points: readonly Float64Array[]): number[];
  /** The part of `logDensity` that does not depend on the data, for samplers that temper the rest. */
  logPrior?(x: Float64Array): number;
  /** A point from the density of `logPrior`. */
  drawFromPrior?(random: Random): Float64Array;
  /** Returns `logDensity(x)` and, if that is finite, writes its derivatives. */
  readonly gradient?: (x: Float64Array, gradient: Float64Array) => number;
}

export function logDensitiesOf(target: Target, points: readonly Float64Array[]): number[] {
  return target.logDensities?.(points) ?? points.map((x) => target.logDensity(x));
}
