import { describe, expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';

const column = (scale: number) => `[${Array.from({ length: 25 }, (_, t) => scale * Math.sin(t * t))}]'`;

describe('moments', () => {
  const gapOf = (step: number) =>
    runMod(`var a b gap; varexo e; model(linear); a = 0.5*a(-1) + e; b = ${0.5 + step}*b(-1) + e; gap = a - b; end;
      shocks; var e = 1; end; stoch_simul(order=1, irf=0);`);

  test('a small gap between two states has its variance, and no warning', () => {
    const { oo_, host } = gapOf(1e-4);
    const [p, q] = [0.5, 0.5001];
    expect(oo_.var[2][2] / ((1e-8 * (1 + p * q)) / ((1 - p * p) * (1 - q * q) * (1 - p * q)))).toBeCloseTo(1, 5);
    expect(host.warnings).toEqual([]);
  });

  test('one that leaves few digits is named', () => {
    expect(gapOf(1e-7).host.warnings).toEqual([expect.stringMatching(/fewer than four digits .* moments of gap can/)]);
  });

  test('a tiny shock keeps its variance beside a large one, and the tables show it', () => {
    const { oo_, host } = runMod(`var y z big; varexo e u idle;
      model(linear); z = 0.6*z(-1) + u; y = 0.5*y(-1) + z + e + idle; big = 1e13*y; end;
      shocks; var e = 1; var u; stderr 8e-11; end; stoch_simul(order=1, irf=2, nograph);`);
    expect(oo_.var[1][1] / 1e-20).toBeCloseTo(1, 12);
    expect(oo_.variance_decomposition[1]).toEqual([0, 100, 0]);
    expect(Object.keys(oo_.irfs)).toEqual(['y_e', 'z_e', 'big_e', 'y_u', 'z_u', 'big_u']);
    expect(host.output).toMatch(/^z +0\.0000 +1\.0000e-10 +1\.0000e-20$/m);
    expect(host.output).toMatch(/^big +0\.0000 +1\.1547e\+13 +1\.3333e\+26$/m);
    expect(host.output).toMatch(/^u +0\.000000 +6\.4000e-21 +0\.000000$/m);
  });

  test('a coefficient in small units is printed, unless the user sets a tolerance', () => {
    const rule = (options: string) =>
      runMod(`var x y; varexo e; model(linear); x = 0.5*x(-1) + e; y = 1e-9*x; end;
        shocks; var e = 1; end; stoch_simul(order=1, irf=0${options});`).host.output;
    expect(rule('')).toMatch(/^e +1\.000000 +1\.0000e-09$/m);
    expect(rule(', dr_display_tol=1e-5')).toMatch(/^e +1\.000000 +0$/m);
  });

  test('a slope that is rounding error of the steady state moves nothing', () => {
    const { oo_ } = runMod(`var x balance income; varexo e;
      model; x = 0.5*x(-1) + e; balance + 0.3*exp(x) = 0.1*exp(x) + 0.2*exp(x); income = 1 + balance*x; end;
      steady_state_model; x = 0; balance = 0.1 + 0.2 - 0.3; income = 1; end;
      shocks; var e = 1; end; stoch_simul(order=1, irf=0);`);
    expect(oo_.var[2]).toEqual([0, 0, 0]);
  });

  test('a seasonal unit root has no filtered variance, and spoils no other', () => {
    const filtered = (root: number) =>
      runMod(`var s x; varexo e u; model(linear); s = ${root}*s(-1) + e; x = 0.5*x(-1) + u; end;
        shocks; var e = 1; var u = 1; end; stoch_simul(order=1, irf=0, hp_filter=1600);`).oo_.var;
    expect(filtered(-1)).toEqual([
      [null, null],
      [null, expect.closeTo(filtered(0.2)[1][1], 12)],
    ]);
  });
});

describe('a wide start', () => {
  const warningsAt = (size: number) =>
    runMod(
      `var y a b; varexo e u; parameters rho; rho = 0.9;
       model(linear); a = rho*a(-1) + e; b = 0.3*b(-1) + u; y = a + 0.7*b; end;
       shocks; var e; stderr ${size}; var u; stderr ${size}; end; varobs y; estimated_params; rho; end;
       estimation(datafile=data, lik_init=2, mode_compute=0, cova_compute=0, smoother, nograph);`,
      { files: { 'data.m': `y = ${column(2 * size)};` } },
    ).host.warnings.join('\n');

  test('draws no warning on data of a usual size', () => expect(warningsAt(1e-3)).toBe(''));

  test('that swamps the data is named, by the likelihood and by the smoother', () => {
    expect(warningsAt(1e-7)).toMatch(/variance of 10, so far above that of y/);
    expect(warningsAt(1e-7)).toMatch(/digits of the smoothed series .* paths of y/);
  });
});

test('a trend with a tiny loading is still diffuse', () => {
  const { oo_ } = runMod(
    `var y trend; varexo e u; model(linear); trend = trend(-1) + e; y = 1e-4*trend + u; end;
     shocks; var u = 1; end; varobs y; calib_smoother(datafile=data, diffuse_filter);`,
    { files: { 'data.m': 'y = [1; 2; 6];' } },
  );
  // The trend is an unknown constant, whose estimate is the mean.
  expect(oo_.SmoothedVariables.trend).toEqual([1, 2, 3].map(() => expect.closeTo(3e4, 6)));
});

test('lyapunov_symm keeps a small state beside a large one', () => {
  const { workspace } = runMod(`var y; varexo e; model; y = e; end;
    u = diag([1e-12 1e12]); a = [0.5 0.3; -0.2 0.7]; plain = lyapunov_symm(a, eye(2));
    v = diag([1e12 1e-12]); gap = v*lyapunov_symm(u*a*v, u*u)*v - plain;`);
  expect(workspace.gap.flat()).toEqual([0, 1, 2, 3].map(() => expect.closeTo(0, 12)));
});
