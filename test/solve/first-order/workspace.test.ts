import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveFirstOrder } from '../../../src/solve/first-order/solve.js';
import { FirstOrderWorkspace } from '../../../src/solve/first-order/workspace.js';
import { expectClose, uniformStream } from '../../linalg/helpers.js';
import {
  type LinearEquation,
  type LinearModel,
  OPTIONS,
  linearModel,
  newKeynesian,
  randomModel,
  richModel,
} from './linear-models.js';

function workspaceFor({ timing, jacobian }: LinearModel, options = OPTIONS): FirstOrderWorkspace {
  return new FirstOrderWorkspace(timing, jacobian, options);
}

/** Returns the verdict that both gave. */
function expectSameAsQz(workspace: FirstOrderWorkspace, { timing, jacobian }: LinearModel, options = OPTIONS): string {
  const { failure, rule } = solveFirstOrder(timing, jacobian, options);
  expect(workspace.solve(jacobian.values)).toBe(failure);
  if (rule) expectClose(workspace.ghx, rule.ghx, 1e-8);
  if (rule) expectClose(workspace.ghu, rule.ghu, 1e-8);
  return failure ?? 'determinate';
}

describe('the workspace for estimation', () => {
  const rich = (seed: number, response: number, persistence: number) =>
    linearModel(richModel(uniformStream(seed), response, persistence));

  it('agrees with QZ on ordinary draws, and solves the determinate ones without it', () => {
    const workspace = workspaceFor(rich(0, 1.5, 0.9));
    const uniform = uniformStream(1);
    const verdicts = Array.from({ length: 200 }, (_, seed) => {
      const before = workspace.fallbackCount;
      const verdict = expectSameAsQz(workspace, rich(seed, 0.5 + 2 * uniform(), uniform()));
      if (verdict === 'determinate') expect(workspace.fallbackCount).toBe(before);
      return verdict;
    });
    expect(new Set(verdicts)).toEqual(new Set(['determinate', 'indeterminate']));
  });

  it('is not misled by a double unit root', () => {
    for (let seed = 0; seed < 20; seed++) {
      const weight = uniformStream(seed)();
      const model = linearModel([
        { a: -1, 'a-': 1 + weight, 'b-': -weight, '!e': 1 },
        { b: -1, 'a-': weight, 'b-': 1 - weight },
        { p: -1, 'p+': 0.5, a: 1 },
      ]);
      expect(expectSameAsQz(workspaceFor(model), model)).toBe('determinate');
    }
  });

  it.each([1 + 1e-6, 1 - 1e-6])('agrees with QZ near the boundary and near unit roots, for the bound %f', (bound) => {
    const options = { ...OPTIONS, stabilityBound: bound };
    const build = (seed: number, response: number, persistence: number) =>
      linearModel(richModel(uniformStream(seed), response, persistence).slice(0, bound > 1 ? undefined : -1));
    const workspace = workspaceFor(build(0, 1.5, 0.9), options);
    const nearOne = fc
      .tuple(fc.constantFrom(-1, 1), fc.integer({ min: 1, max: 90 }))
      .map(([sign, tenths]) => 1 + sign * 0.97 * 10 ** (-tenths / 10));
    const property = fc.property(fc.nat(1e6), nearOne, nearOne, (seed, response, persistence) => {
      expectSameAsQz(workspace, build(seed, response, 0.9), options);
      expectSameAsQz(workspace, build(seed, 1.5, persistence), options);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('agrees with QZ on models of random structure', () => {
    const verdicts = new Set<string>();
    for (let seed = 0; seed < 250; seed++) {
      const model = randomModel(seed);
      verdicts.add(expectSameAsQz(workspaceFor(model), model));
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(['determinate', 'indeterminate', 'explosive']));
  });

  it.each<[string, LinearEquation[]]>([
    [
      'passive money and explosive debt',
      [
        { 'pi+': 1, pi: -0.5 },
        { b: -1, 'b-': 1.05, pi: -1, '!e': 1 },
      ],
    ],
    [
      'a singular A₀',
      [
        { 'rk+': 1, 'a-': -0.2 },
        { rk: 1, 'k-': 0.7, a: -1 },
        { a: -1, 'a-': 0.9, '!e': 1 },
        { i: 1, k: -1 },
      ],
    ],
    ['no dynamics', [{ y: 2, '!e': -1 }]],
  ])('needs no QZ for a model with %s', (_, equations) => {
    const model = linearModel(equations);
    const workspace = workspaceFor(model);
    expect(expectSameAsQz(workspace, model)).toBe('determinate');
    expect(workspace.fallbackCount).toBe(0);
  });

  it('gives the same bits whatever it solved before', () => {
    const model = linearModel(newKeynesian(1.5, 0.5));
    const [fresh, used] = [workspaceFor(model), workspaceFor(model)];
    for (const response of [3, NaN, 0.5, 1, 1e300])
      used.solve(linearModel(newKeynesian(response, 0.9)).jacobian.values);
    fresh.solve(model.jacobian.values);
    used.solve(model.jacobian.values);
    expect([used.ghx.toRows(), used.ghu.toRows()]).toEqual([fresh.ghx.toRows(), fresh.ghu.toRows()]);
  });
});
