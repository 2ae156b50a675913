// P A = L U with partial pivoting, halved recursively (Toledo 1997).
import { at, bytes } from './address';
import { gemm } from './gemm';
import { solveLower, solveUpper, splitPoint } from './triangular';
import { axpy } from './vector';

/** Exchanges row k with row pivots[k], for k from `first` up to `end`, in `cols` columns. */
function exchangeRows(first: i32, end: i32, pivots: usize, cols: i32, a: usize, lda: i32): void {
  for (let k = first; k < end; k++) {
    const other = load<i32>(pivots + (usize(k) << 2));
    if (other == k) continue;
    for (let j = 0, x = a + bytes(k), y = a + bytes(other); j < cols; j++, x += bytes(lda), y += bytes(lda)) {
      const kept = load<f64>(x);
      store<f64>(x, load<f64>(y));
      store<f64>(y, kept);
    }
  }
}

function factorPanel(m: i32, first: i32, end: i32, a: usize, lda: i32, pivots: usize): bool {
  let regular = true;
  for (let k = first; k < end; k++) {
    const column = at(a, lda, 0, k);
    let best = k;
    let largest = abs(load<f64>(column + bytes(k)));
    for (let i = k + 1; i < m; i++) {
      const size = abs(load<f64>(column + bytes(i)));
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    store<i32>(pivots + (usize(k) << 2), best);
    if (!(largest > 0)) regular = false;
    if (largest == 0) continue;
    exchangeRows(k, k + 1, pivots, end - first, at(a, lda, 0, first), lda);
    const pivot = f64x2.splat(load<f64>(column + bytes(k)));
    let i = k + 1;
    for (; i + 1 < m; i += 2) v128.store(column + bytes(i), f64x2.div(v128.load(column + bytes(i)), pivot));
    if (i < m) store<f64>(column + bytes(i), load<f64>(column + bytes(i)) / f64x2.extract_lane(pivot, 0));
    for (let j = k + 1; j < end; j++) {
      const factor = load<f64>(at(a, lda, k, j));
      if (factor != 0) axpy(m - k - 1, -factor, column + bytes(k + 1), at(a, lda, k + 1, j));
    }
  }
  return regular;
}

function factorColumns(m: i32, first: i32, end: i32, a: usize, lda: i32, pivots: usize): bool {
  if (end - first <= 4) return factorPanel(m, first, end, a, lda, pivots);
  const width = splitPoint(end - first);
  const middle = first + width;
  const leftRegular = factorColumns(m, first, middle, a, lda, pivots);
  exchangeRows(first, middle, pivots, end - middle, at(a, lda, 0, middle), lda);
  const u12 = at(a, lda, first, middle);
  const l21 = at(a, lda, middle, first);
  solveLower(true, width, end - middle, at(a, lda, first, first), lda, u12, lda);
  gemm(false, false, m - middle, end - middle, width, -1, l21, lda, u12, lda, 1, at(a, lda, middle, middle), lda);
  const rightRegular = factorColumns(m, middle, end, a, lda, pivots);
  exchangeRows(middle, end, pivots, width, at(a, lda, 0, first), lda);
  return leftRegular && rightRegular;
}

export function luFactor(n: i32, a: usize, lda: i32, pivots: usize): bool {
  return factorColumns(n, 0, n, a, lda, pivots);
}

export function luSolve(n: i32, count: i32, lu: usize, ldlu: i32, pivots: usize, b: usize, ldb: i32): void {
  exchangeRows(0, n, pivots, count, b, ldb);
  solveLower(true, n, count, lu, ldlu, b, ldb);
  solveUpper(n, count, lu, ldlu, b, ldb);
}
