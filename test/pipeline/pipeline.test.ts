import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../src/linalg/matrix.js';
import { extendSolution } from '../../src/pipeline/higher-order.js';
import type { Pipeline } from '../../src/pipeline/pipeline.js';
import { pipelineOf } from '../support/compile-model.js';

/** Brock and Mirman (1972): k = αβ e^u k(-1)^α and c = (1 - αβ) e^u k(-1)^α, exactly. */
const GROWTH = `var k c r; varexo u; parameters alpha beta;
  model; c + k = exp(u)*k(-1)^alpha; 1/c = beta*r(+1)/c(+1); r = alpha*exp(u)*k(-1)^(alpha - 1); end;`;
const calibrations = fc.tuple(
  fc.double({ min: 0.2, max: 0.6, noNaN: true }),
  fc.double({ min: 0.8, max: 0.99, noNaN: true }),
);
const close = (values: ArrayLike<number>) => Array.from(values, (value) => expect.closeTo(value, 9));

function solved(pipeline: Pipeline, parameters: number[]) {
  expect(pipeline.findSteadyState(Float64Array.from(parameters))).toBeUndefined();
  const solution = pipeline.solution();
  if (solution.failure) throw new Error(solution.failure);
  return solution;
}

test.each([false, true])('both ways to solve give the closed form (loglinear: %s)', (loglinear) => {
  const pipeline = pipelineOf(GROWTH, [0.2, 0.4, 1], { loglinear });
  const property = fc.property(calibrations, ([alpha, beta]) => {
    const k = (alpha * beta) ** (1 / (1 - alpha));
    const c = k ** alpha - k;
    const [steadyState, onState, onShock] = loglinear
      ? [[k, c, 1 / beta].map(Math.log), [alpha, alpha, alpha - 1], [1, 1, 1]]
      : [
          [k, c, 1 / beta],
          [alpha, (alpha * c) / k, (alpha - 1) / (beta * k)],
          [k, c, 1 / beta],
        ];
    expect(pipeline.solve({ parameters: Float64Array.of(alpha, beta) })).toBeUndefined();
    const reused = { steadyState: pipeline.steadyState.slice(), space: pipeline.stateSpace() };
    for (const result of [reused, solved(pipeline, [alpha, beta])]) {
      expect([...result.steadyState]).toEqual(close(steadyState));
      expect([...result.space.c.data]).toEqual(close(onState));
      expect([...result.space.d.data]).toEqual(close(onShock));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a solution has its roots, and outlives the next calibration', () => {
  const pipeline = pipelineOf(GROWTH, [0.2, 0.4, 1]);
  const solution = solved(pipeline, [0.3, 0.9]);
  const kept = structuredClone(solution);
  pipeline.solve({ parameters: Float64Array.of(0.5, 0.95) });
  solved(pipeline, [0.4, 0.8]);
  expect(structuredClone(solution)).toEqual(kept);
  expect([...solution.roots.re.slice(0, 2)]).toEqual(close([0.3, 1 / (0.3 * 0.9)]));
});

test('the second order has the curvature of the closed form', () => {
  const pipeline = pipelineOf(GROWTH, [0.2, 0.4, 1]);
  const [alpha, beta] = [0.3, 0.9];
  const extended = extendSolution(pipeline.model, solved(pipeline, [alpha, beta]), 2, Matrix.identity(1));
  if (extended.failure) throw new Error(extended.failure);
  const row = pipeline.model.timing.position[0];
  expect(extended.higher!.gww.get(row, 0)).toBeCloseTo((alpha * (alpha - 1)) / extended.steadyState[0], 9);
  expect(extended.higher!.gss.get(row, 0)).toBeCloseTo(0, 9);
});

test('a failure is a value with its reason', () => {
  const taylor = 'var p; varexo e; parameters phi; model; p(+1) = phi*p + e; end;';
  const pipeline = pipelineOf(taylor);
  expect(pipeline.solve({ parameters: Float64Array.of(0.5) })).toBe('indeterminate');
  expect(pipeline.solution()).toMatchObject({ failure: 'indeterminate', roots: { explosiveCount: 0 } });
  expect(pipeline.solve({ parameters: Float64Array.of(1.5) })).toBeUndefined();
  expect(pipelineOf(taylor, [], { loglinear: true }).solve({ parameters: Float64Array.of(1.5) })).toBe('not-positive');
});
