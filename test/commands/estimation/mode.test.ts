import { describe, expect, test } from 'vitest';
import {
  LOG_MARGINAL_DENSITY,
  MODEL,
  PRIORS,
  SERIES,
  estimation,
  failure,
  filesOf,
  logLikelihood,
  logPosterior,
  peakOf,
  run,
} from './autoregression.js';

const peak = peakOf(logPosterior);
const AT_START = estimation('mode_compute=0, mh_replic=0');

test.each([1, 2, 5, 6, 8, 9])('mode_compute=%d finds the peak of the closed form', (code) => {
  const shorter = code === 6 ? ", optim=('ncov-mh', 1000, 'nscale-mh', 500)" : '';
  const { oo_, M_, host } = run(MODEL + PRIORS + estimation(`mode_compute=${code}, mh_replic=0${shorter}`));
  expect(oo_.likelihood_at_initial_parameters).toBeCloseTo(-logPosterior(0.5, 1), 9);
  expect(oo_.posterior.optimization.log_density).toBeCloseTo(peak.value, 7);
  expect(M_.params).toBeCloseTo(peak.rho, 4);
  expect(Math.abs(oo_.MarginalDensity.LaplaceApproximation - LOG_MARGINAL_DENSITY)).toBeLessThan(
    code === 6 ? 0.25 : 0.05,
  );
  expect(host.output).toContain(`mode_compute=${code}: searching by`);
});

test('maximum likelihood gives the estimates and the textbook standard error', () => {
  const { oo_ } = run(`${MODEL}estimated_params; rho, 0.1, -0.99, 0.99; stderr e; end;${estimation('mh_replic=500')}`);
  const { rho, sigma } = peakOf(logLikelihood);
  expect(oo_.likelihood_at_initial_parameters).toBeCloseTo(-logLikelihood(0.1, 0.7), 9);
  expect(oo_.mle_mode).toEqual({
    shocks_std: { e: expect.closeTo(sigma, 4) },
    parameters: { rho: expect.closeTo(rho, 4) },
  });
  expect(oo_.mle_std_at_mode.shocks_std.e).toBeCloseTo(sigma / Math.sqrt(120), 3);
  expect(oo_.posterior_mean).toBeUndefined();
});

describe('the mean and deviation of white noise have their textbook estimates and standard errors', () => {
  const average = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  const centred = SERIES.map((y) => y - average(SERIES));
  const deviation = Math.sqrt(average(centred.map((y) => y * y)));

  test.each([
    ['with a mean of zero', 0, 1, 'mu, 0.5; stderr e, 1;'],
    ['with a mean near zero', 1e-5, 1, 'mu, 0.5; stderr e, 1;'],
    ['from a start of next to nothing', 1, 1, 'mu, 1e-14; stderr e, 1;'],
    ['beside a parameter that has no effect', 0.02, 1, 'mu, 0.5; c, 1; stderr e, 1;'],
    ['under vague priors', 0, 1e-3, 'mu, 0, normal_pdf, 0, 100; stderr e, 0.01, uniform_pdf, , , 0, 100;'],
    ['under vaguer priors', 0, 1e-3, 'mu, 0, normal_pdf, 0, 1e4; stderr e, 0.01, uniform_pdf, , , 0, 1e4;'],
  ])('%s', (_, mean, unit, rows) => {
    const { oo_ } = run(
      `var y; varexo e; parameters mu c; c = 0; model; y = mu + e; end; varobs y;
      estimated_params; ${rows} end; ${estimation('mh_replic=0')}`,
      { files: { 'data.csv': `y\n${centred.map((y) => mean + unit * y).join('\n')}` } },
    );
    const [mode, errors] = [oo_.mle_mode ?? oo_.posterior_mode, oo_.mle_std_at_mode ?? oo_.posterior_std_at_mode];
    expect((mode.parameters.mu - mean) / unit).toBeCloseTo(0, 4);
    expect(mode.shocks_std.e / unit).toBeCloseTo(deviation, 4);
    expect(errors.parameters.mu / unit).toBeCloseTo(deviation / Math.sqrt(SERIES.length), 4);
    expect(errors.shocks_std.e / unit).toBeCloseTo(deviation / Math.sqrt(2 * SERIES.length), 4);
  });
});

