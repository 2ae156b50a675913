import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../src/linalg/matrix.js';
import { maxAbs } from '../../src/linalg/products.js';
import { blockSolver, scaledBy, unitFree } from '../../src/linalg/scaling.js';
import { uniformStream } from './helpers.js';

function sparse(seed: number, n: number): Matrix {
  const uniform = uniformStream(seed);
  return Matrix.tabulate(n, n, (i, j) => (i === (j + 2) % n || uniform() < 0.3 ? 10 ** (8 * uniform() - 4) : 0));
}

function largestTransversal(a: Matrix, row = 0, free = [...Array(a.cols).keys()]): number {
  const without = (j: number) => free.filter((other) => other !== j);
  return row === a.rows ? 1 : Math.max(...free.map((j) => a.get(row, j) * largestTransversal(a, row + 1, without(j))));
}

test('the scaled matrix does not depend on the units, and has a transversal of ones that nothing exceeds', () => {
  const units = fc.array(
    fc.integer({ min: -15, max: 15 }).map((k) => 10 ** k),
    { minLength: 6, maxLength: 6 },
  );
  const property = fc.property(fc.nat(1e6), units, units, (seed, rows, columns) => {
    const plain = unitFree(sparse(seed, 6));
    const other = unitFree(scaledBy(sparse(seed, 6), rows, columns));
    plain.data.forEach((entry, at) => entry && expect(Math.abs(Math.log2(other.data[at] / entry))).toBeLessThan(2.01));
    expect(maxAbs(other)).toBeLessThanOrEqual(2);
    expect(largestTransversal(other)).toBeGreaterThanOrEqual(2 ** -6);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('an unknown takes no rounding error from those that it does not depend on', () => {
  const a = Matrix.fromRows([
    [0.1, 0, 0],
    [7, 0.3, 0.7],
    [3, 0.9, 0.1],
  ]);
  const x = blockSolver(a)!(Matrix.fromRows([[0], [1e20], [1e20]]));
  expect(x.get(0, 0)).toBe(0);
  expect(x.get(1, 0) / 1e20).toBeCloseTo(1, 14);
  expect(
    blockSolver(
      Matrix.fromRows([
        [1, 2],
        [2, 4],
      ]),
    ),
  ).toBeUndefined();
});
