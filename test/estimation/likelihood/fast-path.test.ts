// Holds the whole fast path (doubling by blocks, the sparse transition, Chandrasekhar recursions) to QZ, a Schur
// solution of the Lyapunov equation and the textbook filter, on the models of mod-files/.
import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sessionOf } from '../../../src/commands/core/session.js';
import { EstimationRun } from '../../../src/commands/estimation/run.js';
import { readSample } from '../../../src/commands/observation/sample.js';
import { vectorOf } from '../../../src/estimation/posterior/parameter-map.js';
import { priorQuantile } from '../../../src/estimation/priors/prior.js';
import { choleskySemidefinite } from '../../../src/linalg/cholesky.js';
import { solveLyapunov } from '../../../src/linalg/lyapunov.js';
import { Matrix } from '../../../src/linalg/matrix.js';
import { add, congruence, multiply } from '../../../src/linalg/products.js';
import { Random } from '../../../src/numeric/random.js';
import { solveFirstOrder } from '../../../src/solve/first-order/solve.js';
import { uniformStream } from '../../linalg/helpers.js';
import { runMod } from '../../support/run-mod.js';
import { type Case, firstCovariance, plainLogDensity } from '../filter/brute-force.js';
import { squareRootLogDensity } from '../filter/square-root.js';

function problemOf(name: string, file: string, options: string): EstimationRun {
  const folder = new URL(`../../../mod-files/${name}/`, import.meta.url);
  const files = Object.fromEntries(readdirSync(folder).map((entry) => [entry, readFileSync(new URL(entry, folder))]));
  const model = files[file].toString().split(/^estimation\(/m)[0];
  const { interpreter } = runMod(
    `@#define MODEL_ONLY = 1\n${model}estimation(${options}, mode_compute=0, mh_replic=0, plot_priors=0);`,
    { files },
  );
  const session = sessionOf(interpreter.engine, 'estimation');
  return new EstimationRun(session, readSample(session));
}

/** At the point of the last evaluation. */
function solveByQz({ likelihood: { solution } }: EstimationRun) {
  const derivatives = solution.model.dynamic.derivatives(1);
  const values = new Float64Array(derivatives.count);
  derivatives.evaluate(solution.point.values, values);
  const { rows, columns } = derivatives;
  return solveFirstOrder(solution.model.timing, { rows, columns, values }, solution.settings.firstOrder);
}

function evaluate({ posterior, likelihood }: EstimationRun, x: Float64Array): number {
  posterior.map.update(x);
  return likelihood.evaluate(posterior.map);
}

function plainStart(plainCase: Case): Matrix {
  if (plainCase.options.initialisation === 'wide') return firstCovariance(plainCase);
  const { ghx, ghu, states } = plainCase.system;
  const v = congruence(ghu, plainCase.noise.shockCovariance);
  return add(congruence(ghx, solveLyapunov(ghx.select(states, null), v.select(states, states), 1).x), v);
}

const textbookDensity = (plainCase: Case): number => plainLogDensity(plainCase, plainStart(plainCase));

/** The deviations of the observables along a path from the steady state. */
function simulatedData({ system: { ghx, ghu, states, observed }, noise, data }: Case): Matrix {
  const random = new Random(1);
  const impact = multiply(ghu, choleskySemidefinite(noise.shockCovariance)!);
  const simulated = new Matrix(data.rows, data.cols);
  for (let t = 0, x = new Matrix(ghx.rows, 1); t < data.cols; t++) {
    const shocks = Matrix.tabulate(ghu.cols, 1, () => random.normal());
    x = add(multiply(ghx, x.select(states, null)), multiply(impact, shocks));
    simulated.setBlock(0, t, x.select(observed, null));
  }
  return simulated;
}

/**
 * Returns the verdict that both gave. The data are drawn from the model at x: against other data a prior draw can have
 * a log likelihood of -1e7, of which no filter has thirteen digits.
 */
function expectSameAsPlain(problem: EstimationRun, x: Float64Array, reference = textbookDensity): string {
  const { likelihood, posterior } = problem;
  const { sample, measurement, options } = likelihood;
  evaluate(problem, x);
  if (likelihood.failure === 'not-found') return 'no steady state';
  const { failure, rule } = solveByQz(problem);
  expect(likelihood.failure).toBe(failure);
  if (!rule) return failure;
  const data = new Matrix(sample.observables.length, sample.periodCount);
  const plainCase: Case = { system: { ...likelihood.system, ...rule }, noise: posterior.map, data, options };
  sample.values.set(simulatedData(plainCase).data.map((value, k) => value + measurement.constant(k % data.rows)));
  measurement.load(data);
  expect(Math.abs(evaluate(problem, x) - reference(plainCase))).toBeLessThan(1e-6);
  return 'determinate';
}

function priorDraw({ parameters }: EstimationRun, seed: number): Float64Array {
  const uniform = uniformStream(seed);
  return Float64Array.from(parameters, ({ prior }) => priorQuantile(prior!, 0.001 + 0.998 * uniform()));
}

function withValue({ parameters }: EstimationRun, x: Float64Array, name: string, value: number): Float64Array {
  const position = parameters.findIndex((parameter) => parameter.names[0] === name);
  expect(position).toBeGreaterThanOrEqual(0);
  return x.with(position, value);
}

/** The least `response` to inflation at which QZ finds one stable path, by bisection. */
function boundary(problem: EstimationRun, x: Float64Array, response: string): number {
  let [low, high] = [0, 5];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    evaluate(problem, withValue(problem, x, response, middle));
    if (solveByQz(problem).rule) high = middle;
    else low = middle;
  }
  return high;
}

