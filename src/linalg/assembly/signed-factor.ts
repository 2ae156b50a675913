// A = Y S Y' for a symmetric A of low rank and any inertia, with S a diagonal of signs. Each step takes off
// (A v)(A v)' / v' A v (Wedderburn's rank reduction), where v is eᵢ or eᵢ ± eⱼ at the largest entry that is left.
import { at, bytes } from './address';
import { axpy, maxAbs, scaleVector } from './vector';

/** A diagonal entry serves as the pivot if it is at least this share of the largest entry. */
const DIAGONAL_PREFERENCE = 0.5;

// @inline
function symmetricEntry(a: usize, ld: i32, i: i32, j: i32): f64 {
  return load<f64>(at(a, ld, max(i, j), min(i, j)));
}

/** Writes A v, and returns v' A v; or returns 0 if no entry exceeds `tolerance`. */
function nextDirection(n: i32, a: usize, ld: i32, tolerance: f64, out: usize): f64 {
  let largest: f64 = 0;
  let column = 0;
  let diagonal = 0;
  for (let j = 0; j < n; j++) {
    const size = maxAbs(n - j, at(a, ld, j, j));
    if (size > largest) {
      largest = size;
      column = j;
    }
    if (abs(load<f64>(at(a, ld, j, j))) > abs(load<f64>(at(a, ld, diagonal, diagonal)))) diagonal = j;
  }
  if (largest <= tolerance) return 0;
  if (abs(load<f64>(at(a, ld, diagonal, diagonal))) >= DIAGONAL_PREFERENCE * largest) {
    for (let i = 0; i < n; i++) store<f64>(out + bytes(i), symmetricEntry(a, ld, i, diagonal));
    return load<f64>(out + bytes(diagonal));
  }
  let row = column;
  while (abs(load<f64>(at(a, ld, row, column))) != largest) row++;
  const trace = load<f64>(at(a, ld, row, row)) + load<f64>(at(a, ld, column, column));
  const sign = copysign<f64>(1, trace * load<f64>(at(a, ld, row, column)));
  for (let i = 0; i < n; i++) {
    store<f64>(out + bytes(i), symmetricEntry(a, ld, i, column) + sign * symmetricEntry(a, ld, i, row));
  }
  return load<f64>(out + bytes(column)) + sign * load<f64>(out + bytes(row));
}

/**
 * Destroys the lower triangle of A. Y gets the columns of sign -1 first, and `counts` their number and that of the
 * others. Returns false if n columns did not bring every entry under `tolerance`.
 */
export function signedFactor(n: i32, a: usize, ld: i32, tolerance: f64, y: usize, counts: usize): bool {
  let negative = 0;
  for (let rank = 0; rank <= n; rank++) {
    const column = at(y, ld, 0, rank);
    const pivot = nextDirection(n, a, ld, tolerance, column);
    if (pivot == 0) {
      store<i32>(counts, negative);
      store<i32>(counts, rank - negative, 4);
      return true;
    }
    scaleVector(n, 1 / sqrt(abs(pivot)), column, column);
    for (let j = 0; j < n; j++) {
      const entry = load<f64>(column + bytes(j));
      if (entry != 0) axpy(n - j, pivot > 0 ? -entry : entry, column + bytes(j), at(a, ld, j, j));
    }
    if (pivot > 0) continue;
    const firstPositive = at(y, ld, 0, negative++);
    for (let i = 0; i < n; i++) {
      const entry = load<f64>(column + bytes(i));
      store<f64>(column + bytes(i), load<f64>(firstPositive + bytes(i)));
      store<f64>(firstPositive + bytes(i), entry);
    }
  }
  return false;
}
