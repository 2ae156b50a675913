import { describe, expect, test } from 'vitest';
import { run } from '../../src/library/browser.js';
import * as ar from '../commands/estimation/autoregression.js';
import { MODEL, near } from './support.js';

const [VAR_X, VAR_Y] = [16 / 3, 19 / 3];
const Z_90 = 1.6448536269514722;

const EXACT = { residual: expect.closeTo(0, 14), digits: expect.toSatisfy((digits: number) => digits > 14) };

/** Also holds every result to being plain data. */
async function resultsOf(text: string, files = {}) {
  const results = await run({ text, files });
  expect(structuredClone(results)).toStrictEqual(results);
  return results;
}

describe('solving', () => {
  test('stoch_simul gives the closed forms of an autoregression', async () => {
    const results = await resultsOf(
      `${MODEL} stoch_simul(order=1, irf=3, ar=2, conditional_variance_decomposition=[2], spectral_density) y x;`,
    );
    expect(results.steadyState).toEqual({
      ...near({ variables: { x: 2, y: 2 }, shocks: { e: 0, u: 0 }, parameters: { rho: 0.5 } }),
      accuracy: EXACT,
    });
    expect(results.solution).toEqual({
      ...near({
        order: 1,
        inLogarithms: false,
        steadyState: { x: 2, y: 2 },
        states: ['x'],
        shocks: ['e', 'u'],
        onStates: { x: [0.5], y: [1] },
        onShocks: { x: [1, 0], y: [0, 1] },
        eigenvalues: [{ real: 0.5, imaginary: 0 }],
      }),
      accuracy: EXACT,
    });
    const correlation = (0.5 * VAR_X) / Math.sqrt(VAR_X * VAR_Y);
    expect(results.moments).toEqual(
      near({
        isSimulated: false,
        isFiltered: false,
        mean: { x: 2, y: 2 },
        standardDeviation: { x: Math.sqrt(VAR_X), y: Math.sqrt(VAR_Y) },
        correlation: { x: { x: 1, y: correlation }, y: { x: correlation, y: 1 } },
        autocorrelation: { x: [0.5, 0.25], y: [(0.5 * VAR_X) / VAR_Y, (0.25 * VAR_X) / VAR_Y] },
        varianceDecomposition: { x: { e: 100, u: 0 }, y: { e: (100 * VAR_X) / VAR_Y, u: 100 / VAR_Y } },
        conditionalVarianceDecomposition: { 2: { x: { e: 100, u: 0 }, y: { e: 80, u: 20 } } },
      }),
    );
    expect(results.responses).toEqual(
      near({ isRelative: false, byShock: { e: { x: [2, 1, 0.5], y: [0, 2, 1] }, u: { x: [0, 0, 0], y: [1, 0, 0] } } }),
    );
    expect(results.spectrum.frequencies.at(-1)).toBeCloseTo(Math.PI, 12);
    expect(results.spectrum.density.x[0]).toBeCloseTo(4 / 0.25 / (2 * Math.PI), 9);
    expect(results.simulation).toBeUndefined();
  });

  test('a simulation obeys the equations, and its moments are those of the kept periods', async () => {
    const { simulation, moments, responses } = await resultsOf(`${MODEL} stoch_simul(periods=150, irf=0) y;`);
    const { variables, shocks, dropped } = simulation;
    expect(variables.x).toEqual(near(shocks.e.map((e, t) => 1 + 0.5 * (variables.x[t - 1] ?? 2) + e)));
    expect(moments.mean).toEqual(near({ y: variables.y.slice(dropped).reduce((a, b) => a + b) / 50 }));
    expect([moments.isSimulated, Object.keys(moments.kurtosis), responses]).toEqual([true, ['y'], undefined]);
  });

  test('the second order has the correction for risk, and loglinear keeps the steady state in levels', async () => {
    const model = `var z y; varexo e; model; z = 0.5*z(-1) + e; y = 3*exp(z(+1)); end;
      initval; y = 3; end; shocks; var e = 0.04; end; stoch_simul(order=2);`;
    expect((await resultsOf(model)).solution).toMatchObject(near({ order: 2, riskCorrection: { z: 0, y: 0.06 } }));
    const { solution, steadyState } = await resultsOf(`${MODEL} stoch_simul(order=1, loglinear);`);
    expect(solution).toMatchObject(
      near({ inLogarithms: true, steadyState: { x: Math.LN2 }, onShocks: { x: [0.5, 0] } }),
    );
    expect(steadyState.variables.x).toBeCloseTo(2, 9);
  });

  test('resid and check', async () => {
    const { residuals, stability } = await resultsOf(`${MODEL} resid; rho = 2; check;`);
    expect(residuals.byEquation).toEqual(near([-1, 0]));
    expect(stability).toEqual(
      near({ isDeterminate: false, reason: 'explosive', eigenvalues: [{ real: 2, imaginary: 0 }] }),
    );
  });

  test('a script that changes oo_ changes no result', async () => {
    const script = 'oo_.dr.ghx(:) = 9; oo_.mean(1) = 9; oo_.var(1) = 9; oo_.endo_simul(1) = 9; oo_.irfs.x_e(1) = 9;';
    const [plain, changed] = await Promise.all(
      ['', script].map((rest) => resultsOf(`${MODEL} stoch_simul(order=1, periods=110);\n${rest}`)),
    );
    expect(changed.oo_.mean[0]).toBe(9);
    expect(changed.history).toEqual(plain.history);
  });
});

