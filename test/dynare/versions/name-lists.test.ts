import { describe, expect, test } from 'vitest';
import { runFile, runMod } from '../../support/run-mod.js';

const MODEL = `var y long_name; varexo e; parameters a beta; a = 0.5; beta = 2;
model; y = a * y(-1) + beta + e; long_name = 2 * y; end;
`;
const notices = (host: { warnings: unknown[] }): number =>
  JSON.stringify(host.warnings).split('char matrix').length - 1;

describe('lists of names', () => {
  test('are char matrices for code that evaluates their rows, with one notice', () => {
    const { workspace, M_, host } = runMod(`${MODEL}
      for i = 1:size(M_.param_names, 1)
        name = deblank(M_.param_names(i,:));
        eval([name '_copy = M_.params(i);']);
        s.(deblank(M_.endo_names(i,:))) = i;
      end
      width = size(M_.endo_names, 2); padded = M_.param_names(1,:); count = length(M_.endo_names);
      where = strmatch('y', M_.endo_names, 'exact');`);
    expect(workspace).toMatchObject({ a_copy: 0.5, beta_copy: 2, s: { y: 1, long_name: 2 } });
    expect(workspace).toMatchObject({ width: 9, padded: 'a   ', count: 2, where: 1 });
    expect(M_.endo_names).toEqual(['y', 'long_name']);
    expect(notices(host)).toBe(1);
  });

  test('stay cells where they meet a string', () => {
    const { workspace, host } = runMod(`${MODEL}
      wanted = "long_name";
      literal = find(M_.param_names == "beta"); held = find(M_.endo_names == wanted); one = M_.endo_names(2) == wanted;`);
    expect(workspace).toMatchObject({ literal: 2, held: 2, one: true });
    expect(notices(host)).toBe(0);
  });

  test('stay cells for code that runs with cells', () => {
    const { workspace, host } = runMod(`${MODEL}
      rows = M_.endo_names([2 1], :); n = length(rows); same = strcmp(M_.endo_names(1,:), 'y');
      name = M_.param_names(1,:); name = char(name); eval([name '_copy = 3;']);
      set_param_value(M_.param_names(2), 7); b = M_.params(2);`);
    expect(workspace).toMatchObject({ rows: ['long_name', 'y'], n: 2, same: true, a_copy: 3, b: 7 });
    expect(notices(host)).toBe(0);
  });

  test('take both forms in one file', () => {
    const { workspace } = runMod(`${MODEL}
      old = sprintf('%s|', M_.endo_names(1,:)); modern = M_.endo_names{2}; neutral = class(M_.endo_names);`);
    expect(workspace).toMatchObject({ old: 'y        |', modern: 'long_name', neutral: 'cell' });
  });

  test('follow what a helper does with them, also on a path that the driver adds', () => {
    const helper = `function k = position(names, name)
      name(end+1:size(names, 2)) = ' ';
      for r = 1:size(names, 1), if all(names(r,:) == name), k = r; end, end`;
    const files = { 'small.mod': MODEL, 'lib/position.m': helper };
    const driver = "addpath lib\ndynare small\nk = position(M_.endo_names, 'long_name');";
    expect(runFile('main.m', driver, { files }).workspace.k).toBe(2);
  });

  test('include var_list_', () => {
    const { workspace } = runMod(`${MODEL} shocks; var e = 1; end;
      stoch_simul(order=1, irf=2, noprint) long_name y;
      eval(['r = ' deblank(var_list_(end,:)) '_e;']);`);
    expect(workspace.r[1]).toBeCloseTo(0.5, 9);
  });

  test('serve an old steady-state file and its cell-style helper, which may set M_', () => {
    const files = {
      'model_steadystate.m': `function [ys, check] = model_steadystate(ys, exo)
        global M_
        for i = 1:M_.param_nbr, eval([deblank(M_.param_names(i,:)) ' = M_.params(i);']); end
        y = beta / (1 - a); long_name = 2 * y; check = 0;
        M_.Sigma_e = 9; M_.params(1) = a;
        for i = 1:2, ys(i) = eval(name_of(i)); end`,
      'name_of.m': 'function name = name_of(i)\nglobal M_\nname = M_.endo_names{i};',
    };
    const { oo_, M_ } = runMod(`${MODEL} steady;`, { files });
    expect(oo_.steady_state).toEqual([4, 8]);
    expect(M_).toMatchObject({ Sigma_e: 9, param_names: ['a', 'beta'] });
  });
});
