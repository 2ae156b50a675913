import { KERNELS_BASE64 } from './wasm.generated.js';

/** A byte address in an Arena's memory. */
export type Address = number;
/** How WebAssembly takes and returns a boolean. */
export type Flag = 0 | 1;

/** What src/linalg/assembly exports. Each matrix is an address and a leading dimension (`ld…`), as in BLAS. */
// prettier-ignore
export interface Kernels {
  /** y += alpha x */
  axpy(n: number, alpha: number, x: Address, y: Address): void;
  /** y = alpha x */
  scaleVector(n: number, alpha: number, x: Address, y: Address): void;
  /** Carries out the list of a `ColumnOperations`. */
  operateOnColumns(rows: number, count: number, list: Address): void;
  /** NaN if any entry is. It is stored, because a double that WebAssembly returns is boxed. */
  storeMaxAbs(n: number, x: Address, out: Address): void;
  euclideanNorm(n: number, x: Address): number;
  /** B = A, for A m × n. */
  copyBlock(m: number, n: number, a: Address, lda: number, b: Address, ldb: number): void;
  /** B = A', for A m × n. */
  transposeBlock(m: number, n: number, a: Address, lda: number, b: Address, ldb: number): void;
  /** y[j] = alpha A(0, columns[j]), for n 32-bit `columns`; with `add`, on top of what y holds. */
  gatherRow(n: number, alpha: number, a: Address, lda: number, columns: Address, add: Flag, y: Address): void;
  /** C = alpha op(A) op(B) + beta C, for C m × n and inner dimension k. C must not overlap A or B. */
  gemm(
    transposeA: Flag, transposeB: Flag, m: number, n: number, k: number,
    alpha: number, a: Address, lda: number, b: Address, ldb: number, beta: number, c: Address, ldc: number,
  ): void;
  /** B = L⁻¹ B, for B n × count; with `unit`, the diagonal of L is taken as ones. */
  solveLower(unit: Flag, n: number, count: number, l: Address, ldl: number, b: Address, ldb: number): void;
  /** B = U⁻¹ B */
  solveUpper(n: number, count: number, u: Address, ldu: number, b: Address, ldb: number): void;
  /** P A = L U in place; step k exchanged rows k and pivots[k]. Returns 0 if a pivot is zero or NaN. */
  luFactor(n: number, a: Address, lda: number, pivots: Address): Flag;
  /** B = A⁻¹ B from the factors. */
  luSolve(n: number, count: number, lu: Address, ldlu: number, pivots: Address, b: Address, ldb: number): void;
  /** Replaces A, of which the lower triangle counts, by L. Returns the number of columns done: n on success. */
  choleskyFactor(n: number, a: Address, lda: number): number;
  /** Returns tau and replaces x by (beta, v[1], v[2], …), such that (I - tau v v') x = beta e₁. */
  makeReflection(n: number, x: Address): number;
  /** C = H C, for C m × n. v[0] is taken as 1. */
  reflectRows(m: number, n: number, v: Address, tau: number, c: Address, ldc: number): void;
  /** C = C H, with m entries of work space. */
  reflectColumns(m: number, n: number, v: Address, tau: number, c: Address, ldc: number, work: Address): void;
  /** A = Q R in place: R above, the reflections below the diagonal. */
  qrFactor(m: number, n: number, a: Address, lda: number, tau: Address): void;
  /** C = Q C or Q' C, for C m × n and Q the product of `count` reflections. */
  applyQ(
    transposed: Flag, m: number, n: number, count: number, qr: Address, ldqr: number, tau: Address,
    c: Address, ldc: number,
  ): void;
  /** Rotates the row that starts at `a` and the next, over `count` columns: (x, y) becomes (c x + s y, c y - s x). */
  rotateRows(count: number, a: Address, lda: number, c: number, s: number): void;
  rotateColumns(count: number, a: Address, lda: number, c: number, s: number): void;
  /** Applies logged row rotations to columns `first` up to `end`; with `upper`, not left of the diagonal. */
  replayOnRows(length: number, log: Address, first: number, end: number, a: Address, lda: number, upper: Flag): void;
  /** Applies logged column rotations to the first `rows` rows. */
  replayOnColumns(length: number, log: Address, rows: number, a: Address, lda: number): void;
  /** Copies the lower triangle to the upper. */
  mirrorLower(n: number, a: Address, lda: number): void;
  /** C += alpha A A' for A n × k, on the lower triangle. */
  addGram(n: number, k: number, alpha: number, a: Address, c: Address, ld: number): void;
  /** A = Y S Y' with S signs, the negative ones first; `counts` gets how many of each. Y needs n + 1 columns. */
  signedFactor(n: number, a: Address, ld: number, tolerance: number, y: Address, counts: Address): Flag;
  /** L L' += Y Y', for `count` columns of Y: see assembly/cholesky-update.ts. */
  updateCholesky(n: number, count: number, l: Address, y: Address, ld: number, work: Address): void;
  /** Replaces Q by the X of X = A X A' + Q: see assembly/lyapunov.ts. */
  lyapunov(n: number, a: Address, x: Address, maxSteps: number, slots: number, work: Address): Flag;
  /** out = M x, for the M that a filter's `transition` record describes. */
  applyTransition(transition: Address, count: number, x: Address, out: Address): void;
  /** The lower triangle of W = M P M' + V. */
  predictCovariance(transition: Address, p: Address, v: Address, w: Address, work: Address): void;
  /** The Kalman update of (mean, W) by the observations y: see assembly/kalman.ts. */
  conditionOn(transition: Address, y: Address, floors: Address, mean: Address, w: Address, l: Address, z: Address): void;
  /** The Kalman filter over many like periods: see assembly/chandrasekhar.ts. */
  chandrasekhar(
    transition: Address, periods: number, data: Address, floors: Address, leastShare: number, x: Address,
    negative: number, positive: number, l: Address, p: Address, deviances: Address, spare: Address, work: Address,
  ): Flag;
}

let compiled: WebAssembly.Module | undefined;

/** The kernels, working on `memory`. They are compiled once, on first use. */
export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(decodeBase64(KERNELS_BASE64));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
}

function decodeBase64(encoded: string): Uint8Array<ArrayBuffer> {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
