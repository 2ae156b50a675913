import { expect, test } from 'vitest';
import { UsageError, run } from '../../src/library/browser.js';
import { MODEL, near } from './support.js';

const sweep = (count: number) => `${MODEL}for k = 1:${count}
  set_param_value('rho', k/1000);
  stoch_simul(order=1, irf=2, noprint);
end`;

test('results come in the order of the commands, each with its place', async () => {
  const text = `${MODEL}steady;\nstoch_simul(order=1, irf=0);\nset_param_value('rho', 0);\n[dr, info] = resol(0, M_, options_, oo_);`;
  const results = await run({ text, name: 'ar.mod' });
  expect(results.history.map(({ kind, index, model, location }) => [kind, index, model, location.line])).toEqual([
    ['steadyState', 0, 'ar', 4],
    ['steadyState', 1, 'ar', 5],
    ['solution', 0, 'ar', 5],
    ['moments', 0, 'ar', 5],
    ['steadyState', 2, 'ar', 7],
    ['solution', 1, 'ar', 7],
  ]);
  expect(results.solution).toBe(results.history[5].value);
  expect(results.omittedCount).toBe(0);
});

test('a driver has the results of each of its files, under their own names', async () => {
  const files = {
    'first.mod': `${MODEL}steady;`,
    'second.mod': 'var z; model; z = 7; end; steady;',
  };
  const { history, steadyState } = await run({ text: 'dynare first\ndynare second', name: 'main.m', files });
  expect(history.map(({ model, value }) => [model, value.variables])).toEqual(
    near([
      ['first', { x: 2, y: 2 }],
      ['second', { z: 7 }],
    ]),
  );
  expect(steadyState).toBe(history[1].value);
});

test.each([
  [Infinity, 50, 50],
  [2500, 5, 20],
  [0, 1, 1],
])(
  'with a limit of %d, a loop keeps its last passes, and each knows which it was',
  async (historyLimit, least, most) => {
    const { history, omittedCount, moments } = await run({ text: sweep(50) }, { historyLimit });
    const passes = history.filter(({ kind }) => kind === 'moments');
    const kept = passes.length;
    expect(kept).toBeGreaterThanOrEqual(least);
    expect(kept).toBeLessThanOrEqual(most);
    expect(passes.map(({ index }) => index)).toEqual(Array.from({ length: kept }, (_, k) => 50 - kept + k));
    for (const { index, value } of passes) expect(value.autocorrelation.x[0]).toBeCloseTo((index + 1) / 1000, 12);
    expect(moments).toBe(passes.at(-1).value);
    expect(history.length + omittedCount).toBe(4 * 50);
  },
);

test('the latest of a kind stays, however much comes after it', async () => {
  const { stability, history } = await run({ text: sweep(5).replace('for k', 'check;\nfor k') }, { historyLimit: 0 });
  expect(stability.isDeterminate).toBe(true);
  expect(history[0].kind).toBe('stability');
});

test.each([-1, NaN, '5', null])('a limit of %s is refused', async (historyLimit) => {
  await expect(run({ text: MODEL }, { historyLimit })).rejects.toThrow(UsageError);
});
