import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatError } from '../../src/diagnostics/format.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { PieceRunner } from '../../src/interpreter/live-session.js';
import { resultsJson } from '../../src/interpreter/results.js';
import { MemoryHost } from '../../src/io/memory-host.js';
import { GROWTH } from '../errors/faulty.js';
import { DATA, RUNNABLE } from '../fuzz/runnable.js';
import { macroLines, matlabStatement, modStatement } from '../grammar/generators.js';

function start(file?: string, others: Record<string, string> = {}) {
  const host = new MemoryHost({ 'data.csv': DATA, ...others, 'session.mod': file ?? '' });
  const interpreter = new Interpreter({ host, folder: '/' });
  if (file !== undefined) interpreter.run('session.mod', ['notime']);
  const live = new PieceRunner(interpreter);
  const run = (...pieces: string[]) => {
    for (const piece of pieces) {
      const { error } = live.run(piece);
      if (error) throw new Error(formatError(error));
    }
  };
  const results = () => JSON.parse(resultsJson(interpreter.engine));
  const value = (expression: string) => (run(`value_ = ${expression};`), results().workspace.value_);
  return { host, live, run, results, value, failure: (piece: string) => formatError(live.run(piece).error) };
}

const AR = 'var y; varexo e; parameters r; r = 0.5;\nmodel; y = r*y(-1) + e; end;\n';
const SOLVED = `${AR}shocks; var e = 1; end;\nstoch_simul(order=1, irf=0, noprint);\n`;

test('pieces see and change the workspace and the model of the file', () => {
  const { run, value } = start(`${SOLVED}x = 3;`);
  expect(value('oo_.var')).toBeCloseTo(1 / (1 - 0.25), 12);
  run('for k = 1:2\n r = k/x;\n stoch_simul(order=1, irf=0, noprint);\n v(k) = oo_.var;\nend');
  expect(value('v')).toEqual([expect.closeTo(9 / 8, 12), expect.closeTo(9 / 5, 12)]);
  run('x -1;');
  expect(value('ans')).toBe(2);
});

test.each(Object.entries({ ...RUNNABLE, GROWTH }).filter(([name]) => name !== 'policy.mod' && name !== 'bounds.mod'))(
  '%s, given line by line, has the results of the file',
  (_, text) => {
    const { live, results } = start();
    let pending = '';
    for (const line of text.split('\n')) {
      const { status, error } = live.run((pending += `${line}\n`));
      if (status === 'failed') throw error;
      if (status === 'done') pending = '';
    }
    const [typed, whole] = [results(), start(text).results()];
    expect(pending).toBe('');
    expect(typed.oo_).toEqual(whole.oo_);
    expect(typed.M_).toEqual(whole.M_);
  },
);

describe('errors', () => {
  test('point into the piece, and end only the piece', () => {
    const { live, failure, value } = start(SOLVED);
    expect(failure('a = 1;\nb = a(2); a = 5;')).toMatch(
      /^<input 1>:2:1: error.*\n {4}b = a\(2\); a = 5;\n {4}\^~{8}\n/,
    );
    expect(failure('a = 2;\n  stoch_simul yy;')).toMatch(/^<input 2>:2:15: error: 'yy' is not declared/);
    expect(live.run('r = nothing;', 'cell 7').error.location).toMatchObject({
      file: 'cell 7',
      column: 5,
      endColumn: 12,
    });
    expect(value('a')).toBe(1);
  });

  test('in what an earlier text said point into that text', () => {
    const { run, failure } = start(`${SOLVED}function f()\n error('no');\nend`);
    expect(failure('x = 1; f')).toMatch(/^session.mod:6:2: error: no\n.*\n.*\n {2}called from <input 1>:1:8/);
    run('varobs y;\nobservation_trends; y (nothing); end;');
    expect(failure("calib_smoother(datafile='data.csv');")).toMatch(/^<input 2>:2:24: error/);
  });

  test('found by reading leave no trace', () => {
    const { run, failure, value } = start(SOLVED);
    failure('@#define n = 1\nvarobs y; stoch_simul(ordr=1);');
    run('varobs y;\n@#ifndef n\nx = 7;\n@#endif');
    expect(value('x')).toBe(7);
  });

  test('exit is told to the caller', () => {
    expect(start().live.run('exit')).toEqual({ status: 'exited' });
  });
});

test('macros and functions last from the file and from piece to piece', () => {
  const counter = 'function n = count()\n persistent k\n if isempty(k), k = 0; end\n k = k + 1; n = k;\nend';
  const { run, value } = start(`@#define n = 2\ncount();\n${counter}`);
  run('@#define twice(x) = n*x', 'function y = f(x)\n y = g(x);\nend', 'function y = g(x)\n y = x + 1;\nend');
  expect(value('[f(@{twice(3)}), count()]')).toEqual([7, 2]);
  run('function y = g(x)\n y = -x;\nend');
  expect(value('f(1)')).toBe(-1);
});