describe('paths', () => {
  const SHOCK = 'steady; shocks; var e; periods 2; values 1; end;';

  test('under perfect foresight begin with period 1', async () => {
    const { perfectForesight } = await resultsOf(`${MODEL} ${SHOCK} simul(periods=3);`);
    expect(perfectForesight).toEqual({
      ...near({
        isSolved: true,
        variables: { x: [2, 3, 2.5], y: [2, 2, 3] },
        shocks: { e: [0, 1, 0], u: [0, 0, 0] },
        initial: { x: 2, y: 2 },
        terminal: { x: 2, y: 2 },
      }),
      accuracy: EXACT,
    });
  });

  test('of extended_path obey the equations', async () => {
    const { variables, shocks } = (await resultsOf(`${MODEL} steady; extended_path(periods=4);`)).extendedPath;
    expect(shocks.e).toHaveLength(4);
    expect(variables.x).toEqual(near(shocks.e.map((e, t) => 1 + 0.5 * (variables.x[t - 1] ?? 2) + e)));
  });

  test('of a scenario meet their target', async () => {
    const { scenario } = await resultsOf(`${MODEL} steady;
      range = dates('2000Q1'):dates('2000Q3');
      plan = flip_plan(init_plan(range), 'x', 'e', 'surprise', range(1), 5);
      start = dseries([2 2 0 0], '1999Q4', {'x'; 'y'; 'e'; 'u'});
      forecast = det_cond_forecast(plan, start, range);`);
    expect(scenario).toMatchObject(near({ variables: { x: [5, 3.5, 2.75] }, shocks: { e: [3, 0, 0] } }, 6));
  });

  test('under a constraint are in levels', async () => {
    const { occbin } = await resultsOf(`var x y; varexo e;
      model; x = 1 + 0.5*x(-1) + e; [name='y', relax='floor'] y = x; [name='y', bind='floor'] y = 1.2; end;
      occbin_constraints; name 'floor'; bind x < 1.2; end; steady;
      shocks(surprise); var e; periods 1; values -2; end; occbin_setup(simul_periods=3); occbin_solver;`);
    const x = [0, 1, 1.5];
    expect(occbin).toEqual({
      ...near({ piecewise: { x, y: [1.2, 1.2, 1.5] }, linear: { x, y: x }, binds: { floor: [true, true, false] } }),
      accuracy: EXACT,
    });
  });
});

