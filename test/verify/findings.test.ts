import { expect, test } from 'vitest';
import * as ar from '../commands/estimation/autoregression.js';
import { HEADER, MODEL, check, inMemory, outcomes } from './support.js';

const RUN = `${HEADER},run`;
const SOLVED = `${MODEL}stoch_simul(order=1, irf=6, ar=2, conditional_variance_decomposition=[1 2]) y a;\n`;
const call = (outputs: string, options = 'options_') => `${outputs} = stoch_simul(M_, ${options}, oo_, var_list_);\n`;
const atEnd = (script: string, rows: string[]) =>
  outcomes(
    SOLVED + script,
    rows.map((row) => `${row},end`),
    RUN,
  );
const allPass = (script: string, rows: string[]) => expect(atEnd(script, rows)).toEqual(rows.map(() => 'pass'));

/** The autocorrelation of a, and its response after one period, are both rho. */
const rowsFor = (rho: number) => [`autocorrelation,a,lag 1,${rho}000`, `irf,a,e; period 2,${rho}000`];

test.each([
  ['in oo_', call('[info, oo_, options_, M_]'), 0.8],
  ['apart from oo_', call('[info, other]'), 0.5],
  ["on the globals, in Dynare 4's way", 'info = stoch_simul(var_list_);', 0.8],
  ['in oo_ until an earlier one is put back', `kept = oo_;\n${call('[info, oo_]')}oo_ = kept;`, 0.5],
])('the results of stoch_simul as a function count only if they are in oo_: %s', (_, script, rho) => {
  allPass(`set_param_value('rho', 0.8);\n${script}`, rowsFor(rho));
});

test('options that were passed to the function decide what it computed', () => {
  const script = `quiet = options_; quiet.nomoments = 1;\n${call('[info, oo_]', 'quiet')}`;
  expect(atEnd(script, ['std,a,,+', 'irf_impact,a,e,1.000'])).toEqual([expect.stringContaining('nomoments'), 'pass']);
});

test('options that were set afterwards do not', () => {
  allPass('options_.nomoments = 1; options_.irf = 0; options_.periods = 500;', rowsFor(0.5));
});

test('a function that failed leaves no results, whatever its code is called', () => {
  const script = `set_param_value('rho', 2); options_.noprint = 1;\n${call('[code, oo_]')}`;
  expect(atEnd(script, ['std,a,,+'])).toEqual([expect.stringContaining('not solved')]);
});

test('what the script changed in oo_ is read as it left it, but not for the statement before', () => {
  const script = 'oo_.irfs.a_e(2) = 50; oo_.var = 4*oo_.var; oo_.dr.ys(2) = 7;';
  const [varA, varY] = [4 / 3, 4 / 3 + 5];
  allPass(script, [
    'irf,a,e; period 2,50.000',
    `std,a,,${Math.sqrt(4 * varA).toFixed(8)}`,
    'steady_state,y,,7.000',
    'mean,y,,2.000',
    'autocorrelation,a,lag 2,0.25000',
    `correlation,a,y,${Math.sqrt(varA / varY).toFixed(8)}`,
    `variance_share,y,u,${(400 / varY).toFixed(8)}`,
    'variance_share,y,e; horizon 2,20.00000',
  ]);
  expect(outcomes(SOLVED + script, rowsFor(0.5))).toEqual(['pass', 'pass']);
});

test.each(['', ', hp_filter=1600'])('simulated moments are the same from a changed oo_ (%s)', (filter) => {
  const model = `${MODEL}stoch_simul(order=1, periods=3000${filter});\noo_.irfs.a_e(1) = 0;`;
  const rows = ['mean,y,', 'std,y,', 'correlation,y,a', 'autocorrelation,a,lag 2', 'variance_share,y,u'];
  const read = (run: string) =>
    check(model, [RUN, ...rows.map((row) => `${row},+,${run}`)].join('\n')).rows.map((row) => [
      row.computed,
      row.standardError,
    ]);
  expect(read('').flat()).toEqual(Array(10).fill(expect.any(Number)));
  expect(read('end')).toEqual(read(''));
});

test('a steady state from resol counts only if it is in oo_.dr', () => {
  const model = 'var y z; varexo e; parameters m; m = 1; model; y = m + z(-1); z = e; end; steady; m = 5;\n';
  const solved = (target: string) => `${model}[${target}, info] = resol(1, M_, options_, oo_);`;
  expect(outcomes(solved('dr'), ['steady_state,y,,1.000'])).toEqual(['pass']);
  expect(outcomes(solved('oo_.dr'), ['steady_state,y,,5.000'])).toEqual(['pass']);
});

test('a solution that equals an earlier one is still the later result', () => {
  const model = `var y; varexo e; parameters m; m = 1; model; y = m + 0.5*y(-1) + e; end;
    stoch_simul(order=1); m = 5; steady; m = 1; stoch_simul(order=1);`;
  expect(outcomes(model, ['steady_state,y,,2.000'])).toEqual(['pass']);
});

test("in a driver, one file's results do not answer for the next file", () => {
  const rows = ['steady_state,y,,2.000,', 'std,a,,+,end', 'std,a,,1.1547,'];
  const files = {
    'first.mod': SOLVED,
    'second.mod': MODEL,
    'main.m': 'dynare first\ndynare second',
    'main.expected.csv': [RUN, ...rows].join('\n'),
  };
  const report = inMemory(files, (planner) => planner.expected('/p/main.m', '/p/main.expected.csv'));
  expect(report.rows.map(({ verdict, reason }) => reason ?? verdict)).toEqual([
    expect.stringContaining('no steady state'),
    expect.stringContaining('not solved'),
    'pass',
  ]);
});

test('estimates that the script changed are read as it left them, and the others stay', () => {
  const script = '\noo_.posterior_mode.parameters.rho = 9;';
  const model = ar.MODEL + ar.PRIORS + ar.estimation('mh_replic=2000, mh_jscale=1.5') + script;
  const rows = ['posterior_mode,rho,', 'posterior_mean,rho,', 'hpd_lower,rho,', 'log_marginal_density,,'];
  const text = [RUN, ...['', 'end'].flatMap((run) => rows.map((row) => `${row},0,${run}`))].join('\n');
  const found = check(model, text, { 'data.csv': ar.DATA }).rows.map((row) => [row.computed, row.standardError]);
  expect(found[0][0]).toBeCloseTo(ar.peakOf(ar.logPosterior).rho, 3);
  expect(found.slice(1, 4).flat()).toEqual(Array(6).fill(expect.any(Number)));
  expect(found.slice(4)).toEqual([[9, undefined], ...found.slice(1, 4)]);
});
