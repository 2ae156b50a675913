import { expect, test } from 'vitest';
import { SILENT, allWarnings, dataFile, only } from '../support/warnings.js';

const model = (rate: string, command: string) => `var y r; varexo e; parameters a; a = 0.5;
model; y = a*y(-1) + e; # wanted = 1 + y;
r = ${rate}; end;
initval; r = 1; end; varobs y;
${command}`;
const VARIANCE = 'shocks; var e; stderr 1; end;';
const SOLVE = `${VARIANCE} stoch_simul(order=1, irf=0);`;

test.each([
  ['max(0, wanted)', 'max'],
  ['MIN(3, 1 + y(+2))', 'min'],
  ['abs(1 + e)', 'abs'],
  ['sign(wanted)', 'sign'],
  ['wanted*(y > -1)', 'the comparison >'],
])('perturbation ignores %s', (rate, operation) =>
  expect(allWarnings(model(rate, SOLVE))).toEqual(only(new RegExp(`^3: stoch_simul .* kink of ${operation}:`))),
);

test.each([
  'for k = 1:3\n stoch_simul(order=2, irf=0);\n end',
  "calib_smoother(datafile='data.csv');",
  "estimated_params; a, 0.5; end; estimation(datafile='data.csv', mode_compute=0);",
  'osr_params a; osr_params_bounds; a, 0, 0.9; end; optim_weights; y 1; end; osr(irf=0);',
])('the warning comes once under: %s', (command) =>
  expect(allWarnings(model('max(0, wanted)', VARIANCE + command), { 'data.csv': dataFile(12) })).toEqual(
    only(/^3: .*max/),
  ),
);

test("the planner's objective may have the kink", () => {
  const text = `var y r; varexo e; model; y = 0.5*y(-1) + r + e; end; ${VARIANCE}
    planner_objective y^2 + r^2 + max(-1, y)/10; ramsey_model(planner_discount=0.9); stoch_simul(order=1, irf=0);`;
  expect(allWarnings(text)).toEqual(only(/^2: .*max/));
});

test.each([
  ['max(a, 1) + (a > 0)*y', SOLVE],
  ['1 + abs(steady_state(y))', SOLVE],
  ['max(0, wanted)', 'steady; check; shocks; var e; periods 1; values -3; end; simul(periods=9);'],
  ['max(0, wanted)', `${VARIANCE} extended_path(periods=3);`],
])('no warning for %s under: %s', (rate, command) => expect(allWarnings(model(rate, command))).toEqual(SILENT));
