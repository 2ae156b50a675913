import { expect, test } from 'vitest';
import { failureOf } from '../support/run-mod.js';
import { dataFile, runWarnings } from '../support/warnings.js';

const model = (floor: number, commands: string) => `var y r wanted; varexo e;
model; y = 0.5*y(-1) - 0.1*r + e; wanted = y;
[name='rate', relax='floor'] r = wanted; [name='rate', bind='floor'] r = ${floor}; end;
occbin_constraints; name 'floor'; bind wanted < ${floor}; relax wanted > ${floor}; end;
${commands}`;
const SIMULATE = 'shocks(surprise); var e; periods 1; values -2; end; occbin_setup; occbin_solver(simul_periods=9);';

test.each([SIMULATE, "shocks; var e = 1; end; varobs y; calib_smoother(datafile='data.csv');"])(
  'a constraint that binds at the steady state is named: %s',
  (commands) =>
    expect(failureOf(model(1, commands), { files: { 'data.csv': dataFile(6) } }).message).toContain(
      "'floor' binds at the steady state, where wanted = 0",
    ),
);

test('one that is slack there may bind for a while', () => expect(runWarnings(model(-1, SIMULATE))).toEqual([]));

test('occbin_solver reads only surprises', () =>
  expect(runWarnings(model(-1, SIMULATE.replace('(surprise)', '')))).toEqual([
    expect.stringMatching(/^5: occbin_solver ignores .* write shocks\(surprise\)/),
  ]));

test('occbin_solver reads no variances, which matters if there is no surprise', () => {
  const variance = 'shocks; var e = 1; end;';
  expect(runWarnings(model(-1, `${variance} occbin_setup; occbin_solver;`))).toEqual([
    expect.stringMatching(/^5: occbin_solver ignores the variance of e/),
  ]);
  expect(runWarnings(model(-1, variance + SIMULATE))).toEqual([]);
});
