import { describe, expect, test } from 'vitest';
import { runFile, runMod } from '../../support/run-mod.js';

const model = (equation: string): string => `var y; varexo e; parameters a; a = 0.5;
model; ${equation}; end; shocks; var e = 1; end; stoch_simul(order = 1, irf = 0, noprint);`;
const files = { 'one.mod': model('y = a * y(-1) + e'), 'two.mod': model('y = -a * y(-1) + 3 * e') };
const script = (code: string, more = {}) => runFile('main.m', code, { files: { ...files, ...more } }).workspace;
const near = (value: number) => expect.closeTo(value, 10);

describe('a script with several models', () => {
  test('solves the equations of the M_ that it passes, or that it restored', () => {
    const workspace = script(`dynare one
      M = M_; oo = oo_; save kept M_ oo_;
      dynare two
      dr = resol(0, M, options_, oo); passed = dr.ghx;
      dr = resol(0, M_, options_, oo_); last = dr.ghx;
      load kept; set_param_value('a', 0.8); stoch_simul([]); restored = oo_.dr.ghx;`);
    expect(workspace).toMatchObject({ passed: near(0.5), last: near(-0.5), restored: near(0.8) });
  });

  test('is refused the saved results of a model that has not run', () => {
    expect(() => script("dynare one\nM_.fname = 'two'; stoch_simul([]);")).toThrow(/model 'two', which has not run/);
  });

  test('cannot catch the lack of a generated function', () => {
    expect(() => script('dynare one\ntry, one.static_g2(1); catch, end')).toThrow(/unknown function 'one.static_g2'/);
  });

  test('runs the .mod file for the driver of an old run', () => {
    const stale = '% This file is generated automatically by Dynare\nglobal_initialization;';
    expect(script('two.driver; g = oo_.dr.ghu;', { '+two/driver.m': stale }).g).toEqual(near(3));
  });
});

describe("Dynare's helpers", () => {
  test('set_param_value moves the variable too, unless it holds a grid', () => {
    const workspace = script(`dynare one
      set_param_value('a', 0.25); moved = a; a = [0.1 0.2]; set_param_value('a', a(1)); set_param_value('a', a(2));`);
    expect(workspace).toMatchObject({ moved: 0.25, a: [0.1, 0.2] });
  });

  test('the moments of a solution are those of an AR(1)', () => {
    const start = "dynare one\nset_param_value('a', 0.6); stale = oo_.dr; dr = resol(0, M_, options_, oo_);";
    const workspace = script(`${start} oo = disp_th_moments(dr, {'y'}, M_, options_, oo_); v = oo.var;
      [g, stationary] = th_autocovariances(dr, 1, M_, options_, 1); second = g{3};`);
    expect(workspace).toMatchObject({ v: near(1 / 0.64), second: near(0.36), stationary: 1 });
    expect(() => script(`${start} disp_th_moments(stale, [], M_, options_, oo_);`)).toThrow(
      /only for the dr that solves/,
    );
  });

  test('set_shocks writes the paths that simul keeps', () => {
    const { oo_ } = runMod(`var y; varexo e; model; y = 0.5 * y(-1) + e; end;
      options_.periods = 3;
      make_ex_;
      set_shocks(0, 2:3, 1, 4);
      verbatim; simul(oo_.dr); end;`);
    expect(oo_.endo_simul).toEqual([0, 0, 4, 6].map(near));
  });

  test('cmaes finds a minimum on a bound', () => {
    const { x } = script(`o.LBounds = -1; o.UBounds = [1; 1]; o.MaxIter = '1e3';
      [~, ~, ~, ~, ~, best] = cmaes(@(x, c) sum((x - c).^2), [0; 0], 0.3, o, [0.4; 2]); x = best.x;`);
    expect(x).toEqual([expect.closeTo(0.4, 3), expect.closeTo(1, 3)]);
  });

  test('a kernel density widens for repeated draws, and has unit mass', () => {
    const workspace = script(`d = [1 1 1 4 4 7]'; h = mh_optimal_bandwidth(d, 6, 0, 'gaussian') / std(d);
      [x, f] = kernel_density_estimate(d, 512, 6, 0.3, 'gaussian'); ends = x([1 end]); mass = trapz(x, f);`);
    expect(workspace).toMatchObject({ h: near(((4 * 14) / 108) ** 0.2), ends: [-1, 9], mass: expect.closeTo(1, 8) });
  });
});
