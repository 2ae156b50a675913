/**
 * Nonlinear least squares, min ‖r(x)‖², by steps (J'J + λ D²) d = -J'r. D is Moré's (1978) scaling and λ follows
 * Nielsen (1999). A variable that the gradient presses against a bound is held there for the step.
 */
import { Matrix } from '../../linalg/matrix.js';
import { dot, multiplyVector, transposedMultiplyVector } from '../../linalg/products.js';
import { qrFactor } from '../../linalg/qr.js';
import { solveUpper } from '../../linalg/triangular.js';
import { finiteJacobian } from '../differences/jacobian.js';
import { addScaled, euclideanNorm } from '../vectors.js';
import type { MinimiseOptions, Minimum } from './minimiser.js';
import { Search } from './search.js';

export interface LeastSquaresProblem {
  /** A residual that is not finite rejects the point. */
  residuals(x: Float64Array): ArrayLike<number>;
  jacobian?(x: Float64Array): Matrix;
}

export interface LeastSquaresFit extends Minimum {
  /** At x; `value` is the sum of their squares. */
  readonly residuals: Float64Array;
}

const LEAST_DAMPING = 1e-24;
const MOST_DAMPING = 1e24;

/** Here `tolerance` is relative: the search ends when a nearly undamped step gains less than that share. */
export function levenbergMarquardt(
  problem: LeastSquaresProblem,
  start: ArrayLike<number>,
  options: MinimiseOptions = {},
): LeastSquaresFit {
  let latest = new Float64Array(0);
  const value = (x: Float64Array): number => dot((latest = Float64Array.from(problem.residuals(x))), latest);
  const search = new Search({ value }, start, options, 1000);
  const { lower, upper } = search;
  const scale = new Float64Array(search.size);
  let current = search.start;
  let residuals = latest;
  let damping = 1e-3;
  while (current.value > 0 && current.value < Infinity && damping < MOST_DAMPING && search.nextIteration()) {
    const before = current;
    const { x } = before;
    const jacobian =
      problem.jacobian?.(x) ??
      finiteJacobian((y) => (search.at(y), latest), x, residuals, { lower, upper, central: true });
    scale.forEach((old, j) => (scale[j] = Math.max(old, euclideanNorm(jacobian.column(j))) || 1));
    const gradient = transposedMultiplyVector(jacobian, residuals);
    const free = [...x.keys()].filter((j) => (gradient[j] > 0 ? x[j] > lower[j] : x[j] < upper[j]));
    for (let growth = 2; current === before && damping < MOST_DAMPING; growth *= 2) {
      const trial = search.at(search.project(addScaled(x, dampedStep(jacobian, residuals, free, scale, damping), 1)));
      if (trial.value < before.value) {
        const modelled = addScaled(residuals, multiplyVector(jacobian, addScaled(trial.x, x, -1)), 1);
        const agreement = Math.max(0, (before.value - trial.value) / (before.value - dot(modelled, modelled)));
        damping = Math.max(LEAST_DAMPING, damping * Math.max(1 / 3, 1 - (2 * agreement - 1) ** 3));
        [current, residuals] = [trial, latest];
      } else {
        damping *= growth;
      }
    }
    if (damping < 1e-3 && before.value - current.value <= (options.tolerance ?? 1e-14) * before.value) break;
  }
  return { ...search.finish(current), residuals };
}

/** Solves [J; √λ D] d = [-r; 0] in the free variables by QR, which does not square the condition number. */
function dampedStep(
  jacobian: Matrix,
  residuals: Float64Array,
  free: number[],
  scale: Float64Array,
  damping: number,
): Float64Array {
  const step = new Float64Array(jacobian.cols);
  const stacked = new Matrix(jacobian.rows + free.length, free.length);
  stacked.setBlock(0, 0, jacobian.select(null, free));
  free.forEach((j, k) => stacked.set(jacobian.rows + k, k, Math.sqrt(damping) * scale[j]));
  const rightSide = new Matrix(stacked.rows, 1);
  rightSide.data.set(residuals);
  const qr = qrFactor(stacked);
  const solution = solveUpper(qr.r(true), qr.applyQTransposed(rightSide).block(0, 0, free.length, 1));
  free.forEach((j, k) => (step[j] = -solution.data[k]));
  return step;
}
