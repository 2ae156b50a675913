import { expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';
import { SILENT, allWarnings, dataFile, only, runWarnings } from '../support/warnings.js';

const FILES = { 'data.csv': dataFile(20) };
const model = (calibration: string, rest: string) => `var y; varexo e; parameters life rho speed scale;
life = 2; scale = 1;
${calibration}
model; y = rho*y(-1) + 0.01*life + e; end;
shocks; var e; stderr 1; end; varobs y;
${rest}`;
const DIRECT = 'rho = 1 - 1/life;';
const ESTIMATED = 'estimated_params; life, gamma_pdf, 2, 0.2; end;';
const ESTIMATE = `${ESTIMATED} estimation(datafile='data.csv', mode_compute=0, mh_replic=0);`;
const SOLVE = 'stoch_simul(order=1, irf=0, noprint);';

test.each([
  [ESTIMATE, 'while estimation varies life'],
  [`${ESTIMATED} identification(no_identification_strength);`, 'while identification varies life'],
  [
    'osr_params life; osr_params_bounds; life, 1, 3; end; optim_weights; y 1; end; osr(irf=0);',
    'while osr varies life',
  ],
  ['homotopy_setup; life, 4; end; steady(homotopy_mode=1);', 'while the homotopy varies life'],
  [`for v = [2 3 4]\n set_param_value('life', v);\n ${SOLVE}\n end`, 'in stoch_simul though life changed'],
  ['life = 4; steady;', 'in steady though life changed'],
  ['life = 4; shocks; var e; periods 1; values 1; end; simul(periods=5);', 'though life changed'],
])('a derived parameter goes stale in: %s', (rest, event) =>
  expect(allWarnings(model(DIRECT, rest), FILES)).toEqual(only(new RegExp(`^3: rho is computed only once.*${event}`))),
);

test.each([
  'speed = 1/life; rho = 1 - speed;',
  'a = 1/life; b = 1 - a;\nrho = b;',
  "a = get_param_by_name('life');\nrho = 1 - 1/a;",
  'rho = 1/life; rho = 1 - rho;',
])('the source is followed through: %s', (calibration) =>
  expect(allWarnings(model(calibration, ESTIMATE), FILES)).toEqual(only(/^\d: rho is .* varies life/)),
);

test('recomputing from a stale link does not help, and the number stays', () => {
  const text = model('speed = 1/life; rho = 1 - speed;', `life = 4; rho = 1 - speed; ${SOLVE}`);
  expect(allWarnings(text)).toEqual(only(/^6: rho .* life changed/));
  expect(runMod(text).oo_.var).toBeCloseTo(1 / (1 - 0.25), 12);
});

test('a standard deviation goes stale too, but only a stochastic command minds', () => {
  const shocks = 'shocks; var e; stderr 2*life; end;';
  expect(allWarnings(model('rho = 0.5;', `${shocks} ${ESTIMATE}`), FILES)).toEqual(only(/^6: stderr e is .* life/));
  expect(allWarnings(model('rho = 0.5;', `${shocks} life = 3; ${SOLVE}`))).toEqual(only(/^6: stderr e is/));
  expect(allWarnings(model('rho = 0.5;', `${shocks} life = 3; steady;`))).toEqual(SILENT);
  const both = ESTIMATE.replace('end;', 'stderr e, inv_gamma_pdf, 1, 1; end;');
  expect(allWarnings(model('rho = 0.5;', `${shocks} ${both}`), FILES)).toEqual(SILENT);
});

test('identification of all parameters minds only a source that acts through others alone', () => {
  const identify = 'identification(no_identification_strength);';
  const stale = (calibration: string) =>
    runWarnings(model(calibration, identify)).filter((text) => /only once/.test(text));
  expect(stale('speed = 1; rho = scale/2;')).toEqual([expect.stringMatching(/^3: rho .* identification varies scale/)]);
  expect(stale(`speed = 1; ${DIRECT}`)).toEqual([]);
});

test('a run also sees what a driver script changes', () => {
  const driver = 'dynare model\nfor v = 3:5, M_.params(1) = v; stoch_simul(M_, options_, oo_, []); end';
  expect(runWarnings(model(DIRECT, SOLVE), { 'driver.m': driver }, 'driver.m')).toEqual([
    expect.stringMatching(/^3: rho .* life changed/),
  ]);
});

test.each([
  [
    'steady_state_model sets it',
    DIRECT,
    `steady_state_model; rho = 1 - 1/life; y = 0.01*life/(1 - rho); end; ${ESTIMATE}`,
  ],
  ['it is estimated itself', DIRECT, ESTIMATE.replace('end;', 'rho, beta_pdf, 0.5, 0.1; end;')],
  ['no equation reads it', 'rho = 0.5; speed = 1/life;', ESTIMATE],
  ['its source is another', 'rho = scale/2;', ESTIMATE],
  ['the variable between was set anew', 'a = 1/life; a = 0.5;\nrho = a;', ESTIMATE],
  ['it is set again', DIRECT, `life = 4; ${DIRECT} ${SOLVE}`],
  [
    'a loop sets both',
    DIRECT,
    `for v = 2:4\n set_param_value('life', v); set_param_value('rho', 1 - 1/v);\n${SOLVE}\nend`,
  ],
  ['the source gets the same value', DIRECT, `life = 4/2; ${SOLVE}`],
  ['nothing is solved afterwards', DIRECT, `${SOLVE} life = 4;`],
  ['the change is in a branch not taken', DIRECT, `if 0\n life = 4;\n end\n ${SOLVE}`],
  ['it keeps a baseline', 'rho = life/4; life = 8*rho;', SOLVE],
])('no warning if %s', (_, calibration, rest) => expect(allWarnings(model(calibration, rest), FILES)).toEqual(SILENT));

test('no warning if a steady-state file sets it', () => {
  const file = `function [ys, params, check] = model_steadystate(ys, exo, M_, options_)
    params = M_.params; rho = 1 - 1/params(1); params(2) = rho; ys = 0.01*params(1)/(1 - rho); check = 0;`;
  expect(allWarnings(model(DIRECT, ESTIMATE), { ...FILES, 'model_steadystate.m': file })).toEqual(SILENT);
});

test("an exogenous variable's level goes stale, unless a block sets it again", () => {
  const start = `var y; varexo g; parameters level; level = 1;
    model; y = 0.5*y(-1) + g; end;
    initval; y = level; g = level; end; steady; level = 2;`;
  expect(runWarnings(`${start} steady;`)).toEqual([
    expect.stringMatching(/^3: g is computed only once.* level changed/),
  ]);
  expect(runWarnings(`${start} endval; g = level; end; steady;`)).toEqual([]);
});
