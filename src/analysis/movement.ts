// How far the shocks move each variable, judged without regard to its units. A variable is constant if its responses
// are what rounding leaves of terms that cancel. Responses show that twice as sharply as variances, which are squares.
import { choleskySemidefinite } from '../linalg/cholesky.js';
import { Matrix } from '../linalg/matrix.js';
import { absolute, multiply, multiplyVector } from '../linalg/products.js';
import { scaledBy } from '../linalg/scaling.js';
import { fitToSizes, plainUnits } from '../pipeline/natural-units.js';
import { type ObservedSystem, type StateSpace, observe } from '../pipeline/state-space.js';
import { arbitrary } from '../solve/accuracy.js';
import { impulseResponse } from './simulation.js';

/** A sum that is less than this share of its terms is zero. */
export const CANCELLED = 1e-11;

/** One entry for each variable. */
export interface Movement {
  /** About its largest response to shocks of one standard deviation. Zero for a constant. */
  readonly sizes: Float64Array;
  /** Its size or, for a constant, that of the terms in its equations: what its rounding errors are small beside. */
  readonly yardsticks: Float64Array;
  /** A power of two to measure it in, so that no variable's rounding errors swamp another's. */
  readonly scales: Float64Array;
}

export function movementOf(space: StateSpace, shockCovariance: Matrix): Movement {
  const { c, d, states, units = plainUnits(c.rows) } = space;
  const factor =
    choleskySemidefinite(shockCovariance) ??
    Matrix.diagonal(shockCovariance.diagonal().map((variance) => Math.sqrt(Math.abs(variance))));
  const sizes = largestResponses(space, factor);
  const measures = sizes.slice();
  const onStates = absolute(c);
  const onImpact = multiplyVector(multiply(absolute(d), absolute(factor)), new Float64Array(d.cols).fill(1));
  // A constant state carries the errors of its terms on to the variables that depend on it.
  for (let found = true; found;) {
    found = false;
    const carried = multiplyVector(
      onStates,
      states.map((state) => measures[state]),
    );
    for (let i = 0; i < c.rows; i++) {
      const gross = carried[i] + onImpact[i];
      if (measures[i] > sizes[i] || !(sizes[i] < CANCELLED * gross)) continue;
      [sizes[i], measures[i], found] = [0, gross, true];
    }
  }

  const terms = fitToSizes(units, measures);
  // A variable that nothing reaches is measured so that it is small beside each one that depends on it.
  const least = new Float64Array(c.rows).fill(1);
  measures.forEach((measure, i) => {
    if (measure > 0) least[units.parts[i]] = Math.min(least[units.parts[i]], measure / terms[i]);
  });
  const scales = measures.map((measure, i) =>
    powerOfTwo(measure || terms[i] * least[units.parts[i]] || units.factors[i]),
  );
  return { sizes, yardsticks: sizes.map((size, i) => size || terms[i]), scales };
}

/** After the impact, to all shocks at once in arbitrary proportions. By Cayley and Hamilton nothing new moves later. */
function largestResponses(space: StateSpace, factor: Matrix): Float64Array {
  const weights = Float64Array.from({ length: factor.cols }, (_, j) => 0.5 + arbitrary(j));
  const later = impulseResponse(space, multiplyVector(factor, weights), space.states.length + 1);
  const sizes = new Float64Array(space.c.rows);
  for (const { rows, data } of [multiply(space.d, factor), later])
    for (let at = 0; at < data.length; at++) sizes[at % rows] = Math.max(sizes[at % rows], Math.abs(data[at]));
  return sizes;
}

/** The nearest, so that scaling by it is exact. One for a size that is not a positive number. */
export function powerOfTwo(size: number): number {
  return size > 1e-150 && size < 1e150 ? 2 ** Math.round(Math.log2(size)) : 1;
}

/** The system of the listed variables, with each state measured in its entry of `scales`, which has one for each variable. */
export function observeScaled(space: StateSpace, variables: readonly number[], scales: Float64Array): ObservedSystem {
  const { a, b, c, d } = observe(space, variables);
  const ofStates = space.states.map((state) => scales[state]);
  const inverses = ofStates.map((scale) => 1 / scale);
  return { a: scaledBy(a, inverses, ofStates), b: scaledBy(b, inverses, null), c: scaledBy(c, null, ofStates), d };
}
