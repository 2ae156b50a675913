// From equations and data to a posterior and a decomposition, with no session and no MATLAB engine.
import { expect, test } from 'vitest';
import { decomposeByShock } from '../../src/analysis/decomposition/shock-decomposition.js';
import { Draws } from '../../src/estimation/chains/draws.js';
import { ChainFolder } from '../../src/estimation/chains/folder.js';
import { runChains } from '../../src/estimation/chains/run-chains.js';
import { KalmanLikelihood } from '../../src/estimation/likelihood/kalman-likelihood.js';
import { addHessian, describeMode, findMode } from '../../src/estimation/mode/mode.js';
import { ModeObjective } from '../../src/estimation/mode/objective.js';
import { describePosterior } from '../../src/estimation/posterior/posterior-estimate.js';
import { priorFromMoments } from '../../src/estimation/priors/from-moments.js';
import { RANDOM_WALK } from '../../src/estimation/samplers/random-walk.js';
import { EstimationSetup } from '../../src/estimation/setup.js';
import { MemoryFileSystem } from '../../src/io/memory-host.js';
import { cholesky } from '../../src/linalg/cholesky.js';
import { Matrix } from '../../src/linalg/matrix.js';
import { Random } from '../../src/numeric/random.js';
import { pipelineOf } from '../support/compile-model.js';

/** With y = mu + e and x = rho x(-1) + u, z = x + y - mu both seen, the posterior of mu is normal. */
const MODEL = `var y x z; varexo e u; parameters mu rho;
  model; y = mu + e; x = rho*x(-1) + u; z = x + y - mu; end;`;
const [RHO, PERIODS] = [0.7, 30];
const random = new Random(5);
const ys = Array.from({ length: PERIODS }, () => 2 + random.normal());
const xs = [random.normal()];
while (xs.length < PERIODS) xs.push(RHO * xs.at(-1)! + random.normal());

/** Under a standard normal prior. */
const total = ys.reduce((sum, y) => sum + y);
const exact = { mean: total / (PERIODS + 1), deviation: (PERIODS + 1) ** -0.5 };
const logEvidence =
  -PERIODS * Math.log(2 * Math.PI) +
  Math.log(exact.deviation) -
  (ys.reduce((sum, y) => sum + y * y, 0) - total * exact.mean) / 2 +
  Math.log(1 - RHO ** 2) / 2 -
  xs.reduce((sum, x, t) => sum + (t === 0 ? (1 - RHO ** 2) * x * x : (x - RHO * xs[t - 1]) ** 2), 0) / 2;

function setUp() {
  const values = Float64Array.from(ys.flatMap((y, t) => [y, xs[t]]));
  const means = new Float64Array(2);
  const sample = { observables: [0, 1], periodCount: PERIODS, values, firstObservation: 1, means, demeaned: false };
  const likelihood = new KalmanLikelihood(pipelineOf(MODEL), sample, {
    initialisation: 'stationary',
    univariate: false,
    presample: 0,
    wideVariance: 10,
    singularTolerance: 1e-10,
    diffuseTolerance: 1e-6,
    skipSingular: false,
    volatility: new Map(),
  });
  const prior = priorFromMoments({ shape: 'normal', mean: 0, deviation: 1, lower: NaN, upper: NaN });
  const unset = { initial: NaN, lower: -Infinity, upper: Infinity, jumpScale: NaN };
  return new EstimationSetup({
    likelihood,
    parameters: [{ kind: 'parameters', names: ['mu'], indices: [0], prior, ...unset }],
    baseline: {
      parameters: Float64Array.of(0, RHO),
      shockCovariance: Matrix.identity(2),
      shockCorrelation: Matrix.identity(2),
      measurementCovariance: new Matrix(2, 2),
      measurementCorrelation: Matrix.identity(2),
    },
  });
}

function modeOf({ posterior }: EstimationSetup) {
  const objective = new ModeObjective(posterior);
  const found = findMode(objective, Float64Array.of(0), { method: 'quasi-newton', random: new Random(1) });
  return describeMode(posterior, addHessian(objective, found));
}

test('the mode, its standard error and the Laplace approximation are those of the closed form', () => {
  const mode = modeOf(setUp());
  expect(mode.x[0]).toBeCloseTo(exact.mean, 6);
  expect(mode.standardErrors[0]).toBeCloseTo(exact.deviation, 6);
  expect(mode.laplace).toBeCloseTo(logEvidence, 5);
});

test('chains give the mean and the deviation of the closed form', () => {
  const setup = setUp();
  const { x, logDensity, curvature } = modeOf(setup);
  const sampler = {
    method: RANDOM_WALK.method,
    options: { degreesOfFreedom: Infinity },
    centre: x,
    factor: cholesky(curvature!.covariance)!,
    scales: Float64Array.of(2.4),
  };
  const stages = [{ draws: 8000, drop: 0.1, sampler, reported: false }];
  const job = { names: ['mu'], seed: 1, starts: [x, x], stages, reference: { x, logDensity }, identity: new Map() };
  const folder = new ChainFolder(new MemoryFileSystem(), '/chains');
  runChains(setup.posterior, job, folder);
  const convergence = { detailed: false, curves: false, tapers: [], shares: Float64Array.of(0.2, 0.5) };
  const { marginals } = describePosterior(setup.parameters, new Draws(folder, job), { coverage: 0.9, convergence });
  expect((marginals[0].mean - exact.mean) / exact.deviation).toBeCloseTo(0, 1);
  expect(Math.sqrt(marginals[0].variance) / exact.deviation).toBeCloseTo(1, 1);
});

test('the decomposition gives each shock the part that the equations do', () => {
  const smoothed = setUp().smooth(Float64Array.of(exact.mean))!;
  const parts = decomposeByShock(smoothed.space, smoothed);
  // The smoothed x(0) is rho x(1), and it dies out at the rate rho.
  parts.forEach((period, t) => {
    const initial = RHO ** (t + 2) * xs[0];
    const expected = [ys[t] - exact.mean, xs[t] - initial, initial, ys[t] - exact.mean + xs[t]];
    expect([...period.row(2)]).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });
  expect(parts).toHaveLength(PERIODS);
});
