import { modelOf } from '../support/run-mod.js';
import { expect, test } from 'vitest';
import { SILENT, allWarnings, dataFile, only, runWarnings } from '../support/warnings.js';

/** y rests at 2, h at 4 and z at 0. */
const model = (blocks: string, commands: string) => `var y h z; varexo e u;
model; y = 0.25*y(-1) + 0.25*y(-2) + 1 + e; h = 0.5*h(-1) + y + u; z = 0.5*z(-1) + e; end;
${blocks}
${commands}`;
const STEADY = 'initval; y = 2; h = 4; end; steady;';
const FORESEE = 'simul(periods=9);';
const SOLVE = 'shocks; var e = 1; var u = 1; end; stoch_simul(order=1, irf=0);';
const WHOLE = `${STEADY} histval; y(0) = 1; y(-1) = 1; h(0) = 0; end;`;

test.each([
  FORESEE,
  `${SOLVE} forecast(periods=2);`,
  SOLVE.replace('irf=0', 'irf=0, periods=9, drop=0'),
  'shocks; var e = 1; end; extended_path(periods=3);',
])('histval leaves states at zero under: %s', (commands) => {
  const warning = /^3: histval does not set h\(0\), y\(-1\), which/;
  expect(allWarnings(model(`${STEADY} histval; y(0) = 1; end;`, commands))).toEqual(only(warning));
  expect(allWarnings(model(WHOLE, commands))).toEqual(SILENT);
});

test.each([
  ['initval; y = 2; end;', /^3: initval does not set h, which/],
  ['endval; e = 1; end; steady;', /^3: initval does not set y, h, which/],
])('a path starts at zero after: %s', (blocks, warning) =>
  expect(runWarnings(model(blocks, FORESEE))).toEqual([expect.stringMatching(warning)]),
);

test.each([
  'initval; y = 2; end; steady;',
  'initval; y = 2; h = 0; end;',
  'initval; y = 2; h = 4; end; endval; e = 1; end; steady;',
])('no warning after: %s', (blocks) => expect(runWarnings(model(blocks, FORESEE))).toEqual([]));

test('impulse responses do not start from histval', () =>
  expect(allWarnings(model(WHOLE, SOLVE))).toEqual(only(/^3: stoch_simul ignores histval/)));

test('a conditional forecast starts from histval only at the calibration', () => {
  const forecast = (set: string) => `${SOLVE} varobs y; estimated_params; stderr e, gamma_pdf, 1, 0.1; end;
    calib_smoother(datafile='data.csv'); conditional_forecast_paths; var h; periods 1; values 1; end;
    conditional_forecast(parameter_set=${set}, controlled_varexo=(u), periods=2);`;
  const files = { 'data.csv': dataFile(9) };
  expect(allWarnings(model(WHOLE, forecast('prior_mean')), files)).toEqual(only(/^6: .* ignores histval/));
  expect(allWarnings(model(WHOLE, forecast('calibration')), files)).toEqual(SILENT);
});

test("a lag that only the planner's conditions hold needs no past value", () => {
  const text = `var p r z; varexo e; model; p = 0.5*p(+1)*r + z; z = 0.5*z(-1) + e; end;
    planner_objective p^2 + (r - 1)^2; ramsey_model(planner_discount=0.9); initval; r = 1; end; steady;
    histval; z(0) = 0.1; end; simul(periods=9);`;
  expect(modelOf(text).timing.lagged[1]).toBe(true);
  expect(runWarnings(text)).toEqual([]);
});