const forSeeds = (numRuns: number, check: (seed: number) => void): void =>
  fc.assert(fc.property(fc.noShrink(fc.nat()), check), { seed: 6, numRuns });

const SIMULATED = "datafile='simulated_data.csv'";

describe.each([
  ['new-keynesian', 'new_keynesian.mod', "datafile='us_data.csv', nobs=60", 16, 'phi_pi', 'rho_d'],
  ['rabanal-2007', 'estimate_rabanal_2007.mod', SIMULATED, 8, 'gamma_pi', 'rho_zT'],
  [
    'rabanal-taheri-sanjani-2015',
    'rabanal_taheri_sanjani_2015.mod',
    `${SIMULATED}, nobs=20`,
    2,
    'gamma_pi',
    'rho_zC_core',
  ],
])('the fast likelihood of %s agrees with QZ and the textbook filter', (name, file, options, runs, response, root) => {
  let built: EstimationRun | undefined;
  const problem = (): EstimationRun => (built ??= problemOf(name, file, options));

  it('over the prior', () => {
    const verdicts: string[] = [];
    forSeeds(3 * runs, (seed) => void verdicts.push(expectSameAsPlain(problem(), priorDraw(problem(), seed))));
    expect(verdicts).toContain('determinate');
  });

  it('on both sides of the determinacy boundary', () => {
    forSeeds(runs / 2, (seed) => {
      const x = priorDraw(problem(), seed);
      const edge = boundary(problem(), x, response);
      for (const distance of [1e-2, 1e-5, -1e-5, -1e-2]) {
        const verdict = expectSameAsPlain(problem(), withValue(problem(), x, response, edge + distance));
        expect(verdict === 'determinate').toBe(distance > 0);
      }
    });
  });

  it('near a unit root, and beyond', () => {
    forSeeds(runs, (seed) => {
      const x = priorDraw(problem(), seed);
      // Here the covariance form is itself off by up to 6e-5, against the same sums in 80-bit arithmetic.
      for (const value of [0.999, 0.99999, 1 - 2e-6])
        expectSameAsPlain(problem(), withValue(problem(), x, root, value), squareRootLogDensity);
      expect(expectSameAsPlain(problem(), withValue(problem(), x, root, 1))).not.toBe('determinate');
    });
  });
});

it('agrees with them on chains of news, after a wide start', () => {
  const problem = problemOf('siena-2012', 'estimate_siena_2012.mod', `${SIMULATED}, lik_init=2, nobs=24`);
  expect(expectSameAsPlain(problem, vectorOf(problem.parameters, problem.posterior.map))).toBe('determinate');
  forSeeds(3, (seed) => void expectSameAsPlain(problem, priorDraw(problem, seed)));
});

it.for(['', 'diffuse_filter,'])(
  'keeps the digits of a growth rate whose level is nearly a random walk: %s',
  (option) => {
    // y = x - x(-1) is an ARMA(1,1) with the variance 2/(1 + ρ) and the first autocovariance -(1 - ρ)/(1 + ρ).
    const rho = 1 - 3e-6;
    const { oo_ } = runMod(
      `var x y z; varexo e; model; x = ${rho}*x(-1) + e; z = 0.3*x; y = (x - z(-1)/0.3)*1e-3; end;
     shocks; var e; stderr 1000; end; estimated_params; stderr e, 1000; end; varobs y;
     estimation(datafile='data.csv', ${option} mode_compute=0, nograph);`,
      { files: { 'data.csv': 'y\n1\n-2\n' } },
    );
    const [variance, covariance] = [2 / (1 + rho), -(1 - rho) / (1 + rho)];
    const determinant = variance ** 2 - covariance ** 2;
    const deviance = 2 * Math.log(2 * Math.PI) + Math.log(determinant) + (5 * variance + 4 * covariance) / determinant;
    expect(oo_.likelihood_at_initial_parameters).toBeCloseTo(deviance / 2, 12);
  },
);
