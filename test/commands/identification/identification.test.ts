import { describe, expect, it } from 'vitest';
import { UnsupportedError } from '../../../src/diagnostics/errors.js';
import { failureOf, runMod } from '../../support/run-mod.js';

const ALL_TESTS = 'From the reduced form, the minimal system, the spectrum and the moments:';
const LOAD = "saved = load('model/identification/model_identif.mat');";

/** a and b enter only as a product, and `idle` not at all. */
const PRODUCT = `var y x; varexo e u; parameters a b rho idle; a = 0.5; b = 2; rho = 0.7; idle = 3;
  model; x = rho*x(-1) + e; y = 0.5*y(+1) + exp(a*b*x) + u; end;
  initval; y = 2; end; shocks; var e; stderr 0.1; var u; stderr 0.2; end; varobs y x;`;

const autoregression = (rho: number, deviation: number): string => `
  var y; varexo e; parameters mu rho; mu = 2; rho = ${rho};
  model; y - mu = rho*(y(-1) - mu) + e; end; shocks; var e; stderr ${deviation}; end; varobs y;`;

describe('the rank tests', () => {
  it.each([1, 2, 3])('find two parameters that enter as a product, at order %i', (order) => {
    const { host } = runMod(`${PRODUCT} identification(order=${order}, replic=30, periods=50);`);
    expect(host.output).toContain(
      [
        ALL_TESTS,
        'idle is not identified: it has no effect.',
        'a and b move together: changes in the proportions 1 : -4 cancel.',
        'Fixing b and idle would identify the rest.\n',
      ].join('\n  '),
    );
  });

  it('tell a faint effect from none, unless tol_rank says otherwise', () => {
    const faint = PRODUCT.replace('+ u;', '+ u + 1e-6*(a - 0.5) + idle*x(-1);');
    expect(runMod(`${faint} identification;`).host.output).toContain(`${ALL_TESTS}\n  All parameters are identified.`);
    expect(runMod(`${faint} identification(tol_rank=1e-4, ar=3);`).host.output).toContain('a and b move together');
  });

  it('see at order 2 a curvature that order 1 cannot', () => {
    const curved = `var y x; varexo e; parameters k; k = 0.3; model; x = 0.5*x(-1) + e; y = x + k*x^2; end;
      shocks; var e = 1; end; varobs y;`;
    expect(runMod(`${curved} identification;`).host.output).toContain('k is not identified');
    expect(runMod(`${curved} identification(order=2, no_identification_strength);`).host.output).toContain(
      `${ALL_TESTS}\n  All parameters are identified.`,
    );
  });

  it('tell what the model determines from what the data show', () => {
    // One series cannot split white noise between two shocks, though the unobserved z does.
    const { host } = runMod(`var y z; varexo e u; model; z = u; y = 0.5*y(-1) + e + z; end;
      shocks; var e = 1; var u = 4; end; varobs y; identification;`);
    expect(host.output).toContain('From the reduced form:\n  All parameters are identified.');
    expect(host.output).toContain('the moments:\n  SE_e and SE_u move together: changes in the proportions 1 : -0.5 ');
  });

  it('find the common root of an ARMA(1, 1)', () => {
    const arma = (theta: number): string =>
      runMod(`var y; varexo e; parameters rho theta; rho = 0.6; theta = ${theta};
        model; y = rho*y(-1) + e - theta*e(-1); end; shocks; var e = 1; end; varobs y; identification;`).host.output;
    expect(arma(0.6)).toContain('rho and theta move together: changes in the proportions 1 : 1 cancel');
    expect(arma(0.59)).toContain(`${ALL_TESTS}\n  All parameters are identified.`);
  });

  it('list every small dependent set under checks_via_subsets', () => {
    const { host } = runMod(`var y; varexo e; parameters a b c d; a = 1; b = 2; c = 3; d = 0.1;
      model; y = a + b + c + (c + d)*y(-1)/10 + e; end; shocks; var e = 1; end; varobs y; identification(checks_via_subsets=1);`);
    for (const set of ['a and b', 'a, c and d', 'b, c and d']) expect(host.output).toContain(`  ${set} move together`);
  });

  it('are not misled by a steady-state block that holds only at the calibration', () => {
    const { host } = runMod(`var y; varexo e; parameters level; level = 1; model; y = 0.5*y(-1) + 0.5 + e; end;
      steady_state_model; y = level; end; shocks; var e = 1; end; varobs y; identification;`);
    expect(host.output).toContain(`${ALL_TESTS}\n  level is not identified`);
  });

  it('count measurement errors, trends and unobserved unit roots', () => {
    const { host } = runMod(`var w d; varexo e; parameters rho slope; rho = 0.5; slope = 0.1;
      model; d = rho*d(-1) + e; w = w(-1) + d; end; shocks; var e = 1; var d = 0.3; end; varobs d;
      observation_trends; d (slope); end;
      estimated_params; stderr e, 1; stderr d, 0.5; rho, 0.5; slope, 0.1; end; identification(diffuse_filter);`);
    expect(host.output).toContain(`${ALL_TESTS}\n  All parameters are identified.`);
  });
});

