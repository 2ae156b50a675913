/** Unconditional moments under a rule of order 2 or 3. A variable that feels a unit root gets NaN. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, multiply, multiplyTransposed, symmetrize } from '../../linalg/products.js';
import { DEFAULT_UNIT_ROOT_TEST, type MomentRequest, type Moments, tidyMoments } from '../moments.js';
import { CANCELLED, movementOf } from '../movement.js';
import { EvenMoments, FirstOrderLaw } from './even-moments.js';
import { type Expansion, linearTerms } from './expansion.js';
import { OddMoments } from './odd-moments.js';
import { stationaryPart } from './stationary-part.js';

/** Memory grows with the fourth power of the number of states and shocks. */
const MOST_THIRD_ORDER_SIZE = 70;

/** How far the means of the listed variables lie from the steady state. Third-order terms add nothing to that. */
export function meanCorrections(
  expansion: Expansion,
  shockCovariance: Matrix,
  variables: readonly number[],
  test = DEFAULT_UNIT_ROOT_TEST,
): Float64Array {
  const movement = movementOf(linearTerms(expansion), shockCovariance);
  const part = stationaryPart({ ...expansion, third: undefined }, shockCovariance, movement, variables, test);
  const means = new FirstOrderLaw(part.h, part.shockCovariance).meanOf(part.g);
  return means.data.map((mean, i) => (part.stationary[i] ? mean : NaN));
}

/** The exact second moments of the pruned system (Andreasen, Fernández-Villaverde and Rubio-Ramírez 2018). */
export function prunedMoments(
  expansion: Expansion,
  shockCovariance: Matrix,
  { variables, lags }: Omit<MomentRequest, 'decompose'>,
  test = DEFAULT_UNIT_ROOT_TEST,
): Moments {
  if (expansion.third && expansion.gw.cols > MOST_THIRD_ORDER_SIZE)
    throw new InputError(
      `theoretical moments at order 3 need too much memory beyond ${MOST_THIRD_ORDER_SIZE} states and shocks, ` +
        `and the model has ${expansion.gw.cols}`,
      { hint: 'simulate them with the option periods, or leave them out with nomoments' },
    );
  const movement = movementOf(linearTerms(expansion), shockCovariance);
  const part = stationaryPart(expansion, shockCovariance, movement, variables, test);
  const { h, g, stationary } = part;
  const law = new FirstOrderLaw(h, part.shockCovariance);
  const even = new EvenMoments(law);
  const odd =
    h.third && g.third
      ? new OddMoments(law, even, h, h.third).autocovariances(g, g.third, lags)
      : linearAutocovariances(law, g.gw, lags);
  const autocovariances = even
    .autocovariances(g, lags)
    .map((gamma, lag) => (lag === 0 ? symmetrize(add(gamma, odd[lag])) : add(gamma, odd[lag])));
  const moves = variables.map(
    (variable, i) => autocovariances[0].get(i, i) > (CANCELLED * movement.yardsticks[variable]) ** 2,
  );
  return tidyMoments({ stationary, autocovariances }, moves);
}

function linearAutocovariances({ covariance, transposed }: FirstOrderLaw, gw: Matrix, lags: number): Matrix[] {
  let moments = multiply(gw, covariance);
  return Array.from({ length: lags + 1 }, (_, lag) => {
    if (lag > 0) moments = multiply(moments, transposed);
    return multiplyTransposed(gw, moments);
  });
}
