// X + K X (C ⊗ … ⊗ C) = D, with p factors (Kamenik 2005).
//
// Schur forms K = U S U⁻¹ and C = V F V⁻¹ turn it into Y + S Y (F ⊗ … ⊗ F) = U⁻¹ D (V ⊗ … ⊗ V). As F is triangular, the
// l-th block of columns of Y + r S Y F^⊗p = E solves the same equation with one factor less:
//
//     Y(l) + r F(l,l) S Y(l) F^⊗(p-1) = E(l) - r Σ F(j,l) S Y(j) F^⊗(p-1),  over j < l.
//
// The forms here are complex, which spares Kamenik's quadratic equations for 2 × 2 blocks.
import { type Arena, address, withScratch } from '../../linalg/arena.js';
import { complexOf, splitBlocks } from '../../linalg/complex-schur.js';
import { type ComplexMatrix, multiplyComplex } from '../../linalg/complex.js';
import { balance } from '../../linalg/eigen.js';
import { Matrix } from '../../linalg/matrix.js';
import { maxAbs, multiply, subtract } from '../../linalg/products.js';
import { schur } from '../../linalg/schur.js';
import { type Factor, accumulate, timesKronecker, timesPower } from './kronecker.js';

const MOST_REFINEMENTS = 2;
/** Of each row of the residual, relative to that row of X and D. */
const RESIDUAL_TOLERANCE = 1e-11;

/** A = basis · triangle · inverse */
interface TriangularForm {
  readonly triangle: ComplexMatrix;
  readonly basis: ComplexMatrix;
  readonly inverse: ComplexMatrix;
}

/** The equation for one K and C, and any D and number of factors. A singular one gives Inf or NaN. */
export class KroneckerSylvester {
  private readonly left: TriangularForm;
  private readonly right: TriangularForm;

  constructor(
    private readonly k: Matrix,
    private readonly c: Matrix,
  ) {
    this.left = triangularForm(k);
    this.right = triangularForm(c);
  }

  solve(d: Matrix, power: number): Matrix {
    if (d.data.length === 0) return d.clone();
    const x = this.solveOnce(d, power);
    // Schur vectors spread the rounding error of large rows over small ones. Refinement takes it out again.
    for (let step = 0; step < MOST_REFINEMENTS; step++) {
      const residual = subtract(subtract(d, x), multiply(this.k, timesPower(x, this.c, power)));
      if (isNegligible(residual, x, d)) break;
      accumulate(x, this.solveOnce(residual, power));
    }
    return x;
  }

  private solveOnce(d: Matrix, power: number): Matrix {
    const { left, right } = this;
    const y = timesComplexPower(multiplyComplex(left.inverse, complexOf(d)), right.basis, power);
    const [n, size] = [d.rows, right.triangle.re.rows];
    withScratch(2 * (4 + power) * d.data.length + 4 * n * n + 2 * size * size, (arena) =>
      new KroneckerSubstitution(arena, left.triangle, right.triangle, power).overwrite(y),
    );
    return multiplyComplex(left.basis, timesComplexPower(y, right.inverse, power)).re;
  }
}

function isNegligible(residual: Matrix, x: Matrix, d: Matrix): boolean {
  const [errors, solved, given] = [residual, x, d].map(rowMaxima);
  // A row that should be zero is all rounding error, and no step changes that.
  const noise = Number.EPSILON * maxAbs(x);
  return errors.every((error, i) => error <= RESIDUAL_TOLERANCE * (solved[i] + given[i]) + noise);
}

function rowMaxima({ rows, data }: Matrix): Float64Array {
  const maxima = new Float64Array(rows);
  for (let start = 0; start < data.length; start += rows) {
    for (let i = 0; i < rows; i++) maxima[i] = Math.max(maxima[i], Math.abs(data[start + i]));
  }
  return maxima;
}

/**
 * Balanced first, because the variables of a model may differ in size by many orders of magnitude. A diagonal of ones
 * keeps the rounding errors in a lag chain's empty rows from being scaled up.
 */
function triangularForm(a: Matrix): TriangularForm {
  const n = a.rows;
  if (n === 0) return { triangle: complexOf(a), basis: complexOf(a), inverse: complexOf(a) };
  const { scales } = balance(Matrix.tabulate(n, n, (i, j) => (i === j ? 1 : a.get(i, j))));
  const { u, t } = schur(Matrix.tabulate(n, n, (i, j) => (a.get(i, j) * scales[j]) / scales[i]));
  const [triangle, z] = [complexOf(t), complexOf(u)];
  splitBlocks({ s: triangle, z });
  const scaled = (part: Matrix): Matrix => Matrix.tabulate(n, n, (i, j) => scales[i] * part.get(i, j));
  const inverted = (part: Matrix, sign: number): Matrix =>
    Matrix.tabulate(n, n, (i, j) => (sign * part.get(j, i)) / scales[j]);
  return {
    triangle,
    basis: { re: scaled(z.re), im: scaled(z.im) },
    inverse: { re: inverted(z.re, 1), im: inverted(z.im, -1) },
  };
}

function timesComplexPower(x: ComplexMatrix, c: ComplexMatrix, power: number): ComplexMatrix {
  let { re, im } = x;
  const isReal = maxAbs(c.im) === 0;
  for (let index = 0; index < power; index++) {
    const times = (tensor: Matrix, factor: Matrix): Matrix =>
      timesKronecker(
        tensor,
        Array.from({ length: power }, (_, k): Factor => (k === index ? factor : factor.rows)),
      );
    const next = { re: times(re, c.re), im: times(im, c.re) };
    if (!isReal) {
      accumulate(next.re, times(im, c.im), -1);
      accumulate(next.im, times(re, c.im));
    }
    ({ re, im } = next);
  }
  return { re, im };
}

