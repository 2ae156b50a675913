/**
 * Newton's method with the Hessian replaced by Σₜ sₜ sₜ', the outer products of the scores of the observations
 * (Berndt, Hall, Hall and Hausman 1974). That sum misses the curvature of a prior, so only its correlations are kept,
 * with the measured diagonal. Near the minimum the method slows to a linear rate, and BFGS finishes from its Hessian.
 */
import { cholesky } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { transposedMultiply } from '../../linalg/products.js';
import { finiteJacobian } from '../differences/jacobian.js';
import { meanOf } from '../statistics.js';
import { centralDifferences, CURVATURE_STEP } from './differences.js';
import type { MinimiseOptions, Minimum, Objective } from './minimiser.js';
import { modelStep } from './model-step.js';
import { DEFAULT_MAX_ITERATIONS, DEFAULT_TOLERANCE, descendWithRestarts, diagonalModel } from './quasi-newton.js';
import { type Point, Search } from './search.js';

export interface ObjectiveByObservation extends Objective {
  /** Each observation's term of the objective; undefined at a rejected point. A prior may be left out. */
  contributions(x: Float64Array): ArrayLike<number> | undefined;
}

/** Shrinks the correlations, which keeps the matrix positive definite when there are few observations. */
const CORRELATION_WEIGHT = 0.99;
/** A gain in log likelihood below this marks the neighbourhood of the minimum. */
const HANDOVER_GAIN = 0.1;

export function outerProductNewton(
  objective: ObjectiveByObservation,
  start: ArrayLike<number>,
  options: MinimiseOptions = {},
): Minimum {
  const search = new Search(objective, start, options, DEFAULT_MAX_ITERATIONS);
  let centre = search.start;
  let hessian: Matrix | undefined;
  while (centre.value < Infinity && search.nextIteration()) {
    const measured = centralDifferences(search, centre, CURVATURE_STEP);
    hessian = withDiagonal(scoreProducts(objective, search, centre), diagonalModel(search, centre, measured));
    const factor = cholesky(hessian);
    if (!factor) break;
    const negligible = search.threshold(centre.value, DEFAULT_TOLERANCE);
    const { point } = modelStep(search, { centre, gradient: measured.gradient, factor }, negligible, false);
    const gain = centre.value - point.value;
    centre = point;
    if (gain < HANDOVER_GAIN) break;
  }
  return descendWithRestarts(search, centre, hessian);
}

/** Scores are centred, since far from the minimum their common mean would swamp the rest. */
function scoreProducts(objective: ObjectiveByObservation, search: Search, { x }: Point): Matrix {
  const contributions = (y: Float64Array): ArrayLike<number> => {
    search.evaluations++;
    return objective.contributions(y) ?? [NaN];
  };
  const scores = finiteJacobian(contributions, x, Float64Array.from(contributions(x)), search);
  for (let j = 0; j < scores.cols; j++) {
    const column = scores.column(j);
    const mean = meanOf(column);
    for (let t = 0; t < column.length; t++) column[t] -= mean;
  }
  return transposedMultiply(scores, scores);
}

function withDiagonal(products: Matrix, diagonal: Float64Array): Matrix {
  const factors = products.diagonal().map((square, i) => (square > 0 ? Math.sqrt(diagonal[i] / square) : 0));
  return Matrix.tabulate(products.rows, products.cols, (i, j) =>
    i === j ? diagonal[i] : CORRELATION_WEIGHT * factors[i] * factors[j] * products.get(i, j),
  );
}
