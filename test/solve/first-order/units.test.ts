import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../../src/linalg/matrix.js';
import { solveFirstOrder } from '../../../src/solve/first-order/solve.js';
import { FirstOrderWorkspace } from '../../../src/solve/first-order/workspace.js';
import { expectClose, uniformStream } from '../../linalg/helpers.js';
import { type LinearModel, OPTIONS, linearModel, randomModel, richModel } from './linear-models.js';

/** Both solvers give the verdict and the rule of the plain model. Returns whether doubling sufficed. */
function expectUnitFree({ timing, jacobian }: LinearModel, seed: number): boolean {
  const { variableCount: n, order, states } = timing;
  const uniform = uniformStream(seed);
  const powers = (length: number) => Array.from({ length }, () => 10 ** Math.round(24 * uniform() - 12));
  const [weights, units, shocks] = [powers(n), powers(n), powers(timing.shockCount)];
  const values = jacobian.values.map((value, k) => {
    const column = jacobian.columns[k];
    return value * weights[jacobian.rows[k]] * (column < 3 * n ? units[column % n] : shocks[column - 3 * n]);
  });
  const plain = solveFirstOrder(timing, jacobian, OPTIONS);
  const rescaled = solveFirstOrder(timing, { ...jacobian, values }, OPTIONS);
  const workspace = new FirstOrderWorkspace(timing, jacobian, OPTIONS);
  expect([rescaled.failure, workspace.solve(values)]).toEqual([plain.failure, plain.failure]);
  const back = (g: Matrix, unit: (j: number) => number) =>
    Matrix.tabulate(n, g.cols, (i, j) => (g.get(i, j) * units[order[i]]) / unit(j));
  for (const { ghx, ghu } of plain.rule ? [rescaled.rule!, workspace] : []) {
    expectClose(
      back(ghx, (j) => units[states[j]]),
      plain.rule!.ghx,
      1e-8,
    );
    expectClose(
      back(ghu, (j) => shocks[j]),
      plain.rule!.ghu,
      1e-8,
    );
  }
  return workspace.fallbackCount === 0;
}

const numRuns = Number(process.env.SADDLEPATH_TRIALS ?? 100);

test('no units change the rule of a medium-sized model, and few cost it the fast method', () => {
  let fast = 0;
  const property = fc.property(fc.nat(1e6), (seed) => {
    fast += Number(expectUnitFree(linearModel(richModel(uniformStream(seed), 1.5, 0.9)), seed + 1));
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(fast).toBeGreaterThan(0.9 * numRuns);
});

test('no units change the verdict or the rule of a model of random structure', () => {
  const property = fc.property(fc.nat(1e6), (seed) => void expectUnitFree(randomModel(seed), seed + 1));
  fc.assert(property, { seed: 2, numRuns: 3 * numRuns });
});

test.each([1e-17, 1e-34, 1e-100])('a coefficient of %d is not magnified into the other responses', (tiny) => {
  const { timing, jacobian, names } = linearModel([
    { x: -1, 'x-': 0.5, 'x+': 0.3, '!e': 1 },
    { y: -1, 'y-': 0.4, 'y+': 0.5, x: tiny, 'x+': tiny, '!u': 1 },
  ]);
  const workspace = new FirstOrderWorkspace(timing, jacobian, OPTIONS);
  expect(workspace.solve(jacobian.values)).toBeUndefined();
  const [x, y] = ['x', 'y'].map((name) => timing.position[names.indexOf(name)]);
  for (const { ghx, ghu } of [solveFirstOrder(timing, jacobian, OPTIONS).rule!, workspace]) {
    expect(Math.abs(ghx.get(x, y)) + Math.abs(ghu.get(x, 1))).toBeLessThan(1e-14);
    expect(ghx.get(y, y)).toBeCloseTo(1 - Math.sqrt(0.2), 14);
  }
});

test('the digits left fall as two equations come to repeat one another', () => {
  const solve = (gap: number) => {
    const { timing, jacobian } = linearModel([
      { a: 0.3, b: 0.7, '!e': 1 },
      { a: 0.3, b: 0.7 + gap, '!u': 1 },
    ]);
    return solveFirstOrder(timing, jacobian, OPTIONS);
  };
  expect(solve(0.5).accuracy!.digits).toBeGreaterThan(14);
  expect(Math.abs(solve(1e-12).accuracy!.digits - 4)).toBeLessThan(1.5);
  expect(solve(2e-16).failure).toBe('singular');
});
