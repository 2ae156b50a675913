import { expect, test } from 'vitest';
import { SILENT, allWarnings, dataFile, only } from '../support/warnings.js';

const model = (shocks: string, commands: string) => `var y; varexo e g;
model; y = 0.5*y(-1) + e + g; end; varobs y;
shocks; ${shocks} end;
${commands}`;
const [PATH, VARIANCE] = ['var g; periods 1:2; values 1;', 'var e; stderr 1;'];
const [SOLVE, FORESEE] = [
  'stoch_simul(order=1, periods=0);',
  'perfect_foresight_setup(periods=9); perfect_foresight_solver;',
];

test.each([
  [PATH, SOLVE, /^3: stoch_simul ignores the periods and values of g; it needs a variance/],
  [PATH + VARIANCE, "calib_smoother(datafile='data.csv');", /^3: calib_smoother ignores .* of g/],
  [PATH + VARIANCE, `${SOLVE} forecast(periods=3);`, /^3: forecast ignores .* of g; .*varexo_det/],
  [PATH, `${FORESEE} ${SOLVE}`, /^3: stoch_simul ignores .* of g/],
  ['', `simul(periods=9);\nshocks; ${PATH} end; perfect_foresight_solver;`, /^5: .* before perfect_foresight_setup/],
  [VARIANCE, `${SOLVE} ${FORESEE}`, /^3: perfect foresight ignores the variance of e;/],
  [VARIANCE, FORESEE, /^3: perfect foresight ignores the variance of e;/],
  [`${PATH} var e = 4;`, 'simul(periods=9);', /^3: perfect foresight ignores the variance of e;/],
])('%s under %s', (shocks, commands, warning) =>
  expect(allWarnings(model(shocks, commands), { 'data.csv': dataFile(9) })).toEqual(only(warning)),
);

test.each([
  [PATH + VARIANCE, `${SOLVE} ${FORESEE}`],
  [PATH + VARIANCE, `${FORESEE} ${SOLVE}`],
  [VARIANCE, `${SOLVE} initval; y = 1; end; ${FORESEE}`],
  [`${PATH} var e; stderr 0;`, FORESEE],
  [`${VARIANCE} var g; periods 1; values 0;`, SOLVE],
  [PATH + VARIANCE, `${SOLVE}\nlater`],
  [VARIANCE, `for k = 1:2\n${FORESEE} shocks; ${PATH} end;\nend\nx = M_.Sigma_e;`],
])('no warning for %s under %s', (shocks, commands) => {
  const files = { 'later.m': 'options_.periods = 9; perfect_foresight_setup; perfect_foresight_solver;' };
  expect(allWarnings(model(shocks, commands), files)).toEqual(SILENT);
});

test('forecast follows the path of a varexo_det variable', () => {
  const text = model(PATH + VARIANCE, `${SOLVE} forecast(periods=3);`).replace('e g;', 'e; varexo_det g;');
  expect(allWarnings(text)).toEqual(SILENT);
});

test('a shock of irf_shocks that has no variance is named', () => {
  const asking = (shock: string) => allWarnings(model(VARIANCE, `stoch_simul(order=1, irf_shocks=(${shock}));`));
  expect(asking('e, g').run).toEqual([expect.stringMatching(/^4: there are no responses to g of irf_shocks/)]);
  expect(asking('e')).toEqual(SILENT);
});
