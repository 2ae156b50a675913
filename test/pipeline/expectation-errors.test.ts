import { expect, test } from 'vitest';
import { followExpectations } from '../../src/pipeline/expectation-errors.js';
import { dynamicEquations } from '../../src/solve/perfect-foresight/equations.js';
import { reviseExpectations } from '../../src/solve/perfect-foresight/expectations.js';
import { constantPaths } from '../../src/solve/perfect-foresight/paths.js';
import { PathSolver } from '../../src/solve/perfect-foresight/solver.js';
import { pipelineOf } from '../support/compile-model.js';

test('a price moves when the news of a dividend comes, and not before', () => {
  const { model, settings } = pipelineOf('var p; varexo d; model; p = 0.5*p(+1) + d; end;');
  const { start, steadyState } = settings;
  const planned = constantPaths(start.current, start.shocks, 6);
  const dividend = {
    row: 0,
    learntIn: 3,
    operation: 'level' as const,
    periods: Float64Array.of(5),
    values: Float64Array.of(8),
  };
  const expectations = reviseExpectations(model, planned, { terminals: [], shocks: [dividend] }, start.shocks);
  const solution = followExpectations(planned, expectations, {
    start,
    steadyState: steadyState!,
    solverAt: (terminal) => new PathSolver(dynamicEquations(model, terminal)),
    constantLength: false,
    guessTerminal: false,
  });
  if ('failure' in solution) throw new Error(solution.failure);
  expect([...solution.paths.endogenous.data]).toEqual([0, 0, 0, 2, 4, 8, 0, 0].map((p) => expect.closeTo(p, 12)));
});
