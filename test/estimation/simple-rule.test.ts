import { expect, test } from 'vitest';
import { DEFAULT_UNIT_ROOT_TEST } from '../../src/analysis/moments.js';
import { simpleRuleLoss } from '../../src/analysis/policy/simple-rule-loss.js';
import { optimalSimpleRule } from '../../src/estimation/simple-rule.js';
import { Matrix } from '../../src/linalg/matrix.js';
import { Random } from '../../src/numeric/random.js';
import { pipelineOf } from '../support/compile-model.js';

test('the best feedback is that of the linear regulator, with no session', () => {
  // With y = y(-1) - i + e and equal weights, the Riccati equation p = 1 + p/(1 + p) gives the golden ratio.
  const pipeline = pipelineOf('var y i; varexo e; parameters f; model; y = y(-1) - i + e; i = f*y(-1); end;');
  const [start, chosen] = [Float64Array.of(0.3), pipeline.model.parameters];
  expect(pipeline.solve({ parameters: start })).toBeUndefined();
  const loss = simpleRuleLoss(pipeline, pipeline.stateSpace(), {
    chosen,
    parameters: start,
    weights: Matrix.identity(2),
    shockCovariance: Matrix.identity(1),
    unitRoots: DEFAULT_UNIT_ROOT_TEST,
  });
  const bounds = { lower: Float64Array.of(-Infinity), upper: Float64Array.of(Infinity) };
  const rule = optimalSimpleRule(chosen, loss, start, { method: 'quasi-newton', bounds, random: new Random(0) });
  const golden = (1 + Math.sqrt(5)) / 2;
  expect(rule.optimum[0]).toBeCloseTo(1 / golden, 6);
  expect(rule.loss).toBeCloseTo(golden, 10);
  expect(loss(Float64Array.of(3))).toBe(Infinity);
});
