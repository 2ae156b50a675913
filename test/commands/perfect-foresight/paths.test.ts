import { describe, expect, test } from 'vitest';
import { failureOf, runFile, runMod } from '../../support/run-mod.js';
import { GROWTH, STOCK, capitalPath, expectPath, restingCapital } from './models.js';

const SOLVE = 'perfect_foresight_setup(periods=60); perfect_foresight_solver;';

describe('the growth model follows its closed form', () => {
  test.each([
    [
      'temporary and anticipated shocks',
      'shocks; var z; periods 1 4:5; values 1.2 0.7; end;',
      (t: number) => (t === 1 ? 1.2 : t === 4 || t === 5 ? 0.7 : 1),
    ],
    ['a permanent shock', 'endval; z = 2; end; steady;', () => 2],
    [
      'mshocks',
      'endval; z = 2; end; steady; mshocks; var z; periods 2; values 1.5; end;',
      (t: number) => (t === 2 ? 3 : 2),
    ],
    [
      'relative_to_initval',
      'endval; z = 2; end; steady; mshocks(relative_to_initval); var z; periods 2; values 1.5; end;',
      (t: number) => (t === 2 ? 1.5 : 2),
    ],
    [
      'from_initval_to_endval',
      'endval; z = 5; end; homotopy_setup(from_initval_to_endval); end; steady(homotopy_mode=1, homotopy_steps=4);',
      () => 5,
    ],
  ])('%s', (_name, scenario, z) => {
    const { oo_, workspace } = runMod(`${GROWTH} ${scenario} ${SOLVE}`);
    expectPath(oo_.endo_simul[0], capitalPath(restingCapital(1), 30, z));
    expect(workspace.k).toEqual(oo_.endo_simul[0]);
    expect(workspace.k).toHaveLength(62);
    expect(oo_.deterministic_simulation.status).toBe(true);
  });

  test('from histval', () => {
    const { workspace } = runMod(`${GROWTH} histval; k(0) = 1e-6; end; simul(periods=60);`);
    expectPath(
      workspace.k,
      capitalPath(1e-6, 30, () => 1),
    );
  });

  test('with endval_steady', () => {
    const { workspace } = runMod(`${GROWTH} endval; z = 2; end; simul(periods=60, endval_steady);`);
    expectPath(
      workspace.k,
      capitalPath(restingCapital(1), 61, () => 2),
    );
  });

  test('by homotopy, from a guess at which the equations have no value', () => {
    const start = `${GROWTH} histval; k(0) = 0.01; end; perfect_foresight_setup(periods=60);\noo_.endo_simul(:, 2:61) = -1;\n`;
    const { workspace, host } = runMod(`${start} perfect_foresight_solver;`);
    expectPath(
      workspace.k,
      capitalPath(0.01, 30, () => 1),
    );
    expect(host.output).toContain('with a homotopy');
    expect(failureOf(`${start} perfect_foresight_solver(no_homotopy);`).message).toMatch(
      /no finite value[^]*no homotopy/,
    );
  });

  test('linear_approximation gives its tangent', () => {
    const { workspace } = runMod(
      `${GROWTH} shocks; var z; periods 1; values 1.5; end; simul(periods=60, linear_approximation);`,
    );
    expectPath(
      workspace.k.slice(1),
      [0, 1, 2, 3].map((t) => restingCapital(1) * (1 + 0.5 * 0.3 ** t)),
    );
    expect(failureOf(`${GROWTH} endval; z = 2; end; simul(periods=9, linear_approximation);`).message).toContain(
      'needs a steady state',
    );
  });
});

