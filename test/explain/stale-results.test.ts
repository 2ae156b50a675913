import { expect, test } from 'vitest';
import { runWarnings } from '../support/warnings.js';

/** There is a unique solution only for a > 1, and a steady state only for a >= 0. */
const loop = (grid: string, body: string) => `var p; varexo e; parameters a; a = 2;
model; a*p = p(+1) + sqrt(a) + e; end; shocks; var e = 1; end; other.var = 7;
for v = [${grid}]
set_param_value('a', v);
${body}
end`;
const SOLVE = 'stoch_simul(order=1, irf=0);';

test('under noprint the warning says what oo_ holds', () => {
  const body = 'stoch_simul(order=1, irf=0, noprint);';
  expect(runWarnings(loop('2 0.5 0.6', body))).toEqual([expect.stringMatching(/^5: .*still holds the earlier/s)]);
  expect(runWarnings(loop('0.5', body))).toEqual([expect.not.stringContaining('earlier')]);
});

test.each([
  [SOLVE, 'oo_.var', '2 0.5 0.6'],
  ['options_.order = 1; [info, oo_] = stoch_simul(M_, options_, oo_, []);', 'oo_.mean', '2 0.5 0.6'],
  ['steady;', 'oo_.steady_state', '2 -1 -2'],
])('a caught failure of %s is reported where its old result is read', (command, field, grid) =>
  expect(runWarnings(loop(grid, `try\n${command}\nend\nx = other.var;\nx = ${field};`))).toEqual([
    expect.stringMatching(`^9: ${field} still holds an earlier result`),
  ]),
);

test('a script that reads results only after a success gets no warning', () =>
  expect(runWarnings(loop('2 0.5 2 3', `try\n${SOLVE}\nx = oo_.var;\ncatch\nx = other.var;\nend`))).toEqual([]));
