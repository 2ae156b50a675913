// The Chandrasekhar recursions in array form (Morf, Sidhu and Kailath 1974; Morf and Kailath 1975).
//
// While the system and the set of observed series stay the same, the filtered covariance of the states moves by
// P(t) - P(t-1) = Y S Y', with S a diagonal of signs and Y of few columns. So the covariance of w moves by
// (M Y) S (M Y)', and its Cholesky columns L follow by an update of that rank, which leaves the next Y behind.
// Columns of Y are dropped as they die out; with none left, L is the steady-state gain.
import { at, bytes } from './address';
import { fold, rowSquare } from './cholesky-update';
import { gemm } from './gemm';
import { LEADING, OBSERVED, SIZE, STATES, applyTransition, field } from './kalman';
import { axpy, copyBlock } from './vector';

/** A change of a state's variance is negligible below this share of the variance of that state's revision. */
const NEGLIGIBLE = 1e-13;
/** The share of its first value under which the variance of a revision no longer serves as a scale. */
const SCALE_FLOOR = 1e-6;
const PERIODS_BETWEEN_COMPRESSIONS = 8;

/** Rotates columns of one sign so that the last ones are negligible on `scales`. Returns how many are not. */
function compress(y: usize, ld: i32, count: i32, first: i32, end: i32, scales: usize, work: usize): i32 {
  for (let kept = 0; kept < count; kept++, y += bytes(ld)) {
    let row = -1;
    let largest = NEGLIGIBLE;
    for (let i = first; i < end; i++) {
      const share = rowSquare(y, ld, i, count - kept) / load<f64>(scales + bytes(i));
      if (share > largest) {
        largest = share;
        row = i;
      }
    }
    if (row < 0) return kept;
    if (kept + 1 < count) fold(y, y + bytes(ld), ld, count - kept - 1, 0, row, first & ~3, end, work);
  }
  return count;
}

/**
 * Filters `periods` periods, and writes log det F + v' F⁻¹ v for each. `x` holds the filtered mean and then the
 * columns of Y, the negative ones first; `l` the last period's Cholesky columns. `spare` is as large as `x`, and
 * `work` has four columns. Unless `p` is 0, that covariance of the states is kept up to date.
 * Returns false, with nothing of use, if a forecast error's variance fell to its entry of `given`, or to `leastShare`
 * of its first value.
 */
// prettier-ignore
export function chandrasekhar(
  transition: usize, periods: i32, data: usize, given: usize, leastShare: f64, x: usize, negative: i32, positive: i32,
  l: usize, p: usize, deviances: usize, spare: usize, work: usize,
): bool {
  const ld = field(transition, LEADING), size = field(transition, SIZE), observed = field(transition, OBSERVED);
  const states = field(transition, STATES), firstState = size - states;
  const floors = work + bytes(2 * ld), scales = work + bytes(3 * ld), home = x;
  let logDeterminant: f64 = 0;
  for (let i = 0; i < observed; i++) {
    const root = load<f64>(at(l, ld, i, i));
    store<f64>(floors + bytes(i), max(load<f64>(given + bytes(i)), leastShare * root * root));
    if (root > 0) logDeterminant += 2 * Math.log(root);
  }
  for (let i = firstState; i < size; i++) store<f64>(floors + bytes(i), SCALE_FLOOR * rowSquare(l, ld, i, observed));

  for (let t = 0; t < periods; t++, data += bytes(observed)) {
    if (t % PERIODS_BETWEEN_COMPRESSIONS == 0 && negative + positive > 0) {
      for (let i = firstState; i < size; i++) {
        store<f64>(scales + bytes(i), rowSquare(l, ld, i, observed) + load<f64>(floors + bytes(i)));
      }
      const positives = at(x, ld, 0, 1 + negative);
      negative = compress(x + bytes(ld), ld, negative, firstState, size, scales, work);
      positive = compress(positives, ld, positive, firstState, size, scales, work);
      copyBlock(size, positive, positives, ld, at(x, ld, 0, 1 + negative), ld);
    }
    const rank = negative + positive, previous = x;
    x = spare;
    spare = previous;
    applyTransition(transition, 1 + rank, previous + bytes(firstState), x);
    let growth: f64 = 1, squares: f64 = 0;
    for (let i = 0; i < observed; i++) {
      const value = load<f64>(data + bytes(i));
      if (isNaN(value)) continue;
      const column = at(l, ld, 0, i);
      let root = load<f64>(column + bytes(i));
      if (rank > 0) {
        const old = root;
        root = fold(column, x + bytes(ld), ld, rank, negative, i, i & ~3, size, work);
        if (!(root * root > load<f64>(floors + bytes(i)))) return false;
        growth *= root / old;
      }
      const error = (value - load<f64>(x + bytes(i))) / root;
      squares += error * error;
      const first = i & ~3;
      axpy(((size + 3) & ~3) - first, error, column + bytes(first), x + bytes(first));
    }
    if (rank > 0) logDeterminant += 2 * Math.log(growth);
    store<f64>(deviances + bytes(t), logDeterminant + squares);
    if (p != 0) {
      const falling = at(x, ld, firstState, 1), rising = at(x, ld, firstState, 1 + negative);
      gemm(false, true, states, states, negative, -1, falling, ld, falling, ld, 1, p, ld);
      gemm(false, true, states, states, positive, 1, rising, ld, rising, ld, 1, p, ld);
    }
  }
  if (x != home) copyBlock(size, 1, x, ld, home, ld);
  return true;
}