test('a mode file is matched by name, and serves one command only', () => {
  const first = run(MODEL + PRIORS + estimation('mh_replic=0'));
  const wider = `${MODEL.replace('parameters rho;', 'parameters rho c;')}${PRIORS.replace('rho,', 'c, uniform_pdf, , , 0, 1; rho,')}`;
  const read = estimation('mode_file=model_mode, mode_compute=0, mh_replic=0');
  expect(run(MODEL + PRIORS + read, { files: filesOf(first) }).oo_.MarginalDensity).toEqual(first.oo_.MarginalDensity);
  const { oo_, options_, host } = run(wider + read, { files: filesOf(first) });
  expect(oo_.posterior_mode.parameters).toEqual({ c: 0.5, rho: first.M_.params });
  expect(host.warnings[0]).toContain('has no value for c');
  expect(options_.mode_file).toBe('');
});

test('a flat ridge is named, and sampling goes on with a repaired proposal', () => {
  const model = MODEL.replace('parameters rho;', 'parameters rho c;').replace('rho*', '(rho + c)*');
  const priors =
    'estimated_params; rho, uniform_pdf, , , 0, 0.5; c, uniform_pdf, , , 0, 0.45; stderr e, gamma_pdf, 1, 0.5; end;';
  const { oo_, host } = run(model + priors + estimation('mh_replic=3000, mh_jscale=1'));
  expect(host.warnings[0]).toMatch(/not positive definite.* along a combination of rho; c\./);
  expect(oo_.MarginalDensity.LaplaceApproximation).toBeNull();
  expect(oo_.posterior_mean.parameters.rho + oo_.posterior_mean.parameters.c).toBeCloseTo(peak.rho, 1);
});

test('start values come from the init block, then the calibration, then the prior', () => {
  const start = (text: string) => -run(MODEL + PRIORS + text + AT_START).oo_.likelihood_at_initial_parameters;
  expect(start('estimated_params_init; rho, 0.8; end;')).toBeCloseTo(logPosterior(0.8, 1), 9);
  expect(start('estimated_params_init(use_calibration); rho, 0.8; end;')).toBeCloseTo(logPosterior(0.8, 0.7), 9);
  expect(start('\nestim_params_.param_vals(1, 2) = 0.2;\n')).toBeCloseTo(logPosterior(0.2, 1), 9);
  const removed = start('estimated_params_remove; stderr e; end;');
  expect(removed).toBeCloseTo(logLikelihood(0.5, 0.7) + Math.log(30 / 16), 9);
});

test('a file of prior restrictions adds to the log prior, and sees the draw', () => {
  const restrictions =
    'function value = model_prior_restrictions(M, oo, varargin)\nvalue = -50*oo.dr.ghx^2 - M.Sigma_e;';
  const { oo_ } = run(MODEL + PRIORS + estimation('mh_replic=0'), {
    files: { 'model_prior_restrictions.m': restrictions },
  });
  const restricted = peakOf((rho, sigma) => logPosterior(rho, sigma) - 50 * rho ** 2 - sigma ** 2);
  expect(oo_.posterior.optimization.log_density).toBeCloseTo(restricted.value, 7);
});

const TWO_SERIES = `
  var y x z; varexo e u; parameters rho a; rho = .5; a = .3;
  model(linear); y = rho*y(-1) + a*x + e; x = .5*x(-1) + u; z = y(-1) + x; end;
  shocks; var e = 1; var u = 4; end;
  estimated_params;
    rho, beta_pdf, .5, .2; corr e, u, .1, , , beta_pdf, 0, .3, -1, 1;
    stderr u, inv_gamma_pdf, 1, inf; stderr y, inv_gamma2_pdf, .3, .2;
  end;
  varobs y x;
`;
const SERIES_FILE = { 'series.m': "t = (1:40)'; y = sin(t.^2) + cos(t/3); x = 2*cos(1.3*t.^2);" };

