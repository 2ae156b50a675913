import { expect, test } from 'vitest';
import { CovarianceMap } from '../../../src/estimation/posterior/covariance-map.js';
import { type DrawStream, drawMoments } from '../../../src/estimation/posterior/draw-moments.js';
import { laplaceApproximation, modifiedHarmonicMean } from '../../../src/estimation/posterior/marginal-density.js';
import { summariseObjects } from '../../../src/estimation/objects/summarise.js';
import { densityOnGrid, summarise } from '../../../src/estimation/posterior/summary.js';
import { Matrix } from '../../../src/linalg/matrix.js';
import { normalPdf, normalQuantile } from '../../../src/numeric/distributions/normal.js';
import { Random } from '../../../src/numeric/random.js';

const evenly = (count: number, quantile: (p: number) => number) =>
  Float64Array.from({ length: count }, (_, k) => quantile((k + 0.5) / count));

test('a calibrated correlation follows an estimated deviation, and a calibrated covariance does not', () => {
  const covariance = Matrix.fromRows([
    [1, 0.5, 0.2],
    [0.5, 1, 0],
    [0.2, 0, 1],
  ]);
  const correlation = Matrix.fromRows([
    [1, 0.5, 0],
    [0.5, 1, 0],
    [0, 0, 1],
  ]);
  const map = new CovarianceMap(covariance, correlation, [
    { position: 0, indices: [0] },
    { position: 1, indices: [2, 1] },
  ]);
  expect(map.update(Float64Array.of(2, -0.25))).toBe(true);
  expect(map.covariance.toRows()).toEqual([
    [4, 1, 0.2],
    [1, 1, -0.25],
    [0.2, -0.25, 1],
  ]);
  expect(map.update(Float64Array.of(0.1, 0))).toBe(false);
  expect(map.update(Float64Array.of(2, -0.9))).toBe(false);
});

test('the HPD interval of an exponential starts at zero', () => {
  const { mean, median, variance, lower, upper } = summarise(
    evenly(100_000, (p) => -Math.log(1 - p)),
    0.9,
  );
  [1, Math.LN2, 1, 0, Math.LN10].forEach((exact, k) =>
    expect([mean, median, variance, lower, upper][k]).toBeCloseTo(exact, 3),
  );
});

test('the density of normal draws is the normal density', () => {
  const rows = densityOnGrid(evenly(200_000, normalQuantile)).toRows();
  expect(Math.max(...rows.map(([x, y]) => Math.abs(y - normalPdf(x))))).toBeLessThan(2e-3);
});

test('both marginal densities give the mass of a normal kernel', () => {
  // 7 N(0, S), with S = [4 2; 2 2]
  const logMass = Math.log(7);
  const peak = logMass - Math.log(2 * Math.PI * 2);
  const draws: DrawStream = (visit) => {
    const random = new Random(1);
    for (let k = 0; k < 40_000; k++) {
      const [a, b] = [random.normal(), random.normal()];
      visit(Float64Array.of(2 * a, a + b), peak - (a * a + b * b) / 2);
    }
  };
  expect(
    laplaceApproximation(
      peak,
      Matrix.fromRows([
        [0.5, -0.5],
        [-0.5, 1],
      ]),
    ),
  ).toBeCloseTo(logMass, 12);
  expect(Math.abs(modifiedHarmonicMean(draws, drawMoments(draws, 2)).logDensity - logMass)).toBeLessThan(0.015);
});

test('objects are the same in one pass or many, and leave out draws that have none', () => {
  const request = {
    drawCount: 6,
    coverage: 0.9,
    wantsDensity: () => false,
    evaluate: (draw: number) =>
      draw === 0
        ? undefined
        : new Map([
            ['a', Matrix.fromRows([[draw, 2 * draw, 7]])],
            ['b', Matrix.fromRows([[-draw], [draw ** 2]])],
          ]),
  };
  const whole = summariseObjects(request);
  expect(whole.used).toBe(5);
  expect([...whole.objects.values()].flatMap(({ entries }) => entries.map(({ mean }) => mean))).toEqual([
    3, 6, 7, -3, 11,
  ]);
  expect(summariseObjects(request, 12)).toEqual(whole);
});
