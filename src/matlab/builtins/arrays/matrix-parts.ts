/** Diagonals, triangles, and matrices with a pattern. */
import { InputError } from '../../../diagnostics/errors.js';
import { assignArray } from '../../arrays/assignment.js';
import { finish } from '../../arrays/classes.js';
import { concatenate } from '../../arrays/concatenate.js';
import { gather, withDims } from '../../arrays/indexing.js';
import { sequence } from '../../arrays/subscripts.js';
import { describe, dimsOf, numel, toNumber, toTensor, toVector, zeros } from '../../convert.js';
import { arithmetic } from '../../operators/elementwise.js';
import { conjugate } from '../../operators/operators.js';
import { makeRange } from '../../operators/range.js';
import type { Tensor, Value } from '../../values.js';
import { MANY, toCount, type Signatures } from '../signature.js';

function matrixOf(value: Value): Tensor {
  if (dimsOf(value).length > 2) throw new InputError(`a matrix is needed, not ${describe(value)}`);
  return toTensor(value, 'the matrix');
}

function diagonalNumber(value: Value | undefined): number {
  const k = value === undefined ? 0 : toNumber(value, 'the number of the diagonal');
  if (!Number.isInteger(k)) throw new InputError(`the number of the diagonal must be whole, not ${k}`);
  return k;
}

/** The matrix whose element (i, j) is the one of `source` at `pick(i, j)`, or zero where that is negative. */
function pattern(source: Tensor, rows: number, cols: number, pick: (i: number, j: number) => number): Value {
  const result = zeros([rows, cols], source.cls);
  if (source.im) result.im = new Float64Array(result.re.length);
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      const from = pick(i, j);
      if (from < 0) continue;
      result.re[i + j * rows] = source.re[from];
      if (source.im) result.im![i + j * rows] = source.im[from];
    }
  }
  return finish(result);
}

function diag([value, which]: Value[]): Value {
  const A = matrixOf(value);
  const k = diagonalNumber(which);
  const [rows, cols] = A.dims;
  if (rows === 1 || cols === 1 || (rows === 0 && cols === 0)) {
    const n = A.re.length + Math.abs(k);
    return pattern(A, n, n, (i, j) => (j - i === k ? Math.min(i, j) : -1));
  }
  const [top, left] = [Math.max(-k, 0), Math.max(k, 0)];
  const length = Math.max(0, Math.min(rows - top, cols - left));
  return gather(
    A,
    sequence(length).map((d) => top + d + (left + d) * rows),
    [length, 1],
  );
}

function triangle([value, which]: Value[], side: 1 | -1): Value {
  const A = matrixOf(value);
  const k = diagonalNumber(which);
  const [rows, cols] = A.dims;
  return pattern(A, rows, cols, (i, j) => (side * (j - i - k) >= 0 ? i + j * rows : -1));
}

/** (A ⊗ B)(k + i p, l + j q) = A(i, j) B(k, l), for B of size p×q: a product with implicit expansion in four dimensions. */
function kron(left: Value, right: Value): Value {
  const [A, B] = [matrixOf(left), matrixOf(right)];
  const spread = toTensor(withDims(A, [1, A.dims[0], 1, A.dims[1]]));
  const tiled = toTensor(withDims(B, [B.dims[0], 1, B.dims[1], 1]));
  return withDims(arithmetic('*', spread, tiled), [A.dims[0] * B.dims[0], A.dims[1] * B.dims[1]]);
}

function blkdiag(args: Value[]): Value {
  const blocks = args.map(matrixOf);
  const holder = {};
  let result: Value = zeros([0, 1].map((d) => blocks.reduce((sum, block) => sum + block.dims[d], 0)));
  const corner = [0, 0];
  for (const block of blocks) {
    result = assignArray(
      result,
      corner.map((start, d) => makeRange(start + 1, 1, start + block.dims[d])),
      block,
      holder,
    );
    block.dims.forEach((size, d) => (corner[d] += size));
  }
  return result;
}

function stacked(a: Value, b: Value): Tensor {
  return toTensor(
    concatenate(
      [a, b].map((value) => withDims(value, [numel(value), 1])),
      0,
    ),
  );
}

/** From one vector: the Hermitian matrix with that first row. */
function toeplitz([first, second]: Value[]): Value {
  const [column, row] = second === undefined ? [conjugate(first), first] : [first, second];
  const m = numel(column);
  return pattern(stacked(column, row), m, numel(row), (i, j) =>
    i > j || (i === j && second !== undefined) ? i - j : m + j - i,
  );
}

function hankel([column, row]: Value[]): Value {
  const m = numel(column);
  const last = row ?? zeros([m, 1]);
  return pattern(stacked(column, last), m, numel(last), (i, j) => (i + j < m ? i + j : i + j + 1));
}

function tabulate(n: number, f: (i: number, j: number) => number): Value {
  const result = zeros([n, n]);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) result.re[i + j * n] = f(i, j);
  return finish(result);
}

/** The classical constructions, for odd, doubly even and singly even orders. */
function magicElement(n: number, i: number, j: number): number {
  if (n % 2 === 1) return n * ((i + j + (n + 1) / 2) % n) + ((i + 2 * j + 1) % n) + 1;
  if (n % 4 === 0) return (i + 1) % 4 < 2 === (j + 1) % 4 < 2 ? n * n - (i * n + j) : i * n + j + 1;
  const [p, k] = [n / 2, (n - 2) / 4];
  const exchanged = (i % p === k ? j >= 1 && j <= k : j < k) || j > n - k;
  const quadrant = [
    [0, 2],
    [3, 1],
  ][+(i >= p !== exchanged)][+(j >= p)];
  return magicElement(p, i % p, j % p) + quadrant * p * p;
}

export const MATRIX_PARTS: Signatures = {
  diag: [1, 2, diag],
  triu: [1, 2, (args) => triangle(args, 1)],
  tril: [1, 2, (args) => triangle(args, -1)],
  kron: [2, MANY, (args) => args.reduce(kron)],
  blkdiag: [0, MANY, blkdiag],
  toeplitz: [1, 2, toeplitz],
  hankel: [1, 2, hankel],
  vech: [
    1,
    1,
    ([value]) => {
      const [n] = matrixOf(value).dims;
      const lower = sequence(numel(value)).filter((at) => at % n >= Math.floor(at / n));
      return gather(value, lower, [lower.length, 1]);
    },
  ],
  vander: [
    1,
    1,
    ([value]) => {
      const x = toVector(value);
      return tabulate(x.length, (i, j) => x[i] ** (x.length - 1 - j));
    },
  ],
  hilb: [1, 1, ([n]) => tabulate(toCount(n, 'the order'), (i, j) => 1 / (i + j + 1))],
  magic: [
    1,
    1,
    ([order]) => {
      const n = toCount(order, 'the order');
      return tabulate(n, (i, j) =>
        n === 2
          ? [
              [4, 3],
              [1, 2],
            ][i][j]
          : magicElement(n, i, j),
      );
    },
  ],
};
