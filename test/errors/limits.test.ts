import { describe, expect, test } from 'vitest';
import { pageItems } from '../../src/report/page/content.js';
import { runMod } from '../support/run-mod.js';
import { outcome } from './faulty.js';

const times = (count: number, part: (i: number) => string, between = '\n') =>
  Array.from({ length: count }, (_, i) => part(i + 1)).join(between);
const nested = (open: string, inner: string, close: string, depth = 5000) =>
  open.repeat(depth) + inner + close.repeat(depth);
const model = (right: string, locals = '') => `var y; varexo e; model; ${locals}\ny = ${right}; end;\n`;

describe('past a limit, the error gives the place and the limit', () => {
  test.each([
    ['parentheses', model(nested('(', 'e', ')')), 2, '200'],
    ['exponents', model(`e${'^--(2)'.repeat(5000)}`), 2, '200'],
    ['a lag', model('y(-2001)'), 2, '2000'],
    ['lags that add up', model('m(-1500)', '#m = y(-1500);'), 2, '2000'],
    ['MATLAB brackets', `\nx = ${nested('[', '1', ']')};`, 2, '200'],
    ['MATLAB blocks', nested('if 1\n', '', 'end\n', 300), 200, '200'],
    ['MATLAB calls', '\nf = @(g) g(g); f(f)', 2, '500'],
    ['an array', '\nx = zeros(1e6);', 2, '268435456'],
    ['a cell array', '\nx = cell(1e5);', 2, '33554432'],
    ['a horizon', `${model('e')}simul(periods=1e9);`, 3, '100,000,000'],
    ['a macro expression', `\n@{${nested('(', '1', ')')}}`, 2, '100'],
    ['macro blocks', nested('@#if 1\n', '', '@#endif\n'), 201, '200'],
    ['includes', '\n@#include "m.mod"', 2, '100'],
    ['macro recursion', '@#define f(x) = f(x + 1)\n@{f(1)}', 1, '500'],
    ['a macro range', '\n@#for i in 1:1e9\n@#endfor', 2, '2,000,000'],
    ['macro loops', '@#for i in 1:1e4\n@#for j in 1:1e4\n@#endfor\n@#endfor', 2, '10,000,000'],
    ['a macro text', '@#define s = "a"\n@#for i in 1:99\n@#define s = s + s\n@#endfor', 3, '50,000,000'],
    ['the expanded file', `@#for i in 1:1e6\n${'x'.repeat(1000)}\n@#endfor`, 2, '50,000,000'],
    [
      'an equation written out',
      `${model('m60', `#m0 = e; ${times(60, (i) => `#m${i} = m${i - 1}/2 + m${i - 1}/3;`, ' ')}`)}write_latex_dynamic_model;`,
      3,
      '2,000,000',
    ],
  ])('%s', (_, text, line, limit) => {
    expect(outcome('run', text).errors[0]).toMatch(new RegExp(`^m.mod:${line}:\\d+: .* ${limit}\\b`));
  });
});

describe('below the limits', { timeout: 120_000 }, () => {
  test('signed exponents side by side do not nest', () => {
    expect(runMod(`${model(times(400, () => '2^-1^-1', ' + '))}steady;`).oo_.steady_state).toBeCloseTo(200, 10);
  });

  test('an equation of 20,000 terms is solved, typeset and written', () => {
    const text = `${model(`1 + e + ${times(20_000, (i) => `${i}e-9*y(-1)`, ' + ')}`)}
      shocks; var e = 1; end; steady; stoch_simul(order=1, irf=0); write_latex_dynamic_model;`;
    const { oo_, host, interpreter } = runMod(text, { flags: ['json=transform'] });
    const persistence = (20_000 * 20_001) / 2e9;
    expect(oo_.dr.ghx).toBeCloseTo(persistence, 12);
    expect(oo_.steady_state).toBeCloseTo(1 / (1 - persistence), 10);
    const terms = (tex: string) => tex.split('_{t-1}').length - 1;
    expect(terms(host.files.readText('/project/model/latex/dynamic_content.tex'))).toBe(20_000);
    expect(terms(JSON.stringify(pageItems(interpreter.settings.report.items)[0]))).toBe(20_000);
  });

  test('a file of 50,000 lines of Dynare and MATLAB runs, and a mistake in its last line is placed', () => {
    const text = `parameters a; a = 0;\n${times(25_000, () => 'x = a + 1; % count\na = x;')}\n`;
    expect(runMod(text).M_.params).toBe(25_000);
    expect(outcome('check', `${text}a = 1 +;`).errors).toEqual([expect.stringMatching(/^m.mod:50002:8: /)]);
  });

  test('a constant passes down a chain of 5,000 equations', () => {
    const chain = times(5000, (i) => `x${i} = x${i - 1}(-1);`);
    const { M_ } = runMod(`var x0 ${times(5000, (i) => `x${i}`)}; model; ${chain} x0 = 2; end;`);
    expect(M_.npred).toBe(0);
  });
});

test('a model too large for a dense Jacobian is refused', () => {
  const text = `var ${times(5, (i) => `x${i}`, ' ')}; model; ${times(5, (i) => `x${i} = x${i}(-2000)/2;`, ' ')} end;`;
  expect(outcome('run', `${text}\nmodel_diagnostics;`).errors[0]).toMatch(/^m.mod:2:1: .* 10000 equations.* 8000$/);
});
