import type { Matrix } from '../../linalg/matrix.js';
import { differenceQuotients } from './quotients.js';

export interface JacobianOptions {
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
  /** Twice the evaluations, for ten digits rather than eight. */
  readonly central?: boolean;
}

const FORWARD_STEP = Math.sqrt(Number.EPSILON);
const CENTRAL_STEP = Math.cbrt(Number.EPSILON);
const SMALL_VARIABLE = 1e-2;

/**
 * The Jacobian of f at x, where f(x) = `value`, by differences. A side that is out of bounds or where f is not finite
 * gives way to the other; a column with neither is zero.
 */
export function finiteJacobian(
  f: (x: Float64Array) => ArrayLike<number>,
  x: Float64Array,
  value: ArrayLike<number>,
  { lower, upper, central = false }: JacobianOptions = {},
): Matrix {
  const isInside = (point: Float64Array): boolean =>
    point.every(
      (entry, j) => entry === x[j] || !(entry < (lower?.[j] ?? -Infinity) || entry > (upper?.[j] ?? Infinity)),
    );
  return differenceQuotients({
    centre: { x, values: value },
    evaluate: (points) =>
      points.map((point) => ({ x: point, values: isInside(point) ? Float64Array.from(f(point)) : [NaN] })),
    isCentral: central,
    steps: [central ? CENTRAL_STEP : FORWARD_STEP],
    magnitude: (j) => (x[j] === 0 ? 1 : Math.max(Math.abs(x[j]), SMALL_VARIABLE)),
  }).slopes;
}
