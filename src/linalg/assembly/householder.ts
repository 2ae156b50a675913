// Reflections H = I - tau v v' with v[0] = 1 (Golub and Van Loan 2013, section 5.1).
import { at, bytes } from './address';
import { axpy, dot, maxAbs, scaleVector } from './vector';

/** Reflections applied to a column in one go; together they stay in cache. */
const PANEL = 16;

export function euclideanNorm(n: i32, x: usize): f64 {
  const squares = dot(n, x, x);
  if (squares > 1e-280 && squares < 1e280) return sqrt(squares);
  const scale = maxAbs(n, x);
  if (scale == 0 || !isFinite(scale)) return scale;
  let sum = 0.0;
  for (let i = 0; i < n; i++) {
    const scaled = load<f64>(x + bytes(i)) / scale;
    sum += scaled * scaled;
  }
  return scale * sqrt(sum);
}

export function makeReflection(n: i32, x: usize): f64 {
  if (maxAbs(n - 1, x + 8) < 1e-300) {
    scaleVector(n - 1, 0, x + 8, x + 8);
    return 0;
  }
  const alpha = load<f64>(x);
  const beta = -copysign(euclideanNorm(n, x), alpha);
  scaleVector(n - 1, 1 / (alpha - beta), x + 8, x + 8);
  store<f64>(x, beta);
  return (beta - alpha) / beta;
}

export function reflectRows(m: i32, n: i32, v: usize, tau: f64, c: usize, ldc: i32): void {
  if (tau == 0) return;
  for (; n > 0; n--, c += bytes(ldc)) {
    const weight = tau * (load<f64>(c) + dot(m - 1, v + 8, c + 8));
    if (weight == 0) continue;
    store<f64>(c, load<f64>(c) - weight);
    axpy(m - 1, -weight, v + 8, c + 8);
  }
}

export function reflectColumns(m: i32, n: i32, v: usize, tau: f64, c: usize, ldc: i32, work: usize): void {
  if (tau == 0) return;
  scaleVector(m, 1, c, work);
  for (let j = 1; j < n; j++) {
    if (load<f64>(v + bytes(j)) != 0) axpy(m, load<f64>(v + bytes(j)), at(c, ldc, 0, j), work);
  }
  axpy(m, -tau, work, c);
  for (let j = 1; j < n; j++) {
    if (load<f64>(v + bytes(j)) != 0) axpy(m, -tau * load<f64>(v + bytes(j)), work, at(c, ldc, 0, j));
  }
}

// prettier-ignore
export function applyQ(
  transposed: bool, m: i32, n: i32, count: i32, qr: usize, ldqr: i32, tau: usize, c: usize, ldc: i32,
): void {
  for (let first = 0; first < count; first += PANEL) {
    for (let j = 0; j < n; j++) {
      for (let step = first; step < min(first + PANEL, count); step++) {
        const k = transposed ? step : count - 1 - step;
        reflectRows(m - k, 1, at(qr, ldqr, k, k), load<f64>(tau + bytes(k)), at(c, ldc, k, j), ldc);
      }
    }
  }
}

export function qrFactor(m: i32, n: i32, a: usize, lda: i32, tau: usize): void {
  const count = min(m, n);
  for (let first = 0; first < count; first += PANEL) {
    const end = min(first + PANEL, count);
    for (let k = first; k < end; k++) {
      const weight = makeReflection(m - k, at(a, lda, k, k));
      store<f64>(tau + bytes(k), weight);
      reflectRows(m - k, end - k - 1, at(a, lda, k, k), weight, at(a, lda, k, k + 1), lda);
    }
    const panel = at(a, lda, first, first);
    applyQ(true, m - first, n - end, end - first, panel, lda, tau + bytes(first), at(a, lda, first, end), lda);
  }
}