test('long leads and lags of variables and shocks satisfy the equations as written', () => {
  const { workspace, oo_ } = runMod(`
    var y c; varexo e u;
    model; y = 0.5*y(-1) + 0.1*y(-2) + 0.2*e(-2) + 0.3*u(+2); c = 0.5*c(+2) + y^2; end;
    histval; y(0) = 1; y(-1) = 2; e(0) = 3; e(-1) = 4; end;
    shocks; var e; periods 1; values 5; var u; periods 3:4; values 7; end;
    simul(periods=6);`);
  const e = [4, 3, 5, 0, 0, 0];
  const y = [2, 1];
  for (let t = 1; t <= 6; t++) y.push(0.5 * y[t] + 0.1 * y[t - 1] + 0.2 * e[t - 1] + (t <= 2 ? 2.1 : 0));
  expectPath(workspace.y, y.slice(1));
  for (let t = 1; t <= 6; t++) expect(workspace.c[t]).toBeCloseTo(0.5 * (workspace.c[t + 2] ?? 0) + y[t + 1] ** 2, 10);
  expect(oo_.exo_simul).toHaveLength(8);
});

test.each([
  ['backward', 'log(y) = 0.5*log(y(-1)) + e', [1, 1, Math.E, Math.exp(0.5)]],
  ['forward', 'log(y) = 0.5*log(y(+1)) + e', [Math.exp(0.5), Math.E, 1, 1]],
  ['static', 'log(y) = e', [1, Math.E, 1]],
])('a purely %s model has only the dates that it needs', (_kind, equation, expected) => {
  const { workspace } = runMod(`var y; varexo e; model; ${equation}; end; initval; y = 1; end;
    shocks; var e; periods 2; values 1; end; simul(periods=3);`);
  expect(workspace.y).toHaveLength(expected.length);
  expectPath(workspace.y, expected);
});

test('a shock far below the tolerance still moves the path', () => {
  const { workspace } = runMod(`${STOCK} shocks; var e; periods 1; values 1e-14; end; simul(periods=5);`);
  expect(workspace.y[2] / 5e-15).toBeCloseTo(1, 10);
});

test('varexo_det takes shocks too', () => {
  const { workspace, oo_ } = runMod(`var y; varexo e; varexo_det d; model; y = e + 2*d; end;
    shocks; var d; periods 2; values 3; var e; periods 1; values 1; end; simul(periods=3);`);
  expect(workspace.y).toEqual([1, 6, 0]);
  expect(oo_.exo_det_simul).toEqual([0, 3, 0]);
});

describe('bounds', () => {
  const economy = (rule: string, options = '') => `
    var x p i; varexo r; parameters floor; floor = -0.5;
    model; x = x(+1) - (i - p(+1) - r); p = 0.5*p(+1) + 0.3*p(-1) + 0.1*x; ${rule}; end;
    shocks; var r; periods 1:4; values -1; end;
    simul(periods=60 ${options});`;

  test('max and an mcp tag give one path, which satisfies the rule', () => {
    const kinked = runMod(economy('i = max(floor, 2*p + x)')).workspace;
    const tagged = runMod(economy("[mcp='i > floor'] i = 2*p + x", ', lmmcp')).workspace;
    expect(kinked.i[1]).toBeCloseTo(-0.5, 12);
    expect(kinked.i[5]).toBeGreaterThan(-0.5);
    expectPath(tagged.x, kinked.x);
    for (let t = 1; t <= 60; t++) expect(tagged.i[t]).toBeCloseTo(Math.max(-0.5, 2 * tagged.p[t] + tagged.x[t]), 10);
    expect(Math.min(...tagged.i)).toBeGreaterThanOrEqual(-0.5);
  });

  test('a tag needs lmmcp, and must be a bound', () => {
    expect(String(runMod(economy("[mcp='i > 0'] i = 2*p + x")).host.warnings)).toContain('without the option lmmcp');
    expect(failureOf(economy("[mcp='i > x'] i = 2*p + x", ', lmmcp')).message).toContain('is no bound');
  });

  test('two bounds hold in a path and in the steady state', () => {
    const model = "var y; varexo e; model; [mcp='-1 < y < 2'] y = e; end;";
    const { workspace } = runMod(`${model} shocks; var e; periods 1 2 3; values -3 1 5; end; simul(periods=3, lmmcp);`);
    expectPath(workspace.y, [-1, 1, 2]);
    expect(runMod(`${model} initval; e = 7; end; steady(solve_algo=10);`).oo_.steady_state).toBeCloseTo(2, 10);
    expect(runMod(`${model} initval; e = 7; end; steady;`).oo_.steady_state).toBeCloseTo(7, 10);
  });
});

