// One step of the Kalman filter on w = (observables, other variables, states), where w(t) = M states(t-1) + noise.
// Every matrix has the transition's leading dimension, a multiple of four.
import { at, bytes } from './address';
import { gemm } from './gemm';
import { addGram, addLowerProduct, mirrorLower } from './symmetric';
import { axpy, copyBlock, scaleVector } from './vector';

// The fields of the record that describes M: see `Transition` in src/estimation/filter/transition.ts.
export const LEADING = 0;
export const SIZE = 1;
export const OBSERVED = 2;
export const STATES = 3;
const DENSE_ROWS = 4;
const DENSE = 5;
const STARTS = 6;
const COLUMNS = 7;
const VALUES = 8;

// @inline
export function field(record: usize, index: i32): i32 {
  return load<i32>(record + (usize(index) << 2));
}

/** out = M x, for `count` columns. Lag chains and autoregressions are the sparse rows. */
export function applyTransition(transition: usize, count: i32, x: usize, out: usize): void {
  const ld = field(transition, LEADING);
  const denseRows = field(transition, DENSE_ROWS);
  const size = field(transition, SIZE);
  const starts = usize(field(transition, STARTS));
  const columns = usize(field(transition, COLUMNS));
  const values = usize(field(transition, VALUES));
  gemm(false, false, denseRows, count, field(transition, STATES), 1, field(transition, DENSE), ld, x, ld, 0, out, ld);
  const step = bytes(ld);
  for (let i = denseRows; i < size; i++) {
    const first = field(starts, i);
    const end = field(starts, i + 1);
    const row = out + bytes(i);
    const rowEnd = row + usize(count) * step;
    if (first == end) for (let target = row; target < rowEnd; target += step) store<f64>(target, 0);
    for (let k = first; k < end; k++) {
      const value = load<f64>(values + bytes(k));
      let source = x + bytes(field(columns, k));
      for (let target = row; target < rowEnd; target += step, source += step) {
        store<f64>(target, value * load<f64>(source) + (k == first ? 0 : load<f64>(target)));
      }
    }
  }
}

/** The lower triangle of W = M P M' + V. P is whole, and may be a block of W. */
export function predictCovariance(transition: usize, p: usize, v: usize, w: usize, work: usize): void {
  const ld = field(transition, LEADING);
  const size = field(transition, SIZE);
  const states = field(transition, STATES);
  const denseRows = field(transition, DENSE_ROWS);
  const starts = usize(field(transition, STARTS));
  applyTransition(transition, states, p, work);
  for (let j = 0; j < size; j++) copyBlock(size - j, 1, at(v, ld, j, j), ld, at(w, ld, j, j), ld);
  addLowerProduct(size, denseRows, states, 1, work, ld, field(transition, DENSE), ld, w, ld);
  for (let j = denseRows; j < size; j++) {
    for (let k = field(starts, j); k < field(starts, j + 1); k++) {
      const value = load<f64>(usize(field(transition, VALUES)) + bytes(k));
      axpy(size - j, value, at(work, ld, j, field(field(transition, COLUMNS), k)), at(w, ld, j, j));
    }
  }
}

/** What rounding leaves of a variance that is zero, as a share of the variance before conditioning. */
const ROUNDING = 1e-14;

/**
 * Conditions N(mean, W) on y, one observable after another: the first columns L of the Cholesky factor of W, and the
 * standardised errors z. An observable that is NaN, or whose variance is at most its entry of `floors`, gets a column of
 * zeros. Below and to the right of the observables, W becomes the whole conditional covariance.
 */
export function conditionOn(
  transition: usize,
  y: usize,
  floors: usize,
  mean: usize,
  w: usize,
  l: usize,
  z: usize,
): void {
  const ld = field(transition, LEADING);
  const size = field(transition, SIZE);
  const observed = field(transition, OBSERVED);
  memory.fill(l, 0, bytes(ld * observed));
  for (let i = 0; i < observed; i++) {
    const error = load<f64>(y + bytes(i)) - load<f64>(mean + bytes(i));
    store<f64>(z + bytes(i), 0);
    if (isNaN(load<f64>(y + bytes(i)))) continue;
    const column = at(l, ld, i, i);
    copyBlock(size - i, 1, at(w, ld, i, i), ld, column, ld);
    gemm(false, true, size - i, 1, i, -1, l + bytes(i), ld, l + bytes(i), ld, 1, column, ld);
    const variance = load<f64>(column);
    if (variance <= max(load<f64>(floors + bytes(i)), ROUNDING * load<f64>(at(w, ld, i, i)))) {
      memory.fill(column, 0, bytes(size - i));
      continue;
    }
    const inverse = 1 / sqrt(variance);
    scaleVector(size - i, inverse, column, column);
    store<f64>(z + bytes(i), error * inverse);
    axpy(size - i, error * inverse, column, mean + bytes(i));
  }
  const rest = at(w, ld, observed, observed);
  addGram(size - observed, observed, -1, l + bytes(observed), rest, ld);
  mirrorLower(size - observed, rest, ld);
}