test('after `dynare FILE`, pieces continue that file', () => {
  const { run, failure, value } = start(GROWTH, { 'ar.mod': SOLVED });
  expect(failure('dynare ar\nsteady;')).toContain('a piece of its own');
  run('r = 0; stoch_simul(order=1, irf=0);');
  expect(value('oo_.var')).toBeCloseTo(1, 12);
});

describe('a piece that changes the model', () => {
  test('builds it anew while only parameters and options are set', () => {
    const { live, run, value } = start();
    expect(live.run('steady;').status).toBe('failed');
    run('parameters r; r = 0.5;', 'options_.ar = 2;', 'var y; varexo e;', 'model; y = r*y(-1) + e; end;');
    run('var z; parameters s; s = 2; model; z = s*y; end;', 'shocks; var e = 1; end; stoch_simul(order=1, irf=0);');
    expect(value('[oo_.var(2, 2), numel(oo_.autocorr)]')).toEqual([expect.closeTo(4 / 0.75, 12), 2]);
  });

  test('numbers the observed variables anew', () => {
    const { run, value } = start();
    run('var x y;', 'varobs y;', 'var_remove x;');
    expect(value('options_.varobs_id')).toBe(1);
  });

  test.each([
    [SOLVED, 'var z;', 'var'],
    [SOLVED, 'x = 1;\nmodel; y = e; end;', 'model'],
    [SOLVED, 'steady_state_model; y = 1; end;', 'steady_state_model'],
    [SOLVED, 'ramsey_model;', 'ramsey_model'],
    [`${AR}M_.Sigma_e = 1;`, 'parameters s;', 'parameters'],
    [`${AR}estimated_params; r, 0.5; end;`, 'parameters s;', 'parameters'],
    ['var y z; varexo e; model; y = e; z = exp(y(+2)); end; steady;', 'stoch_simul(order=2);', 'stoch_simul'],
  ])('is otherwise refused by name, before any of it runs', (file, piece, keyword) => {
    const { live, results } = start(file);
    const before = results();
    const { error } = live.run(piece);
    expect(error).toMatchObject({
      name: 'UnsupportedError',
      message: expect.stringMatching(`^${keyword} would change`),
    });
    expect(results()).toEqual(before);
  });

  test('a first stochastic command gets the expectation right where it may', () => {
    const { run, value } = start('var y z; varexo e; model; y = e; z = exp(y(+2)); end;');
    run('initval; z = 1; end; shocks; var e = 0.04; end; stoch_simul(order=2, irf=0);');
    expect(value('oo_.mean(2)')).toBeCloseTo(1.02, 10);
    start('var y; varexo e; model; y = y(-2)/2 + e; end; steady;').run('stoch_simul(order=1);');
  });
});

describe('an unfinished piece', () => {
  test.each([
    ...[
      'x = [1 2',
      'f(1,',
      'x = 1 + ...',
      'x = 1 ...',
      'disp a ...',
      'if x\n y = 1;',
      'do',
      'function f()\n if 1\n end',
    ],
    ...[
      'steady',
      'var y',
      'r = 1 +',
      'model;',
      'model; y = (1',
      'model; y = 1; end',
      'verbatim;',
      'for k = 1:2\nsteady',
    ],
    ...['/* note', 'x = 1; /* note', 'steady( /* ;', '@#if 1', '@#define a = [1, \\\\'],
  ])('%j runs nothing', (piece) => {
    const { live, results } = start(AR);
    expect(live.isUnfinished(piece)).toBe(true);
    expect(live.run(`ran = 1;\n${piece}`).status).toBe('unfinished');
    expect(results().workspace.ran).toBeUndefined();
  });

  test.each([
    'x = 1 +',
    "x = 'a",
    'x = [1 2)',
    'end',
    'if x\n y = );',
    'model; y = );',
    'steady(;',
    '@#endif',
    'x = @{1',
  ])('%j is wrong, not unfinished', (piece) => expect(start(AR).live.run(piece).status).toBe('failed'));

  test('is any valid statement without its last lines, and no whole one', () => {
    const { live } = start('a = 1; bb = 1; x = 1;');
    const check = (text: string) => {
      const lines = text.split('\n');
      expect(live.isUnfinished(text)).toBe(false);
      for (let count = 1; count < lines.length; count++)
        expect(live.isUnfinished(lines.slice(0, count).join('\n')), text).toBe(true);
    };
    const loops = macroLines.map((lines) => `@#if 0\n${lines}@#endif`);
    fc.assert(fc.property(fc.oneof(modStatement, matlabStatement, loops), check), { seed: 3, numRuns: 400 });
  });
});