describe('failure', () => {
  // No real c exists once the shock passes 1: a quarter of the way.
  const impossible = `var y c; varexo e;
    model; y = 0.1*y(-1) + 0.1*y(+1); [name='square'] c^2 = 1 - e; end;
    initval; c = 1; end; shocks; var e; periods 3; values 4; end; simul(periods=5);\n`;

  test('names the equation, the period and how far the homotopy came', () => {
    const { message, exitStatus } = failureOf(impossible);
    expect(message).toMatch(/period 3 of equation 2 \[square\]/);
    expect(message).toMatch(/homotopy came 2(4\.\d|5\.0)%/);
    expect(message).toContain('stalled');
    expect(exitStatus).toBe(1);
  });

  test('a script that tests the status goes on, and finds no numbers', () => {
    const { workspace, host } = runMod(`${impossible} solved = oo_.deterministic_simulation.status;`);
    expect(workspace.solved).toBe(false);
    expect(workspace.c).toEqual([1, null, null, null, null, null, 1]);
    expect(host.output).not.toContain('solution found');
    expect(() => runMod(`${impossible} % oo_.deterministic_simulation.status`)).toThrow('no perfect-foresight path');
  });

  test('the status may be read by a function that is called later, or through eval', () => {
    const files = {
      'solved.m': 'function ok = solved(results)\nrecord = results.deterministic_simulation; ok = record.status;',
    };
    expect(runMod(`${impossible} ok = solved(oo_);`, { files }).workspace.ok).toBe(false);
    expect(runMod(`${impossible} eval('ok = oo_.deterministic_simulation.status;');`).workspace.ok).toBe(false);
    expect(() => runMod(`${impossible} error('went on');`, { files })).toThrow('no perfect-foresight path');
  });

  test.each([
    'if false, ok = oo_.deterministic_simulation.status; end',
    'n = oo_.deterministic_simulation.iterations;',
  ])('a failure ends the run if the status is never read: %s', (script) => {
    const { message, exitStatus } = failureOf(impossible + script);
    expect(message).toMatch(/no perfect-foresight path.*period 3 of equation 2/s);
    expect(exitStatus).toBe(1);
  });

  test('a driver script may test the status, and cannot pass over it with exit', () => {
    const setup = { files: { 'economy.mod': impossible } };
    const read = 'ok = oo_.deterministic_simulation.status;';
    expect(runFile('driver.m', `dynare economy\n${read} exit; ok = 2;`, setup).workspace.ok).toBe(false);
    expect(() => runFile('driver.m', `dynare economy\nexit; ${read}`, setup)).toThrow('no perfect-foresight path');
  });

  test('a script that does not read the status can catch the failure', () => {
    const script = impossible.replace('simul(periods=5);', '\ntry\nsimul(periods=5);\ncatch\ncaught = 1;\nend');
    expect(runMod(script).workspace.caught).toBe(1);
  });

  test('a path that is one of many comes with the names of the free variables', () => {
    const { host } = runMod(`var y a b; varexo e;
      model; y = 0.1*y(-1) + 0.1*y(+1) + e; a + b = y; 2*a + 2*b = 2*y; end;
      shocks; var e; periods 1; values 1; end; simul(periods=5);`);
    expect(String(host.warnings)).toMatch(/leave open the path of a, b/);
  });

  test.each([
    ['perfect_foresight_solver;', 'perfect_foresight_setup first'],
    ['simul;', 'number of periods'],
    ['shocks; var e; periods 9; values 1; end; simul(periods=5);', 'shock in period 9'],
    ['perfect_foresight_setup(periods=5);\noptions_.periods = 6;\nperfect_foresight_solver;', 'must be 2x8'],
    ['simul(periods=5, homotopy_linearization_fallback);', 'not supported'],
  ])('%s', (commands, message) => expect(failureOf(`${STOCK} ${commands}`).message).toContain(message));
});