test('the endogenous prior is that recorded from Dynare 5.3', () => {
  const text = `${TWO_SERIES}estimated_params_remove; stderr y; end; estimation(datafile=series, mode_compute=0, mh_replic=0, endogenous_prior);`;
  expect(run(text, { files: SERIES_FILE }).oo_.likelihood_at_initial_parameters).toBeCloseTo(155.2718, 4);
});

test('every kind of parameter has its place, with the mode and Laplace approximation of Dynare 5.3', () => {
  const { oo_, M_, workspace } = run(
    `${TWO_SERIES}estimation(datafile=series, mh_replic=0);\nnames = bayestopt_.name;`,
    { files: SERIES_FILE },
  );
  expect(workspace.names).toEqual(['u', 'y', 'corr e, u', 'rho']);
  expect(oo_.likelihood_at_initial_parameters).toBeCloseTo(143.9397406663, 5);
  expect(oo_.posterior.optimization.log_density).toBeCloseTo(-127.7143687638, 5);
  expect(oo_.MarginalDensity.LaplaceApproximation).toBeCloseTo(-132.608355, 4);
  expect(M_.Sigma_e[0][1]).toBeCloseTo(-0.4349 * 1.4156, 3);
  expect(Math.sqrt(M_.H[0][0])).toBeCloseTo(0.1931, 3);
});

test('a recursive estimation gives what separate ones give', () => {
  const { oo_, workspace } = run(
    `${MODEL + PRIORS + estimation('nobs=[58:60], forecast=2, mh_replic=0')}early = oo_recursive_{58}.posterior_mode;`,
  );
  const alone = run(MODEL + PRIORS + estimation('nobs=58, forecast=2, mh_replic=0')).oo_;
  expect(workspace.early).toEqual(alone.posterior_mode);
  expect(oo_.RecursiveForecast.Mean.y).toEqual([alone.forecast.Mean.y, expect.anything(), oo_.forecast.Mean.y]);
  expect(oo_.posterior_mode.parameters.rho).toBeCloseTo(peak.rho, 4);
});

test.each([
  [
    'estimated_params; rho, beta_pdf, 0.5, 0.7; end;',
    '',
    1,
    'the beta prior of rho needs a standard deviation below 0.5',
  ],
  ['estimated_params; rho, betta_pdf, 0.5, 0.1; end;', '', 1, "'betta_pdf' is not a prior shape"],
  ['estimated_params; rho, 1.2, beta_pdf, 0.5, 0.1; end;', '', 1, 'rho is 1.2, outside its bounds'],
  ['estimated_params; rho, beta_pdf, 0.5, 0.1; stderr e, 1; end;', '', 1, 'have a prior, but not stderr e'],
  ['estimated_params; rho, 0.5; rho, 0.2; end;', '', 1, 'rho is listed twice'],
  ['estimated_params; rho, 1.5; end;', '', 1, 'at the start values'],
  ['', '', 1, 'needs an estimated_params block'],
  [PRIORS, 'mode_compute=77', 1, 'must be one of 0, 1, 2'],
  [PRIORS, 'mh_drop=1', 1, 'mh_drop must be'],
  [PRIORS, 'mode_file=absent', 1, 'cannot find the file absent'],
  [PRIORS, 'order=2', 3, 'particle filter'],
  [PRIORS, 'dsge_var=1', 3, 'dsge_var'],
  [PRIORS, "posterior_sampler_options=('mode_files', 'm')", 3, "'mode_files'"],
])('%s with %s ends with status %d: %s', (blocks, options, status, message) => {
  const error = failure(MODEL + blocks + estimation(options || 'nograph'));
  expect(error.message).toContain(message);
  expect(error.exitStatus).toBe(status);
  expect(error.location).toBeDefined();
});
