/** Short, so that most edits fall on syntax that the published models do not use. */
export const SAMPLES: Record<string, string> = {
  'macros.mod': `@#define names = ["a", "b"]\n@#define f(x) = x^2 + length(names)
@#define pairs = [(i, j) for (i, j) in (1:2)*(1:2) when i < j]\n@#for n in names\nvar y_@{n};\n@#endfor\nvarexo e;\nmodel;
@#for (i, j) in pairs\n@#if i == 1 && defined(f)\ny_@{names[i]} = @{f(j)/10}*y_@{names[j]}(-1) + e;\n@#elseif !true\n@#error "no"
@#else\n@#echo (string) i\n@#endif\n@#endfor\n@#ifndef z\ny_b = e;\n@#endif\nend;`,
  'blocks.mod': `var y $y$ (long_name='output') i; varexo e; varexo_det d; parameters a g; a = 0.5; g = 1;
trend_var(growth_factor=g) A; var(deflator=A) c; external_function(name=f, nargs=1);
model; # m = a*y(-2); [name='rule', mcp='i > 0'] i = m + e(-1) + d; [static] y = 0; [dynamic] y = y(+2) + f(i); c = A; end;
steady_state_model; [y, i] = f(a); c = 1; end; initval; y = 1; end; histval; y(-1) = 2; end; endval; e = 1; end;
shocks; var e; stderr 1; var d; periods 1:2 4; values 1 (a); end; observation_trends; y (a); end;
estimated_params; a, 0.5, 0, 1, beta_pdf, 0.5, 0.1; stderr e, inv_gamma_pdf, 1, inf; end; varobs y;
shock_groups; s = e; end; estimation(datafile=x, optim=('MaxIter', 2), nobs=[1:3]) y; periods 3;`,
  'policy.mod': `var p x i; varexo e; parameters k; k = 1; predetermined_variables x;
model(linear); p = EXPECTATION(-1)(p(+1)) + k*x + e; [name='is'] x(+1) = x - diff(i) + STEADY_STATE(p); end;
planner_objective p^2 + x^2; ramsey_model(planner_discount=1/(1+k), instruments=(i)); ramsey_constraints; i > 0; end;
osr_params k; optim_weights; p 1; p, x 2; end; Sigma_e = [1]; stoch_simul(order=1, irf_shocks=(e)) p;`,
  'bounds.mod': `var i p; varexo e; model; [name='r', relax='z'] i = 2*p; [name='r', bind='z'] i = 0; p = p(+1) - i + e; end;
occbin_constraints; name 'z'; bind i < 0; relax p > 0; end; shocks(surprise); var e; periods 1; values 1; end;
occbin_setup; occbin_solver(simul_periods=5); occbin_graph i;`,
  'script.m': `x = [1 -2; 3' 4.5e1]; s.a(2).b{end+1} = @(t) t.^2; [~, k] = max(x(:, end)); hold on
switch k, case {1, 'a'}, y = "q"; otherwise, y = 1:2:9; end\ntry, error('a'); catch e, disp(e); end
while ~k || x(1) >= 2, break; end % note\n%{\nblock\n%}\nfunction [a, b] = f(c, varargin)\n global g; a = c + ...\n 1;\nend`,
  'nested.mod': `@#include "macros.mod"\n@#includepath "x"\n@#define t = (1, "a", [2:4, 7])\n@#echomacrovars(save) t
@#define g(a, b) = a in b || !((bool) "true") || \\\\\n 1\nparameters p; p = @{t[3][1][2] - (real) "1"}; /* note */ // more
verbatim;\n%{\nx\n%}\nz = 'end;';\nend;\nfor k = 1:2\n p = k; steady(maxit=3); d = 1990Q1 + ...\n 1;\nend
p.prior(shape=beta); irf_calibration; y_a(1:4), e, +; y_b, e, [0, 1]; end; epilogue; w = y_a(-1)/p; end;`,
  'octave.m': `1; # note\nfunction r = f(x, o)\n arguments\n x (1,:) double {mustBeFinite} = 1\n o.k = 2\n end\n r = x;\nendfunction
x = "a\\"b"; x += 1; ++x; do x--; until x != 0\nunwind_protect, load -ascii 'a b' c; unwind_protect_cleanup, !ls\nend_unwind_protect
parfor (k = 1:2, 3) s.("a"){k}(end, :) = f(1, k=2).'; end\npersistent q = {@sin, 0x1F, 2i; -1 - 2, [], ~x};`,
};
