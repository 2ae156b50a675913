import { expect, test } from 'vitest';
import { SILENT, allWarnings, only, runWarnings } from '../support/warnings.js';

const model = (equations: string, commands = 'simul(periods=6, lmmcp);') => `var x m; varexo e;
model; ${equations} end;
initval; x = 1; end; shocks; var e; periods 2; values -0.5; end; ${commands}`;

test.each(['x > 0', 'x < 2'])('an equation that falls with its variable has the wrong sign for %s', (tag) => {
  expect(allWarnings(model(`m = 0; [mcp='${tag}'] 1 + e = x;`))).toEqual(
    only(/^2: equation 2 has the wrong sign.* x /),
  );
  expect(allWarnings(model(`m = 0; [mcp='${tag}'] x = 1 + e;`))).toEqual(SILENT);
});

test("a multiplier's sign shows through the other equations", () => {
  const rule = 'x = 0.5*x(+1) + 0.5 + e + m;';
  expect(runWarnings(model(`${rule} [mcp='x > 0'] 0 = m;`))).toEqual([expect.stringContaining('wrong sign')]);
  expect(allWarnings(model(`${rule} [mcp='x > 0'] m = 0;`))).toEqual(SILENT);
});

test('the steady state within bounds gets the warning too', () =>
  expect(runWarnings(model("m = 0; [mcp='x > 0'] 1 + e = x;", 'steady(solve_algo=10);'))).toEqual([
    expect.stringContaining('wrong sign'),
  ]));

test('tags without lmmcp get a warning, unless the file goes on to use them', () => {
  const equations = "m = 0; [mcp='x > 0'] x = 1 + e;";
  expect(runWarnings(model(equations, 'simul(periods=6);'))).toEqual([expect.stringContaining('no effect')]);
  expect(runWarnings(model(equations, 'simul(periods=6); perfect_foresight_solver(lmmcp);'))).toEqual([]);
});
