import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../src/linalg/lu.js';
import { Matrix } from '../../../src/linalg/matrix.js';
import { ModelPoint } from '../../../src/model/point.js';
import { Random } from '../../../src/numeric/random.js';
import { BlockSweep } from '../../../src/solve/perfect-foresight/block-sweep.js';
import { withComplementarity } from '../../../src/solve/perfect-foresight/complementarity.js';
import type { PeriodEquations } from '../../../src/solve/perfect-foresight/equations.js';
import { constantPaths } from '../../../src/solve/perfect-foresight/paths.js';
import { StackedSystem } from '../../../src/solve/perfect-foresight/stacked-system.js';

/** Linear equations with the given [row, column, slope] entries. */
function linear(size: number, entries: number[][]): PeriodEquations {
  const point = new ModelPoint({ variableCount: size, shockCount: 0, parameterCount: 0 });
  return {
    size,
    point,
    rows: Int32Array.from(entries, ([row]) => row),
    columns: Int32Array.from(entries, ([, column]) => column),
    residuals(out) {
      out.fill(0);
      for (const [row, column, slope] of entries) out[row] += slope * point.values[column];
    },
    sizes: (out) => out.fill(1),
    jacobian: (out) => out.set(entries.map(([, , slope]) => slope)),
  };
}

function denseStep({ size, rows, columns }: PeriodEquations, jacobians: Float64Array, right: Float64Array) {
  const stack = new Matrix(right.length, right.length);
  jacobians.forEach((value, at) => {
    const t = Math.floor(at / rows.length);
    const [i, j] = [t * size + rows[at % rows.length], (t - 1) * size + columns[at % rows.length]];
    if (j >= 0 && j < right.length) stack.set(i, j, stack.get(i, j) + value);
  });
  return solve(stack, new Matrix(right.length, 1, right)).data;
}

test('a sweep in either direction equals the dense solution of a system that changes over time', () => {
  const count = fc.integer({ min: 1, max: 7 });
  const property = fc.property(count, count, fc.nat(), (size, periods, seed) => {
    const random = new Random(seed);
    const diagonal = Array.from({ length: size }, (_, i) => [i, size + i, 0]);
    const others = Array.from({ length: 3 * size * size }, (_, k) => [k % size, Math.floor(k / size), 0]);
    const equations = linear(size, [...diagonal, ...others.filter(() => random.normal() > 0.5)]);
    const entries = equations.rows.length;
    const jacobians = Float64Array.from(
      { length: periods * entries },
      (_, k) => random.normal() + (k % entries < size ? 9 : 0),
    );
    const right = Float64Array.from({ length: periods * size }, () => random.normal());
    const expected = denseStep(equations, jacobians, right);
    for (const direction of [1, -1] as const) {
      const step = new Float64Array(right.length);
      expect(
        new BlockSweep(equations, direction).solve(jacobians, [right.toReversed(), right], [step.slice(), step]),
      ).toBe(true);
      step.forEach((value, i) => expect(value).toBeCloseTo(expected[i], 11));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('takes its pivots from other periods where no period has any', () => {
  // d(t-1) + d(t+1) = r(t) is regular for an even number of periods only.
  const system = new StackedSystem(
    linear(1, [
      [0, 0, 1],
      [0, 2, 1],
    ]),
  );
  const paths = (periods: number) => constantPaths(new Float64Array(1), new Float64Array(0), periods);
  const step = new Float64Array(4);
  expect(system.findStep(paths(4), Float64Array.of(1, 2, 3, 4), step)).toBe('exact');
  expect([...step]).toEqual([-2, 1, 4, 2]);
  expect(system.findStep(paths(3), Float64Array.of(1, 2, 1), new Float64Array(3))).toBe('damped');
});

test.each([
  [0, Infinity],
  [-Infinity, 0.5],
  [-0.3, 0.5],
])('the Jacobian of a condition between %d and %d equals finite differences', (lower, upper) => {
  const plain = linear(2, [
    [0, 2, 0.7],
    [0, 3, -1.3],
    [1, 3, 1],
  ]);
  const equations = withComplementarity(plain, [{ equation: 0, variable: 0, lower, upper }], {
    weights: Float64Array.of(4, 1),
    units: Float64Array.of(0.5, 1),
  });
  const residualAt = (y: number[]) => {
    const out = new Float64Array(2);
    equations.point.current.set(y);
    equations.residuals(out);
    return out[0];
  };
  for (const [a, b] of [
    [0.2, 0.4],
    [-1, 0.3],
    [2, -1],
  ]) {
    const values = new Float64Array(equations.rows.length);
    equations.point.current.set([a, b]);
    equations.jacobian(values);
    expect(values[0] + values[3]).toBeCloseTo((residualAt([a + 1e-6, b]) - residualAt([a - 1e-6, b])) / 2e-6, 8);
    expect(values[1]).toBeCloseTo((residualAt([a, b + 1e-6]) - residualAt([a, b - 1e-6])) / 2e-6, 8);
  }
});
