// First derivatives of a vector function by difference quotients (Nocedal and Wright 2006, §8.1):
//
//     forward   (f(x + h eⱼ) - f(x)) / h        central   the mean of that and of the same with -h
//
// A side that is out of bounds, or where f is not finite, gives way to the other.

import { Matrix } from '../../linalg/matrix.js';
import { maxNorm, withEntry } from '../vectors.js';

export interface Evaluation {
  readonly x: Float64Array;
  readonly values: ArrayLike<number>;
}

export interface QuotientRequest {
  readonly centre: Evaluation;
  /** Gets all the points of one side at once, so that they can be shared among threads. */
  evaluate(points: Float64Array[]): readonly Evaluation[];
  readonly isCentral: boolean;
  /** Relative steps. A shorter one is tried only for a variable that lacked a side at the one before. */
  readonly steps: readonly number[];
  /** What the step of variable j is relative to. */
  magnitude(j: number): number;
}

export interface Quotients {
  /** A column for each variable: zero for one that cannot move either way. */
  readonly slopes: Matrix;
  /** The second derivatives along each variable. NaN without both sides. */
  readonly curvatures: Matrix;
  /** The signed step of each one-sided slope, and 0 for the others. */
  readonly offsets: Float64Array;
}

export function differenceQuotients({ centre, evaluate, isCentral, steps, magnitude }: QuotientRequest): Quotients {
  const { x, values } = centre;
  const slopes = new Matrix(values.length, x.length);
  const curvatures = Matrix.tabulate(values.length, x.length, () => NaN);
  const offsets = new Float64Array(x.length);

  function side(variables: readonly number[], step: number): Map<number, { offset: number; slopes: Float64Array }> {
    const moved = evaluate(variables.map((j) => withEntry(x, j, x[j] + step * magnitude(j))));
    const found = variables.map((j, k) => {
      const offset = moved[k].x[j] - x[j];
      return [
        j,
        { offset, slopes: Float64Array.from(values, (value, i) => (moved[k].values[i] - value) / offset) },
      ] as const;
    });
    return new Map(found.filter(([, each]) => Number.isFinite(maxNorm(each.slopes))));
  }

  let pending = [...x.keys()];
  for (const step of steps) {
    const above = side(pending, step);
    const below = side(isCentral ? pending : pending.filter((j) => !above.has(j)), -step);
    pending = pending.filter((j) => {
      const [up, down] = [above.get(j), below.get(j)];
      const one = up ?? down;
      if (!one) return true;
      slopes.column(j).set(up && down ? up.slopes.map((slope, i) => (slope + down.slopes[i]) / 2) : one.slopes);
      offsets[j] = up && down ? 0 : one.offset;
      if (!up || !down) return isCentral;
      curvatures.column(j).set(up.slopes.map((slope, i) => (2 * (slope - down.slopes[i])) / (up.offset - down.offset)));
      return false;
    });
    if (pending.length === 0) break;
  }
  return { slopes, curvatures, offsets };
}
