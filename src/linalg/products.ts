// Products and sums that return a new matrix. Inside a hot loop use an Arena instead.
import { address, withScratch } from './arena.js';
import { Matrix } from './matrix.js';

/** Below this many multiplications, copying into WebAssembly costs more than it saves. */
const SIMD_THRESHOLD = 512;

function product(a: Matrix, transposeA: boolean, b: Matrix, transposeB: boolean): Matrix {
  const m = transposeA ? a.cols : a.rows;
  const k = transposeA ? a.rows : a.cols;
  const n = transposeB ? b.rows : b.cols;
  const inner = transposeB ? b.cols : b.rows;
  if (k !== inner) throw new RangeError(`cannot multiply ${m}×${k} by ${inner}×${n}`);
  if (m * n * k <= SIMD_THRESHOLD) {
    return Matrix.tabulate(m, n, (i, j) => {
      let sum = 0;
      for (let p = 0; p < k; p++) {
        sum += (transposeA ? a.get(p, i) : a.get(i, p)) * (transposeB ? b.get(j, p) : b.get(p, j));
      }
      return sum;
    });
  }
  return withScratch(m * k + k * n + m * n, (arena) => {
    const left = arena.copyOf(a);
    const right = arena.copyOf(b);
    const c = arena.matrix(m, n);
    if (transposeA) arena.transposedMultiply(c, left, right);
    else if (transposeB) arena.multiplyTransposed(c, left, right);
    else arena.multiply(c, left, right);
    return c.clone();
  });
}

/** a b */
export function multiply(a: Matrix, b: Matrix): Matrix {
  return product(a, false, b, false);
}

/** a b' */
export function multiplyTransposed(a: Matrix, b: Matrix): Matrix {
  return product(a, false, b, true);
}

/** a' b */
export function transposedMultiply(a: Matrix, b: Matrix): Matrix {
  return product(a, true, b, false);
}

/** a s a' for a symmetric s: the covariance of a x when x has covariance s. Exactly symmetric. */
export function congruence(a: Matrix, s: Matrix): Matrix {
  return symmetrize(multiplyTransposed(multiply(a, s), a));
}

/** a x, into `result` if given, which must not be `x`. */
export function multiplyVector(
  a: Matrix,
  x: ArrayLike<number>,
  result: Float64Array = new Float64Array(a.rows),
): Float64Array {
  const { rows, cols, data } = a;
  if (x.length !== cols) throw new RangeError(`cannot multiply ${rows}×${cols} by a vector of ${x.length}`);
  result.fill(0);
  for (let j = 0, at = 0; j < cols; j++) {
    const factor = x[j];
    for (let i = 0; i < rows; i++) result[i] += data[at++] * factor;
  }
  return result;
}

/** a' x, into `result` if given, which must not be `x`. */
export function transposedMultiplyVector(
  a: Matrix,
  x: ArrayLike<number>,
  result: Float64Array = new Float64Array(a.cols),
): Float64Array {
  const { rows, cols, data } = a;
  if (x.length !== rows) throw new RangeError(`cannot multiply ${cols}×${rows} by a vector of ${x.length}`);
  for (let j = 0, at = 0; j < cols; j++) {
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += data[at++] * x[i];
    result[j] = sum;
  }
  return result;
}

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** a + factor b */
export function add(a: Matrix, b: Matrix, factor = 1): Matrix {
  if (a.rows !== b.rows || a.cols !== b.cols) {
    throw new RangeError(`cannot add ${a.rows}×${a.cols} and ${b.rows}×${b.cols}`);
  }
  const result = new Matrix(a.rows, a.cols);
  for (let i = 0; i < a.data.length; i++) result.data[i] = a.data[i] + factor * b.data[i];
  return result;
}

export function subtract(a: Matrix, b: Matrix): Matrix {
  return add(a, b, -1);
}

export function scale(a: Matrix, factor: number): Matrix {
  const result = new Matrix(a.rows, a.cols);
  for (let i = 0; i < a.data.length; i++) result.data[i] = factor * a.data[i];
  return result;
}

/** Entry by entry. */
export function absolute({ rows, cols, data }: Matrix): Matrix {
  return new Matrix(rows, cols, data.map(Math.abs));
}

/** (a + a') / 2 */
export function symmetrize(a: Matrix): Matrix {
  const result = a.clone();
  const { rows: n, data } = result;
  for (let j = 1; j < n; j++) {
    for (let i = 0; i < j; i++) data[i + j * n] = data[j + i * n] = (data[i + j * n] + data[j + i * n]) / 2;
  }
  return result;
}

export function kronecker(a: Matrix, b: Matrix): Matrix {
  const result = new Matrix(a.rows * b.rows, a.cols * b.cols);
  for (let j = 0, at = 0; j < a.cols; j++) {
    for (let l = 0; l < b.cols; l++) {
      for (let i = 0; i < a.rows; i++) {
        const factor = a.get(i, j);
        for (let k = 0; k < b.rows; k++) result.data[at++] = factor * b.get(k, l);
      }
    }
  }
  return result;
}

export function trace(a: Matrix): number {
  return a.diagonal().reduce((sum, entry) => sum + entry, 0);
}

/** The largest entry in absolute value; NaN if any entry is. */
export function maxAbs({ data }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < data.length; i++) largest = Math.max(largest, Math.abs(data[i]));
  return largest;
}

/** The largest column sum. */
export function norm1({ rows, cols, data }: Matrix): number {
  let largest = 0;
  for (let j = 0, at = 0; j < cols; j++) {
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += Math.abs(data[at++]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** The largest row sum. */
export function normInfinity(a: Matrix): number {
  return norm1(a.transpose());
}

export function normFrobenius(a: Matrix): number {
  const { length } = a.data;
  return withScratch(length, (arena) => arena.kernels.euclideanNorm(length, address(arena.copyOf(a))));
}
