// Each kind of solution carries its residual and its digits, and the digits are about those that are right.
import { expect, test } from 'vitest';
import { Matrix } from '../../src/linalg/matrix.js';
import { extendSolution } from '../../src/pipeline/higher-order.js';
import type { ModelSolution } from '../../src/pipeline/solution.js';
import { ruleResiduals } from '../../src/solve/first-order/rule-accuracy.js';
import { pipelineOf } from '../support/compile-model.js';
import { failureOf, runMod } from '../support/run-mod.js';

function solved(text: string, guess: number[] = []) {
  const pipeline = pipelineOf(text, guess);
  expect(pipeline.findSteadyState(new Float64Array())).toBeUndefined();
  return { pipeline, solution: pipeline.solution() as ModelSolution };
}

const GROWTH = `var c k; varexo e;
  model; 1/c = 0.96/c(+1)*(0.3*exp(e(+1))*k^(-0.7) + 0.9); c + k = exp(e)*k(-1)^0.3 + 0.9*k(-1); end;`;

test('a sound model keeps nearly all its digits, in the steady state and at every order', () => {
  const { pipeline, solution } = solved(GROWTH, [1, 2]);
  const higher = ([2, 3] as const).map(
    (order) => extendSolution(pipeline.model, solution, order, Matrix.fromRows([[0.01]])) as ModelSolution,
  );
  for (const { accuracy } of [solution.point, solution, ...higher]) {
    expect(accuracy!.residual).toBeLessThan(1e-13);
    expect(accuracy!.digits).toBeGreaterThan(12);
  }
});

test('a wrong coefficient shows in the residual', () => {
  const { pipeline, solution } = solved(GROWTH, [1, 2]);
  solution.rule.ghx.data[0] *= 1.001;
  expect(ruleResiduals(pipeline.model.timing, pipeline.jacobian, solution.rule).residual).toBeGreaterThan(1e-5);
});

/** a = e and b = -e, from two equations that differ by `gap`. */
const twins = (gap: number) => `0.3*a + 0.7*b = -0.4*e; 0.3*a + (0.7 + ${gap})*b = -(0.4 + ${gap})*e;`;

test.each([1e-4, 1e-8, 1e-11])('the digits of a rule are those that are right, for a gap of %d', (gap) => {
  const { solution } = solved(`var a b; varexo e; model; ${twins(gap)} end;`);
  const right = -Math.log10(Math.abs(solution.rule.ghu.data[0] - 1));
  expect(right).toBeGreaterThan(solution.accuracy.digits - 1);
  expect(solution.accuracy.digits).toBeGreaterThan(14 + Math.log10(gap));
  expect(solution.accuracy.digits).toBeLessThan(17.5 + Math.log10(gap));
});

test('a rule with few digits draws one warning, and one with none is an error', () => {
  const text = (gap: number) =>
    `var a b; varexo e; model; ${twins(gap)} end; stoch_simul(order=1, nomoments, irf=0); stoch_simul;`;
  expect(runMod(text(1e-6)).host.warnings).toEqual([]);
  expect(runMod(text(1e-13)).host.warnings.filter((line) => /decision rule may have only/.test(line))).toHaveLength(1);
  expect(failureOf(text(2e-16)).message).toMatch(/not independent/);
});

test('a path with few digits draws a warning', () => {
  const text = (gap: number) => `var a b; varexo e; model; ${twins(gap)} end;
    shocks; var e; periods 1; values 0.37; end; perfect_foresight_setup(periods=2); perfect_foresight_solver;`;
  expect(runMod(text(1e-6)).host.warnings).toEqual([]);
  expect(runMod(text(1e-13)).host.warnings.join()).toMatch(/perfect-foresight path may have only/);
});

test('so does a piecewise-linear path, if the binding regime is to blame', () => {
  const text = (gap: number) => `var a b; varexo e;
    model;
      0.3*a + 0.7*b = -0.4*e;
      [name='second', relax='c'] a = e;
      [name='second', bind='c'] 0.3*a + (0.7 + ${gap})*b = -(0.4 + ${gap})*e;
    end;
    occbin_constraints; name 'c'; bind a > 0.1; relax a < 0.1; end;
    shocks(surprise); var e; periods 1; values 0.37; end; occbin_setup; occbin_solver(simul_periods=3);`;
  expect(runMod(text(1e-6)).host.warnings).toEqual([]);
  expect(runMod(text(1e-13)).host.warnings.join()).toMatch(/piecewise-linear path may have only/);
});

test('a path whose residuals are small only in its own units is no solution', () => {
  const text = `var x; varexo e; model; 1e-9*(x^2 + 0.1*x(-1) + 0.1*x(+1)) = 1e-9*(1.2 + e); end; initval; x = 1; end;
    shocks; var e; periods 2; values -5; end; perfect_foresight_setup(periods=4); perfect_foresight_solver;`;
  expect(failureOf(text).message).toMatch(/no perfect-foresight path was found/);
});

test.each([1e-12, 1, 1e15])('an unpruned path is called explosive only if it is, for a variable of size %d', (size) => {
  const run = (shock: number) =>
    runMod(`var y; varexo e; model; y = 0.9*y(-1) + y(-1)^2/${size} + ${size}*e; end;
      stoch_simul(order=2, irf=0, nomoments); simult_(M_, options_, 0, oo_.dr, [${shock}; zeros(8, 1)], 2);`);
  expect(run(0.01).host.warnings).toEqual([]);
  expect(run(1).host.warnings.join()).toMatch(/explosive/);
});
