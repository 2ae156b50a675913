import { expect, it } from 'vitest';
import { equilibrate } from '../../../src/solve/first-order/equilibrate.js';
import { solveByDoubling } from '../../../src/solve/first-order/large-model.js';
import { solveFirstOrder } from '../../../src/solve/first-order/solve.js';
import { expectClose, uniformStream } from '../../linalg/helpers.js';
import { OPTIONS, expectRuleSolves, linearModel, newKeynesian, richModel } from './linear-models.js';

/** The roots that rounding does not blur: multiple ones at zero and infinity are left out. */
const plainRoots = ({ re, im }: { re: Float64Array; im: Float64Array }) =>
  Array.from(re, (x, k) => [x, im[k]])
    .filter(([x, y]) => Math.hypot(x, y) > 1e-2 && Math.hypot(x, y) < 1e2)
    .map((root) => root.map((part) => (part + 1e-12).toFixed(7)).join())
    .sort();

it.for([1, 2, 3, 4, 5])('doubling gives the rule and the roots of QZ, for seed %d', (seed) => {
  const { timing, jacobian } = linearModel(richModel(uniformStream(seed), 1.5, 0.9));
  const plain = solveFirstOrder(timing, jacobian, OPTIONS);
  const scaled = equilibrate(timing, jacobian);
  const { rule, roots } = solveByDoubling(timing, scaled, OPTIONS.stabilityBound)!;
  scaled.convert(timing, rule, 'own');
  expectClose(rule.ghx, plain.rule!.ghx, 1e-10);
  expectClose(rule.ghu, plain.rule!.ghu, 1e-10);
  expect(roots.re).toHaveLength(plain.roots!.re.length);
  expect(plainRoots(roots)).toEqual(plainRoots(plain.roots!));
});

/** A hundred economies, of which the first responds to inflation as given. */
function manyEconomies(response: number) {
  const economy = (k: number) =>
    newKeynesian(k === 0 ? response : 1.1 + k / 100, k / 101 + 0.005).map((equation) =>
      Object.fromEntries(Object.entries(equation).map(([key, value]) => [key.replace(/\w+/, `$&_${k}`), value])),
    );
  return linearModel(Array.from({ length: 100 }, (_, k) => economy(k)).flat());
}

it('a large model is solved, or gets the verdict of QZ', () => {
  const model = manyEconomies(1.5);
  const { rule, roots } = solveFirstOrder(model.timing, model.jacobian, OPTIONS);
  expectRuleSolves(model, rule!);
  expect(roots!.explosiveCount).toBe(200);
  const { timing, jacobian } = manyEconomies(0.9);
  expect(solveFirstOrder(timing, jacobian, OPTIONS)).toMatchObject({
    failure: 'indeterminate',
    roots: { explosiveCount: 199 },
  });
});
