import { expect, test } from 'vitest';
import { runMod } from '../../support/run-mod.js';

const MODEL = 'var a b; varexo e; model; a = 0.5*a(-1) + e; b = a(-1); end; shocks; var e = 1; end;\n';

test.each([
  [false, [1, 0]],
  [true, [0, 1]],
])('filtered autocorrelations, with reproduceDynareErrors %s', (reproduceDynareErrors, [row, column]) => {
  const text = `${MODEL}stoch_simul(order=1, hp_filter=1600, noprint);\nr = oo_.autocorr{1};`;
  const { workspace, host } = runMod(text, { reproduceDynareErrors });
  expect(workspace.r[row][column]).toBeCloseTo(1, 9);
  // As Dynare 5.3 prints it.
  expect(workspace.r[column][row]).toBeCloseTo(0.074983, 6);
  expect(host.warnings).toEqual([expect.stringContaining('transposed')]);
});

test.each([
  [false, 1 + 0.5 ** 2],
  [true, 1 + 0.5 ** 4],
])('the two-period forecast variance, with reproduceDynareErrors %s', (reproduceDynareErrors, variance) => {
  const { oo_, host } = runMod(`${MODEL}stoch_simul(order=1, noprint); forecast(periods=2);`, {
    reproduceDynareErrors,
  });
  expect((oo_.forecast.HPDsup.a[1] / oo_.forecast.HPDsup.a[0]) ** 2).toBeCloseTo(variance, 10);
  expect(host.warnings).toEqual([expect.stringContaining('forecast intervals')]);
});

test('the warning on autocorrelations comes when code reads them, in whatever file', () => {
  const filtered = `${MODEL}stoch_simul(order=1, hp_filter=1600, noprint);\n`;
  const files = { 'persistence.m': 'r = oo_.autocorr{1};' };
  expect(runMod(`${filtered}% oo_.autocorr`, { files }).host.warnings).toEqual([]);
  expect(runMod(`${filtered}persistence;`, { files }).host.warnings).toEqual([expect.stringContaining('transposed')]);
});
