// Symmetric matrices, of which only the lower triangle is computed.
import { at, bytes } from './address';
import { gemm } from './gemm';

/** Copies the lower triangle to the upper. */
export function mirrorLower(n: i32, a: usize, ld: i32): void {
  for (let j = 1; j < n; j++) for (let i = 0; i < j; i++) store<f64>(at(a, ld, i, j), load<f64>(at(a, ld, j, i)));
}

/** C += alpha U V' on and below the diagonal, for U m × k and V n × k. Some entries above it change too. */
// prettier-ignore
export function addLowerProduct(
  m: i32, n: i32, k: i32, alpha: f64, u: usize, ldu: i32, v: usize, ldv: i32, c: usize, ldc: i32,
): void {
  for (let j = 0; j < n; j += 4) {
    gemm(false, true, m - j, min(4, n - j), k, alpha, u + bytes(j), ldu, v + bytes(j), ldv, 1, at(c, ldc, j, j), ldc);
  }
}

/** C += alpha A A' for A n × k, on the lower triangle. */
export function addGram(n: i32, k: i32, alpha: f64, a: usize, c: usize, ld: i32): void {
  addLowerProduct(n, n, k, alpha, a, ld, a, ld, c, ld);
}