describe('the numbers', () => {
  it.each([0.6, 0.999])('are the derivatives of the moments of an AR(1) with rho = %f', (rho) => {
    const { saved } = runMod(
      `${autoregression(rho, 1e-3)} identification(ar=1, no_identification_spectrum); ${LOAD}`,
    ).workspace;
    const variance = 1e-6 / (1 - rho ** 2);
    const [bySigma, , byRho] = saved.ide_moments_point.dMOMENTS[1];
    expect(bySigma / ((2 * variance) / 1e-3)).toBeCloseTo(1, 9);
    expect(byRho / ((2 * rho * variance) / (1 - rho ** 2))).toBeCloseTo(1, 9);
  });

  it('are the sums of Qu and Tkachenko over their grid', () => {
    const { saved } = runMod(`${autoregression(0.6, 1)} identification(grid_nbr=200); ${LOAD}`).workspace;
    let sum = 0;
    for (let j = 0; j <= 200; j++) sum += (1 / (Math.PI * (1.36 + 1.2 * Math.cos((Math.PI * j) / 100)))) ** 2;
    expect(saved.ide_spectrum_point.dSPECTRUM[0][0]).toBeCloseTo((2 * Math.PI * sum) / 201, 6);
  });

  it('are the asymptotic standard errors of an AR(1)', () => {
    const { saved } = runMod(`${autoregression(0.6, 0.5)} identification(periods=400); ${LOAD}`).workspace;
    const [sigma, mu, rho] = saved.ide_hess_point.ide_strength_dMOMENTS;
    expect(sigma).toBeCloseTo(Math.sqrt(800), 6);
    expect(rho).toBeCloseTo(0.6 * Math.sqrt(400 / 0.64), 6);
    expect(mu / ((2 * 20 * 0.4) / 0.5)).toBeCloseTo(1, 2);
  });

  it('come near those from simulated moments, when the likelihood is singular', () => {
    const twice = autoregression(0.6, 0.5)
      .replace('var y', 'var y z')
      .replace('+ e;', '+ e; z = 2*y;')
      .replace('varobs y', 'varobs y z');
    const { workspace, host } = runMod(`${twice} identification(periods=400, replic=500); ${LOAD}`);
    expect(host.output).toContain('from the simulated moments of 400 periods');
    const ratios = [Math.sqrt(800), 32, 15].map(
      (exact, j) => workspace.saved.ide_hess_point.ide_strength_dMOMENTS[j] / exact,
    );
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.12);
  });

  it.each(['y z', 'z y'])('are almost exact for the constant of an identity (varobs %s)', (observed) => {
    const { workspace } = runMod(`var y z; varexo e; parameters mu gap; mu = 2; gap = 1;
      model; y = mu + e; z = y + gap; end;
      shocks; var e = 1; end;
      varobs ${observed};
      identification(periods=400, replic=500); ${LOAD}`);
    const [, ofMean, ofGap] = workspace.saved.ide_hess_point.ide_strength_dMOMENTS;
    // The mean of 400 draws of unit variance has the standard error 1/20.
    expect(Math.abs(ofMean / (2 * 20) - 1)).toBeLessThan(0.12);
    expect(ofGap).toBeGreaterThan(1e5);
  });
});

describe('the command', () => {
  const PRIORS = `estimated_params; a, gamma_pdf, 0.4, 0.1; b, normal_pdf, 1, 0.2; rho, normal_pdf, 0.8, 0.3; end;`;

  it('works at the prior mean and over the prior, and leaves the model at the mean', () => {
    const { host, M_, options_ } = runMod(
      `${PRODUCT} ${PRIORS} identification(prior_mc=12, advanced=1, grid_nbr=20, ar=2);`,
    );
    expect(host.output).toMatch(/OVER 12 DRAWS.*\n.*\na( +100\.0){4}\nb( +100\.0){4}\nrho( +0\.0){4}\n/);
    expect(host.output).toMatch(/\na +b +1\.0000000\n/);
    expect(M_.params).toEqual([0.4, 1, 0.8, 3]);
    expect(options_).toMatchObject({ ar: 5, noprint: false });
  });

  it('says what stops it', () => {
    expect(failureOf(`${autoregression(1, 1)} identification;`).message).toContain('there is a unit root in y');
    expect(failureOf(`${autoregression(2, 1)} identification;`).message).toMatch(
      /at the present values, the Blanchard/,
    );
    expect(failureOf(`${PRODUCT.replace('varobs y x;', '')} identification;`).message).toBe('no variable is observed');
    expect(failureOf(`${PRODUCT} identification(gsa_sample_file=1);`)).toBeInstanceOf(UnsupportedError);
    expect(failureOf(`${PRODUCT} identification(order=4);`)).toBeInstanceOf(UnsupportedError);
  });
});
