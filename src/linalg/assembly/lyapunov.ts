// X = A X A' + Q for A = [C B; 0 D] with D diagonal, as where the last states are autoregressions. By blocks,
//
//   X₂₂ = D X₂₂ D + Q₂₂,   X₁₂ = C X₁₂ D + B X₂₂ D + Q₁₂,   X₁₁ = C X₁₁ C' + G B' + B G' + Q₁₁,
//
// with G = C X₁₂ + B X₂₂ / 2. The first is a division. The others are summed by doubling (Smith 1968) on the same
// powers C, C², C⁴, …, so a persistent autoregression costs no further step.
import { at, bytes } from './address';
import { gemm } from './gemm';
import { addLowerProduct, mirrorLower } from './symmetric';
import { axpy, copyBlock, maxAbs, transposeBlock } from './vector';

/** What a sum leaves out is of the order of the last power times the last power of C or D. */
const NEGLIGIBLE_PRODUCT = 1e-18;
/** Below this, a power that was reached by squaring shows that C is stable. */
const VANISHED = 1e-9;

/**
 * Whether C to the power 2^k, whose largest entry is `size`, has died out. Before a shock has passed through all c
 * states, a small entry may only show that one of them is in small units.
 */
// @inline
function hasVanished(size: f64, k: i32, c: i32): bool {
  return size == 0 || (size <= VANISHED && u64(1) << k >= u64(2 * c));
}

/** The place of the k-th power. Where there are more powers than `slots`, the later overwrite the earlier. */
// @inline
function powerAt(powers: usize, c: i32, slots: i32, k: i32): usize {
  return powers + bytes((k % slots) * c * c);
}

/** The size of C: the rows of A up to the last that has an entry off the diagonal. */
function coupledRows(n: i32, a: usize): i32 {
  for (let i = n - 1; i >= 0; i--) {
    for (let j = 0; j < n; j++) if (j != i && load<f64>(at(a, n, i, j)) != 0) return i + 1;
  }
  return 0;
}

/**
 * Replaces Q by X. `work` has room for `slots` + 1 matrices, and `slots` is at least 2. False unless A's
 * 2^`maxSteps`-th power vanishes.
 */
export function lyapunov(n: i32, a: usize, x: usize, maxSteps: i32, slots: i32, work: usize): bool {
  const c = coupledRows(n, a);
  const m = n - c;
  const b = at(a, n, 0, c);
  const x12 = at(x, n, 0, c);
  const roots = work;
  const g = roots + bytes(m);
  const product = g + bytes(c * m);
  const powers = work + bytes(n * n);

  for (let j = 0; j < m; j++) store<f64>(roots + bytes(j), load<f64>(at(a, n, c + j, c + j)));
  let radius = maxAbs(m, roots);
  if (!((1 - radius) * f64(u64(1) << maxSteps) > -2 * Math.log(VANISHED))) return false;

  for (let j = 0; j < m; j++) {
    for (let i = 0; i < m; i++) {
      const entry = at(x, n, c + i, c + j);
      store<f64>(entry, load<f64>(entry) / (1 - load<f64>(roots + bytes(i)) * load<f64>(roots + bytes(j))));
    }
  }

  gemm(false, false, c, m, m, 1, b, n, at(x, n, c, c), n, 0, g, c);
  for (let j = 0; j < m; j++) axpy(c, load<f64>(roots + bytes(j)), at(g, c, 0, j), at(x12, n, 0, j));
  copyBlock(c, c, a, n, powers, c);
  let count = 0;
  for (; ; count++, radius *= radius) {
    if (count == maxSteps) return false;
    const power = powerAt(powers, c, slots, count);
    const size = maxAbs(c * c, power);
    if (hasVanished(size, count, c) && size * radius <= NEGLIGIBLE_PRODUCT) break;
    if (!isFinite(size)) return false;
    gemm(false, false, c, m, c, 1, power, c, x12, n, 0, product, c);
    for (let j = 0; j < m; j++) {
      const root = load<f64>(roots + bytes(j));
      axpy(c, root, at(product, c, 0, j), at(x12, n, 0, j));
      store<f64>(roots + bytes(j), root * root);
    }
    gemm(false, false, c, c, c, 1, power, c, power, c, 0, powerAt(powers, c, slots, count + 1), c);
  }
  transposeBlock(c, m, x12, n, at(x, n, c, 0), n);

  gemm(false, false, c, m, c, 1, a, n, x12, n, 0.5, g, c);
  addLowerProduct(c, c, m, 1, g, c, b, n, x, n);
  addLowerProduct(c, c, m, 1, b, n, g, c, x, n);
  mirrorLower(c, x, n);
  const overwritten = count >= slots;
  if (overwritten) copyBlock(c, c, a, n, powers, c);
  for (let k = 0; k < count; k++) {
    const power = powerAt(powers, c, slots, k);
    if (hasVanished(maxAbs(c * c, power), k, c)) break;
    gemm(false, false, c, c, c, 1, power, c, x, n, 0, product, c);
    addLowerProduct(c, c, c, 1, product, c, power, c, x, n);
    mirrorLower(c, x, n);
    if (overwritten) gemm(false, false, c, c, c, 1, power, c, power, c, 0, powerAt(powers, c, slots, k + 1), c);
  }
  return true;
}
