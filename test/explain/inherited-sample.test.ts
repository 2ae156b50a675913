import { expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';
import { dataFile, runWarnings } from '../support/warnings.js';

const files = { 'short.csv': dataFile(8), 'long.csv': dataFile(11) };
const model = (first: string, second: string) => `var y; varexo e; model; y = 0.5*y(-1) + e; end;
shocks; var e = 1; end; varobs y; estimated_params; stderr e, 1; end;
${first}
estimation(datafile='long.csv', mode_compute=0, smoother${second});`;
const SHORT = "estimation(datafile='short.csv', mode_compute=0);";

test.each([
  [SHORT, 8, 'nobs=8'],
  ["data(file='short.csv'); calib_smoother;", 8, 'nobs=8'],
  ["calib_smoother(datafile='long.csv', first_obs=3);", 9, 'first_obs=3'],
  ["calib_smoother(datafile='long.csv', first_obs=2, nobs=5);", 5, 'first_obs=2 and nobs=5'],
])('the sample stays short, as in Dynare, after: %s', (first, count, options) => {
  const { oo_, host } = runMod(model(first, ''), { files });
  expect(oo_.SmoothedVariables.y).toHaveLength(count);
  expect(host.warnings).toEqual([expect.stringMatching(`only ${count} of the 11 .* left ${options};`)]);
});

test.each([
  [SHORT, ', nobs=8'],
  [SHORT, ', nobs=11'],
  [SHORT, ', first_obs=4'],
  [`${SHORT}\noptions_.nobs = 9;`, ''],
  ["calib_smoother(datafile='long.csv');", ''],
])('no warning after %s for the options%s', (first, second) =>
  expect(runWarnings(model(first, second), files)).toEqual([]),
);