describe('policy and identification', () => {
  test('the best rule offsets the persistence', async () => {
    const { simpleRule } = await resultsOf(`var y; varexo e; parameters g; g = 0.1;
      model(linear); y = (0.6 - g)*y(-1) + e; end; shocks; var e = 4; end;
      optim_weights; y 1; end; osr_params g; osr;`);
    expect(simpleRule).toEqual(near({ values: { g: 0.6 }, loss: 4, hasConverged: true }, 4));
  });

  test('welfare is the discounted loss from the shock that the planner cannot offset', async () => {
    const { welfare, oo_ } = await resultsOf(`var y i; varexo e; model; y = i(-1) + e; end; shocks; var e = 1; end;
      planner_objective y^2 + i^2; ramsey_model(planner_discount=0.5); stoch_simul(order=2); evaluate_planner_objective;`);
    expect(welfare).toEqual(near({ unconditional: 2, conditional: 1, conditionalOnZeroMultipliers: 1 }));
    expect(welfare.unconditional).toBe(oo_.planner_objective_value.unconditional);
  });

  test('a product hides its factors', async () => {
    const { identification, identificationOverPrior } = await resultsOf(`var y; varexo e; parameters a b c;
      a = 0.5; b = 0.5; c = 1; model; y = a*b*y(-1) + e + 0*c; end; shocks; var e = 1; end; varobs y;
      estimated_params; a, beta_pdf, 0.5, 0.1; b, beta_pdf, 0.5, 0.1; c, normal_pdf, 1, 1; stderr e, gamma_pdf, 1, 0.1; end;
      identification(prior_mc=3);`);
    const verdict = { unidentified: ['a', 'b', 'c'], withoutEffect: ['c'], dependences: [['a', 'b']] };
    expect(identification.tests).toMatchObject({ reducedForm: verdict, moments: verdict });
    expect(identification.values).toEqual({ SE_e: 1, a: 0.5, b: 0.5, c: 1 });
    expect(identification.strength.a).toBe(0);
    expect(identificationOverPrior).toMatchObject({
      drawCount: 3,
      unidentifiedCounts: { moments: { SE_e: 0, a: 3, b: 3, c: 3 } },
    });
  });
});

describe('filtering', () => {
  const files = { 'data.csv': 'x,y\n3,2\n4,1\n1,6\n' };
  const SMOOTHED = `${MODEL} varobs x y; calib_smoother(datafile='data.csv');`;

  test('the smoother gives the data back, and the decompositions add up to it', async () => {
    const results = await resultsOf(
      `${SMOOTHED} shock_decomposition(parameter_set=calibration); initial_condition_decomposition;
       realtime_shock_decomposition(parameter_set=calibration);`,
      files,
    );
    const { smoothed, updated, filtered, shocks } = results.smoother;
    expect([smoothed, updated]).toEqual(near(Array(2).fill({ x: [3, 4, 1], y: [2, 1, 6] })));
    expect(filtered).toEqual(near({ x: [2.5, 3, 1.5], y: [3, 4, 1] }));
    expect([shocks.e.slice(1), shocks.u.slice(1)]).toEqual(
      near([
        [1.5, -2],
        [-2, 2],
      ]),
    );

    const { total, parts, remainder } = results.shockDecomposition.byVariable.y;
    expect(total).toEqual(near([0, -1, 4]));
    expect(parts.u).toEqual(near(shocks.u));
    expect(remainder).toEqual(near(total.map((whole, t) => whole - parts.e[t] - parts.u[t])));
    expect(results.initialValueDecomposition.byVariable.x.parts.x).toEqual(near([1, 0.5, 0.25]));
    expect(results.realTimeDecomposition.history.byVariable.y.total).toEqual(near([0, -1, 4]));
    expect(results.realTimeDecomposition.conditional.byVariable.x.parts.e).toEqual(near([0, 1.5, -2]));
  });

  test('forecasts have normal intervals', async () => {
    const { forecast, conditionalForecast } = await resultsOf(`${MODEL} stoch_simul(order=1);
      conditional_forecast_paths; var x; periods 1; values 4; end;
      conditional_forecast(parameter_set=calibration, controlled_varexo=(e), periods=2);
      histval; x(0) = 4; end; forecast(periods=2) x;`);
    const [mean, widths] = [
      [3, 2.5],
      [2 * Z_90, Math.sqrt(5) * Z_90],
    ];
    const bound = (sign: number) => ({ x: mean.map((value, t) => value + sign * widths[t]) });
    expect(forecast).toEqual(near({ mean: { x: mean }, lower: bound(-1), upper: bound(1), coverage: 0.9 }));
    expect(conditionalForecast).toMatchObject(
      near({
        conditional: { mean: { x: [2, 4, 3], y: [2, 2, 4] } },
        unconditional: { mean: { x: [2, 2, 2] } },
        instruments: { mean: { e: [2] } },
      }),
    );
  });
});

