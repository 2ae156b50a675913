import { describe, expect, test } from 'vitest';
import { failureOf, runMod } from '../../support/run-mod.js';

const MODEL = `var y c; varexo e u; parameters a b; a = 0.5; b = 2;
model; [name='supply'] y = a * y(-1) + b + e * c; [name='demand', kind='a, b'] c = y(+1)^2 * exp(u); end;
initval; y = 3; c = 10; end;
`;
const near = (values: number[], digits = 8): unknown[] => values.map((value) => expect.closeTo(value, digits));
const matlab = (code: string) => runMod(`${MODEL}verbatim;\n${code}\nend;`);

describe('the steady state from MATLAB', () => {
  test('each signature gives the closed form, and only steady stores it', () => {
    const { workspace, oo_ } = matlab(`r = resid();
      [s5, p, info] = steady_(M_, options_, oo_);
      e5 = evaluate_steady_state([1; 1], M_, options_, oo_, true);
      e6 = evaluate_steady_state([1; 1], [0; log(2)], M_, options_, true);
      kept = oo_.steady_state;
      M = M_; M.params(1) = 1; [~, ~, failed] = steady_(M, options_, oo_);
      model_diagnostics(M_, options_, oo_); dr = set_state_space(struct(), M_);
      steady;`);
    expect(workspace).toMatchObject({ r: [-0.5, 1], s5: near([4, 16]), p: [0.5, 2], info: 0, kept: [3, 10] });
    expect(workspace).toMatchObject({ e5: near([4, 16]), e6: near([4, 32]), failed: 20, dr: { order_var: [2, 1] } });
    expect(oo_.steady_state).toEqual(near([4, 16]));
  });

  test('dynare_solve and hessian', () => {
    const { workspace } = matlab(`f = @(x, p) x.^2 - p;
      [x5, bad] = dynare_solve(f, [1; 1], options_, [4; 9]);
      x6 = dynare_solve(f, [1; 1], 50, 1e-8, 1e-8, options_, [4; 9]);
      [~, none] = dynare_solve(f, 1, options_, -1);
      H = hessian(@(x) [x(1)^2 * x(2); x(2)^3], [1; 2], options_.gstep);`);
    expect(workspace).toMatchObject({ x5: near([2, 3]), x6: near([2, 3]), bad: false, none: true });
    expect(workspace.H.flat()).toEqual(near([4, 2, 2, 0, 0, 0, 0, 12], 4));
  });
});

test('A_times_B_kronecker_C with one or two factors', () => {
  const { workspace } = matlab(`A = [1 2 3 4]; both = A_times_B_kronecker_C(A, [1; 2], [10; 1]);
    [same, err] = A_times_B_kronecker_C(A, [1; 2], 4); mexErrCheck('product', err);`);
  expect(workspace).toMatchObject({ both: 80, same: 27 });
});

describe("the model's own functions", () => {
  const k = Math.exp(0.2);

  test('static and dynamic have the columns of Dynare', () => {
    const { workspace } = matlab(`[rs, gs] = model.static([3; 10], [0.1 0.2], M_.params);
      [r, g1, g2] = feval([M_.fname '.dynamic'], [1; 2; 3; 4], [0 0; 0.1 0.2], M_.params, [4; 16], 2);
      old = model_dynamic([1; 2; 3; 4], [0.1 0.2], M_.params, 1);
      H = reshape(g2(2, :), 6, 6); h = [H(4, 4), H(4, 6), H(6, 4), H(6, 6), nnz(g2)];`);
    expect(workspace).toMatchObject({ rs: near([-1.5, 10 - 9 * k]), r: near([-0.8, 3 - 16 * k]), old: workspace.r });
    expect(workspace.gs.flat()).toEqual(near([0.5, -0.1, -6 * k, 1]));
    expect(workspace.g1.flat()).toEqual(near([-0.5, 1, -0.1, 0, -3, 0, 0, 0, 1, -8 * k, 0, -16 * k]));
    expect(workspace.h).toEqual(near([-2 * k, -8 * k, -8 * k, -16 * k, 6]));
    expect(failureOf(`${MODEL}r = model.static(1, [0 0], M_.params);`).message).toMatch(/y has 1 elements/);
  });

  test('epilogue adds its series to a dseries', () => {
    const { workspace, M_ } = runMod(`${MODEL} epilogue; g = y / y(-1) - 1; h = g + c(-1) + e * a; end;
      ds = dseries([1 2 0.1; 2 3 0.2; 4 5 0.3; 5 6 0.4], '2000Q1', {'y', 'c', 'e'});
      d = model.epilogue_dynamic(M_.params, ds); h = d.h.data;
      d = model.epilogue_static(M_.params, ds); still = d.h.data;`);
    expect(workspace).toMatchObject({ h: [null, null, ...near([4.15, 5.45])], still: near([2.05, 3.1, 5.15, 6.2]) });
    expect(M_).toMatchObject({ epilogue_names: ['g', 'h'], epilogue_var_list_: ['y', 'c'] });
    expect(failureOf(`${MODEL} epilogue; g = yy; end;`).message).toBe("'yy' is not declared");
  });

  test('exclude_eqs and include_eqs drop a variable, or make it exogenous', () => {
    const files = { 'list.txt': 'kind=\na, b\n' };
    for (const flag of [
      'exclude_eqs=demand',
      "exclude_eqs=[kind=('a, b')]",
      'exclude_eqs=list.txt',
      'include_eqs=[supply]',
    ])
      expect(runMod(MODEL, { flags: [flag], files }).M_).toMatchObject({ endo_names: ['y'], exo_nbr: 3 });
    expect(failureOf(MODEL, { flags: ['exclude_eqs=nothing'] }).message).toMatch(/no equation has the tag/);
  });
});

test('simulations reach the workspace, a data file and a forecast', () => {
  const { workspace, oo_ } = runMod(`${MODEL} shocks; var e = 0.01; end;
    stoch_simul(order=1, periods=5, drop=0, nomoments, irf=3, noprint);
    clear y y_e
    send_endogenous_variables_to_workspace; send_exogenous_variables_to_workspace; send_irfs_to_workspace;
    datatomfile('saved', {'y'}, {'observed'}); saved;
    f = dyn_forecast({'y'}, M_, options_, oo_, 'simul');`);
  expect(workspace).toMatchObject({ y: oo_.endo_simul[0], observed: oo_.endo_simul[0], y_e: near([1.6, 0.8, 0.4]) });
  expect(workspace.e).toEqual(oo_.exo_simul.map((row: number[]) => row[0]));
  expect(workspace.f.Mean.y).toEqual(near([4, 4, 4, 4, 4]));
  expect(oo_.forecast).toBeUndefined();
});
