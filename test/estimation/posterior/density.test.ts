// A likelihood that is no Kalman filter, behind the same interface.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Likelihood } from '../../../src/estimation/likelihood/likelihood.js';
import { PosteriorDensity } from '../../../src/estimation/posterior/posterior-density.js';
import type { Target } from '../../../src/estimation/posterior/target.js';
import { UnboundedMap } from '../../../src/estimation/posterior/unbounded.js';
import { priorFromMoments } from '../../../src/estimation/priors/from-moments.js';
import { priorQuantile } from '../../../src/estimation/priors/prior.js';
import { Matrix } from '../../../src/linalg/matrix.js';
import type { Calibration } from '../../../src/pipeline/calibration.js';

/** -Σ (k + 1) (c(k) - 0.3)² over every entry c(k) of the calibration, with no value where the first is above 5. */
class Quadratic implements Likelihood {
  failure: string | undefined;
  private entries: number[] = [];

  evaluate({ parameters, shockCovariance, measurementCovariance }: Calibration) {
    this.entries = [...parameters, ...shockCovariance.data, ...measurementCovariance.data];
    this.failure = parameters[0] > 5 ? 'too-large' : undefined;
    return this.failure ? -Infinity : this.contributions().reduce((sum, term) => sum + term);
  }

  contributions() {
    return Float64Array.from(this.entries, (entry, k) => -(k + 1) * (entry - 0.3) ** 2);
  }

  gradient({ parameters, shockCovariance, measurementCovariance }: Calibration) {
    let k = 0;
    for (const slopes of [parameters, shockCovariance.data, measurementCovariance.data])
      for (let i = 0; i < slopes.length; i++, k++) slopes[i] = -2 * (k + 1) * (this.entries[k] - 0.3);
  }
}

const ROWS = [
  ['shocks_std', [0], 'inv_gamma1', 0.5, 0.2],
  ['shocks_std', [1], 'inv_gamma2', 0.5, 0.2],
  ['measurement_errors_std', [0], 'weibull', 0.4, 0.1],
  ['shocks_corr', [0, 1], 'beta', 0.3, 0.1],
  ['parameters', [0], 'normal', 0, 1],
  ['parameters', [1], 'gamma', 1, 0.3],
  ['parameters', [2], 'uniform', 1, 0.3],
] as const;

const parameters = ROWS.map(([kind, indices, shape, mean, deviation]) => ({
  kind,
  indices,
  names: indices.map(String),
  prior: priorFromMoments({ shape, mean, deviation, lower: NaN, upper: NaN }),
  ...{ initial: NaN, lower: -Infinity, upper: Infinity, jumpScale: NaN },
}));

/** The third shock and the second error keep their calibrated correlations with the estimated ones. */
const correlated = (size: number) => Matrix.tabulate(size, size, (i, j) => (i === j ? 1 : 0.2));
const posterior = new PosteriorDensity({
  parameters,
  likelihood: new Quadratic(),
  baseline: {
    parameters: new Float64Array(4),
    shockCovariance: correlated(3),
    shockCorrelation: correlated(3),
    measurementCovariance: correlated(2),
    measurementCorrelation: correlated(2),
  },
});

const points = fc
  .array(fc.double({ min: 0.05, max: 0.95, noNaN: true }), { minLength: ROWS.length, maxLength: ROWS.length })
  .map((shares) => Float64Array.from(shares, (share, i) => priorQuantile(parameters[i].prior, share)));

function expectGradientOfDifferences(target: Target, x: Float64Array) {
  const gradient = new Float64Array(x.length);
  expect(target.gradient!(x, gradient)).toBeCloseTo(target.logDensity(x), 12);
  const at = (i: number, step: number) => target.logDensity(x.with(i, x[i] + step));
  expect([...gradient]).toEqual([...x].map((_, i) => expect.closeTo((at(i, 1e-6) - at(i, -1e-6)) / 2e-6, 5)));
}

test('the posterior is the prior plus the terms of the likelihood, and says why it has no value', () => {
  const x = Float64Array.from(ROWS, (row) => row[3]);
  const logDensity = posterior.logDensity(x);
  const terms = posterior.likelihood.contributions().reduce((sum, term) => sum + term);
  expect([logDensity, posterior.logLikelihood(x)]).toEqual([posterior.logPrior(x) + terms, terms]);
  expect([x.with(4, 6), x.with(3, 2)].map((point) => posterior.logDensity(point))).toEqual([-Infinity, -Infinity]);
  expect(Object.fromEntries(posterior.rejections)).toEqual({ 'too-large': 1, prior: 1 });
});

test("a likelihood's gradient is carried through covariances, priors and the unbounded map", () => {
  const unbounded = posterior.unbounded.transform(posterior);
  const property = fc.property(points, (x) => {
    expectGradientOfDifferences(posterior, x);
    expectGradientOfDifferences(unbounded, posterior.unbounded.toUnbounded(x));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  [-1, 3],
  [2, Infinity],
  [-Infinity, 2],
  [-Infinity, Infinity],
])('the map from the real line to (%d, %d) has its inverse and its Jacobian', (lower, upper) => {
  const map = new UnboundedMap({ lower: Float64Array.of(lower), upper: Float64Array.of(upper) });
  const x = new Float64Array(1);
  const at = (z: number) => (map.toBounded(Float64Array.of(z), x), x[0]);
  for (const z of [-4, -0.3, 0, 2.5]) {
    const slope = (at(z + 1e-6) - at(z - 1e-6)) / 2e-6;
    expect(map.toBounded(Float64Array.of(z), x)).toBeCloseTo(Math.log(Math.abs(slope)), 6);
    expect(x[0] > lower && x[0] < upper).toBe(true);
    expect(map.toUnbounded(x)[0]).toBeCloseTo(z, 12);
  }
});