/** In the arena, the real and imaginary part of each entry are neighbours. */
class KroneckerSubstitution {
  /** E, overwritten by Y. */
  private readonly y: Float64Array;
  /** For each number of factors q, the blocks S Y(j) F^⊗q that one step with q + 1 factors has found so far. */
  private readonly products: Float64Array[];
  /** A sum over those blocks, by the real parts of F and by the imaginary ones. */
  private readonly sums: Float64Array;
  /** S and i S */
  private readonly s: Matrix;
  private readonly turned: Matrix;
  /** Column 2l is the real part of column l of F, and the next its imaginary part. */
  private readonly f: Matrix;

  constructor(
    private readonly arena: Arena,
    s: ComplexMatrix,
    f: ComplexMatrix,
    private readonly power: number,
  ) {
    const [n, size] = [s.re.rows, f.re.rows];
    const length = (factors: number): number => 2 * n * size ** Math.min(factors, power);
    this.y = arena.vector(length(power));
    this.products = Array.from({ length: power + 1 }, (_, q) => arena.vector(length(q + 1)));
    this.sums = arena.vector(2 * length(Math.max(power - 1, 0)));
    this.s = arena.copyOf(Matrix.tabulate(2 * n, n, (i, j) => (i % 2 ? s.im : s.re).get(i >> 1, j)));
    this.turned = arena.copyOf(
      Matrix.tabulate(2 * n, n, (i, j) => (i % 2 ? s.re.get(i >> 1, j) : -s.im.get(i >> 1, j))),
    );
    this.f = arena.copyOf(Matrix.tabulate(size, 2 * size, (i, j) => (j % 2 ? f.im : f.re).get(i, j >> 1)));
  }

  overwrite({ re, im }: ComplexMatrix): void {
    const { y } = this;
    for (let at = 0; at < re.data.length; at++) {
      y[2 * at] = re.data[at];
      y[2 * at + 1] = im.data[at];
    }
    this.solve(this.power, 0, 0, 1, 0);
    for (let at = 0; at < re.data.length; at++) {
      re.data[at] = y[2 * at];
      im.data[at] = y[2 * at + 1];
    }
  }

  /** Solves Y + r S Y F^⊗factors = E in `y` from `start` on, and puts S Y F^⊗factors into `products` from `slot` on. */
  private solve(factors: number, start: number, slot: number, rRe: number, rIm: number): void {
    if (factors === 0) return this.solveColumn(start, slot, rRe, rIm);
    const { y, f, sums } = this;
    const { gemm } = this.arena.kernels;
    const own = this.products[factors];
    const inner = this.products[factors - 1];
    const length = this.s.rows * f.rows ** (factors - 1);
    for (let l = 0; l < f.rows; l++) {
      const block = l * length;
      if (l === 0) sums.fill(0, 0, 2 * length);
      else
        gemm(0, 0, length, 2, l, 1, inner.byteOffset, length, address(f, 0, 2 * l), f.rows, 0, sums.byteOffset, length);
      for (let at = 0; at < length; at += 2) {
        const re = (own[slot + block + at] = sums[at] - sums[length + at + 1]);
        const im = (own[slot + block + at + 1] = sums[at + 1] + sums[length + at]);
        y[start + block + at] -= rRe * re - rIm * im;
        y[start + block + at + 1] -= rRe * im + rIm * re;
      }
      const fRe = f.get(l, 2 * l);
      const fIm = f.get(l, 2 * l + 1);
      this.solve(factors - 1, start + block, block, rRe * fRe - rIm * fIm, rRe * fIm + rIm * fRe);
      for (let at = block; at < block + length; at += 2) {
        own[slot + at] += fRe * inner[at] - fIm * inner[at + 1];
        own[slot + at + 1] += fRe * inner[at + 1] + fIm * inner[at];
      }
    }
  }

  /** y + r S y = e, by back-substitution, which builds up S y on the way. */
  private solveColumn(start: number, slot: number, rRe: number, rIm: number): void {
    const { y, s, turned } = this;
    const { axpy } = this.arena.kernels;
    const product = this.products[0];
    const target = (product.byteOffset + 8 * slot) | 0;
    product.fill(0, slot, slot + s.rows);
    for (let j = s.cols - 1; j >= 0; j--) {
      const at = 2 * j;
      const topRe = y[start + at] - rRe * product[slot + at] + rIm * product[slot + at + 1];
      const topIm = y[start + at + 1] - rRe * product[slot + at + 1] - rIm * product[slot + at];
      const pivotRe = 1 + rRe * s.get(at, j) - rIm * s.get(at + 1, j);
      const pivotIm = rRe * s.get(at + 1, j) + rIm * s.get(at, j);
      const size = pivotRe * pivotRe + pivotIm * pivotIm;
      const re = (y[start + at] = (topRe * pivotRe + topIm * pivotIm) / size);
      const im = (y[start + at + 1] = (topIm * pivotRe - topRe * pivotIm) / size);
      axpy(at + 2, re, address(s, 0, j), target);
      axpy(at + 2, im, address(turned, 0, j), target);
    }
  }
}
