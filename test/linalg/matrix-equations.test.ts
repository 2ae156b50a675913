import { describe, expect, it } from 'vitest';
import { Arena } from '../../src/linalg/arena.js';
import { multiplyComplex, solveComplex } from '../../src/linalg/complex.js';
import { spectralRadius } from '../../src/linalg/eigen.js';
import { expm } from '../../src/linalg/expm.js';
import { LyapunovDoubling } from '../../src/linalg/lyapunov-doubling.js';
import { solveLyapunov } from '../../src/linalg/lyapunov.js';
import { Matrix } from '../../src/linalg/matrix.js';
import { add, congruence, multiply, scale } from '../../src/linalg/products.js';
import { solveSylvester } from '../../src/linalg/sylvester.js';
import { expectClose, randomMatrix } from './helpers.js';

describe('the Lyapunov equation', () => {
  it.each([1, 2, 5, 21, 50])('of order %i is solved alike by Schur and by doubling', (n) => {
    const raw = randomMatrix(n, n, n);
    const a = scale(raw, 0.995 / spectralRadius(raw));
    const q = congruence(randomMatrix(n, 3, 1), Matrix.identity(3));
    const { x, unitRootVectors } = solveLyapunov(a, q);
    expect(unitRootVectors.cols).toBe(0);
    expectClose(add(congruence(a, x), q), x);
    const arena = new Arena(3 * n * n + LyapunovDoubling.capacity(n));
    const doubled = arena.matrix(n, n);
    expect(new LyapunovDoubling(arena, n).solve(arena.copyOf(a), arena.copyOf(q), doubled)).toBe(true);
    expectClose(doubled, x, 1e-11);
  });

  it.each([
    [0, 3],
    [1, 1],
    [5, 9],
    [15, 8],
  ])('is solved by doubling for %i coupled states and %i autoregressions', (coupled, autoregressions) => {
    const n = coupled + autoregressions;
    const raw = randomMatrix(n, n, n);
    const factor = coupled > 0 ? 0.9 / spectralRadius(raw.block(0, 0, coupled, coupled)) : 0;
    const roots = [0.9999, -0.5, 0];
    const a = Matrix.tabulate(n, n, (i, j) => (i < coupled ? factor * raw.get(i, j) : i === j ? roots[i % 3] : 0));
    const q = congruence(randomMatrix(n, 3, 1), Matrix.identity(3));
    const arena = new Arena(9 * n * n + LyapunovDoubling.capacity(n));
    const [doubling, x] = [new LyapunovDoubling(arena, n), arena.copyOf(q)];
    expect(doubling.solve(arena.copyOf(a), x, x)).toBe(true);
    expectClose(x, solveLyapunov(a, q).x, 1e-10);
    // With room for only two powers, as in a very large model.
    const frugal = arena.copyOf(q);
    expect(new LyapunovDoubling(arena, n, 2).solve(arena.copyOf(a), frugal, frugal)).toBe(true);
    expect(frugal.data).toEqual(x.data);
    a.set(n - 1, n - 1, 1);
    expect(doubling.solve(arena.copyOf(a), arena.copyOf(q), x)).toBe(false);
  });

  it('needs three matrices of work space in a very large model', () => {
    expect(LyapunovDoubling.capacity(2000)).toBe(3 * 2000 ** 2);
  });

  it('gives the variance of a cointegrating combination', () => {
    // x is a random walk and y - x an AR(1) with coefficient 0.5 and innovation variance 2.
    const a = Matrix.fromRows([
      [1, 0],
      [0.5, 0.5],
    ]);
    const { x, unitRootVectors } = solveLyapunov(a, Matrix.identity(2));
    const spread = Matrix.fromRows([[-1, 1]]);
    expectClose(multiply(spread, unitRootVectors), new Matrix(1, 1));
    expect(congruence(spread, x).get(0, 0)).toBeCloseTo(2 / 0.75, 13);
    const arena = new Arena(100);
    expect(new LyapunovDoubling(arena, 2).solve(arena.copyOf(a), arena.identity(2), arena.matrix(2, 2))).toBe(false);
  });
});

describe('the Sylvester equation', () => {
  it.each([
    [1, 1],
    [2, 7],
    [20, 3],
    [17, 24],
  ])('is solved for %i×%i unknowns', (m, n) => {
    const [a, b, c, d] = [
      randomMatrix(m, m, 1),
      randomMatrix(m, m, 2, 0.2),
      randomMatrix(n, n, 3),
      randomMatrix(m, n, 4),
    ];
    const x = solveSylvester(a, b, c, d)!;
    expectClose(add(multiply(a, x), multiply(multiply(b, x), c)), d, 1e-11);
  });

  it('has no solution when it is singular', () => {
    const one = Matrix.identity(2);
    expect(solveSylvester(one, one, scale(one, -1), one)).toBeUndefined();
  });
});

it('exponentiates a generator of rotations', () => {
  const generator = Matrix.tabulate(2, 2, (i, j) => 40 * (i - j));
  const rotation = Matrix.tabulate(2, 2, (i, j) => (i === j ? Math.cos(40) : (i - j) * Math.sin(40)));
  expectClose(expm(generator), rotation, 1e-13);
});

it('solves a complex system', () => {
  const a = { re: randomMatrix(5, 5, 1), im: randomMatrix(5, 5, 2) };
  const b = { re: randomMatrix(5, 2, 3), im: randomMatrix(5, 2, 4) };
  const product = multiplyComplex(a, solveComplex(a, b));
  expectClose(product.re, b.re);
  expectClose(product.im, b.im);
});