describe('estimation', () => {
  const estimate = (options: string, rest = '') =>
    resultsOf(ar.MODEL + ar.PRIORS + ar.estimation(options) + rest, { 'data.csv': ar.DATA });

  test('the mode is the peak of the closed form', async () => {
    const { mode, posterior, modelComparison } = await estimate('mh_replic=0', 'model_comparison model;');
    const { rho, sigma, value } = ar.peakOf(ar.logPosterior);
    expect(mode).toMatchObject(near({ isBayesian: true, values: { rho, SE_e: sigma }, logDensity: value }, 4));
    expect(mode.standardErrors.rho).toBeCloseTo(ar.posteriorOf((x) => x).deviation, 1);
    expect(mode.logMarginalDensity).toBeCloseTo(ar.LOG_MARGINAL_DENSITY, 1);
    expect(posterior).toBeUndefined();
    expect(modelComparison.models).toEqual([
      { name: 'model', priorProbability: 1, logMarginalDensity: mode.logMarginalDensity, posteriorProbability: 1 },
    ]);
  });

  test('the posterior and its objects agree with integration on a grid', async () => {
    const results = await estimate(
      'mh_replic=6000, mh_jscale=1.5, bayesian_irf, irf=2, moments_varendo, smoother, forecast=1',
    );
    const { parameters, drawCount, acceptance, logMarginalDensity } = results.posterior;
    /** Within a fifth of a posterior standard deviation, which is over four Monte Carlo errors. */
    const expectMean = (found: number, f: (rho: number, sigma: number) => number) => {
      const { mean, deviation } = ar.posteriorOf(f);
      expect(Math.abs(found - mean)).toBeLessThan(deviation / 5);
    };
    expectMean(parameters.rho.mean, (rho) => rho);
    expectMean(parameters.SE_e.mean, (_, sigma) => sigma);
    expect(parameters.rho.standardDeviation).toBeCloseTo(ar.posteriorOf((rho) => rho).deviation, 1);
    expect(parameters.rho.upper).toBe(results.oo_.posterior_hpdsup.parameters.rho);
    expect(parameters.rho.rHat).toBeCloseTo(1, 1);
    expect([drawCount, acceptance.length]).toEqual([6000, 2]);
    expect(logMarginalDensity).toBeCloseTo(ar.LOG_MARGINAL_DENSITY, 0);

    expectMean(results.posteriorResponses.byShock.e.mean.y[1], (rho, sigma) => rho * sigma);
    expectMean(results.posteriorMoments.autocorrelation.y[1].mean, (rho) => rho ** 2);
    expectMean(results.posteriorMoments.variance.y.mean, (rho, sigma) => sigma ** 2 / (1 - rho ** 2));
    expect(results.posteriorMoments.varianceDecomposition.y.e.mean).toBeCloseTo(100, 9);
    const { smoothed, shocks, meanForecast } = results.posteriorSmoother;
    expect(smoothed.median.y).toEqual(near(ar.SERIES));
    expectMean(shocks.mean.e[1], (rho) => ar.SERIES[1] - rho * ar.SERIES[0]);
    expectMean(meanForecast.mean.y[0], (rho) => rho * ar.SERIES.at(-1));
  });
});
