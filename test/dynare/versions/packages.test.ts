import { describe, expect, test } from 'vitest';
import { encodeMatFile } from '../../../src/io/mat/write.js';
import { failureOf, runFile, runMod } from '../../support/run-mod.js';

const MODEL = 'var y; varexo e; parameters a; a = 0.5; model; y = a * y(-1) + 1 + e; end; steady;';
const HEADER = '% Warning : this file is generated automatically by Dynare\n';
const STALE = {
  'small.mod': MODEL,
  'small.m': `${HEADER}clear all\nglobal_initialization;\nerror('stale');`,
  'small_static.m': `function r = small_static(y, x, p)\n${HEADER}r = 99;`,
  'small_results.mat': encodeMatFile([['M_', 0]]),
};

describe('files of an old run', () => {
  test('the generated script runs the .mod file, however it is called', () => {
    for (const driver of ['small', "run('small.m')", 'dynare small'])
      expect(runFile('main.m', driver, { files: STALE }).oo_.steady_state).toBeCloseTo(2, 12);
    expect(runFile('small.m', STALE['small.m'], { files: STALE }).oo_.steady_state).toBeCloseTo(2, 12);
  });

  test("a generated function is hidden, and the user's own is not", () => {
    const driver = 'dynare small\nr = small_static(4, 0, 0.5);';
    expect(runFile('main.m', driver, { files: STALE }).workspace.r).toBe(1);
    const files = { ...STALE, 'small_static.m': 'function r = small_static(y, x, p)\nr = 7;' };
    expect(runFile('main.m', driver, { files }).workspace.r).toBe(7);
  });

  test('results that are copied, moved or appended to are those of this run', () => {
    const driver = `dynare small
      copyfile('small_results.mat', 'copy.mat'); s = load('copy'); copied = s.M_.params;
      movefile('small_results.mat', 'moved.mat'); s = load('moved'); moved = s.M_.params;
      left = exist('small_results.mat', 'file');
      dynare small
      extra = 3; save small_results extra -append
      s = load('small_results'); appended = [s.M_.params, s.extra];`;
    const { workspace } = runFile('main.m', driver, { files: STALE });
    expect(workspace).toMatchObject({ copied: 0.5, moved: 0.5, left: 0, appended: [0.5, 3] });
  });
});

describe('old habits', () => {
  test("Dynare 3's variables are in alphabetical order", () => {
    const { workspace } = runMod(`var z b Y; varexo v u;
      model; z = 0.5 * z(-1) + 1 + v; b = 0.25 * b(-1) + 2 * u; Y = z + 3 * b + 1; end;
      shocks; var v = 4; var u = 1; end;
      stoch_simul(order=1, irf=0, noprint);
      names = lgy_; first = lgx_(1,:); levels = ys_; ghx = dr_.ghx; ghu = dr_.ghu; S = Sigma_e_; t = it_;`);
    expect(workspace).toMatchObject({ names: ['Y', 'b', 'z'], first: 'u', t: 2 });
    const expected = { levels: [3, 0, 2], ghx: [0.75, 0.5, 0.25, 0, 0, 0.5], ghu: [6, 1, 2, 0, 0, 1], S: [1, 0, 0, 4] };
    for (const [name, values] of Object.entries(expected))
      expect(workspace[name].flat()).toEqual(values.map((value) => expect.closeTo(value, 10)));
  });

  test('old fields of options_ and oo_.dr keep their meaning', () => {
    const { options_, workspace } = runMod(`${MODEL} options_.dynatol = 1e-7; options_.Schur_vec_tol = 1e-6;
      stoch_simul(order=1, irf=0, noprint); counts = [oo_.dr.nstatic oo_.dr.npred];`);
    expect(options_).toMatchObject({ dynatol: { f: 1e-7, x: 1e-7 }, schur_vec_tol: 1e-6 });
    expect(workspace.counts).toEqual([0, 1]);
  });

  test('old options also reach a function, and a list of names may continue from a word', () => {
    const driver =
      "dynare small\noptions_.dynatol = 1e-7; steady;\nb = 1; c = 2;\nsave both b...\n  c\ns = load('both');";
    const { options_, workspace } = runFile('main.m', driver, { files: STALE });
    expect([options_.dynatol.f, workspace.s]).toEqual([1e-7, { b: 1, c: 2 }]);
  });

  test('a caught failure leaves the last solution, and a lone random walk has a mean', () => {
    const { oo_ } = runMod(`var y; varexo e; parameters a; a = 1; model; y = a * y(-1) + e; end; initval; y = 3; end;
      shocks; var e = 1; end; stoch_simul(order=1, irf=0);
      a = 2;
      try
      stoch_simul(order=1, irf=0);
      end`);
    expect(oo_).toMatchObject({ mean: 3, var: null, dr: { ghx: expect.closeTo(1, 12) } });
  });

  test('a log deviation from a negative steady state is real', () => {
    const { oo_ } = runMod(`var g d; varexo e; parameters g_ss; g_ss = -2;
      model; g = -4 + e; d = log(g) - log(g_ss); end; initval; g = -3; end; steady;`);
    expect(oo_.steady_state[1]).toBeCloseTo(Math.log(2), 10);
  });

  test('a misspelt name in the model block stays an error', () => {
    expect(failureOf(MODEL.replace('a * y', 'aa * y')).message).toBe("'aa' is not declared");
  });
});
