import { expect, test } from 'vitest';
import { DEFAULT_UNIT_ROOT_TEST } from '../../../src/analysis/moments.js';
import { identify } from '../../../src/estimation/identification/identify.js';
import { ProcessSolver } from '../../../src/estimation/identification/process-solver.js';
import { CRITERIA } from '../../../src/estimation/identification/settings.js';
import { ParameterMap } from '../../../src/estimation/posterior/parameter-map.js';
import { Matrix } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/numeric/random.js';
import { pipelineOf } from '../../support/compile-model.js';

const PERIODS = 400;

/** Analyses the parameters a and b of an observed y, with no session and no MATLAB engine. */
function identifyIn(equation: string, values: number[]) {
  const pipeline = pipelineOf(`var y; varexo e; parameters a b; model; ${equation}; end;`);
  const parameters = ['a', 'b'].map((name, index) => ({
    kind: 'parameters' as const,
    names: [name],
    indices: [index],
    initial: NaN,
    lower: -Infinity,
    upper: Infinity,
    jumpScale: NaN,
  }));
  const x = Float64Array.from(values);
  const [one, zero] = [Matrix.identity(1), new Matrix(1, 1)];
  const map = new ParameterMap(parameters, {
    parameters: x,
    shockCovariance: one,
    shockCorrelation: one,
    measurementCovariance: zero,
    measurementCorrelation: one,
  });
  const solver = new ProcessSolver({ pipeline, map, observed: [0], order: 1, unitRoots: DEFAULT_UNIT_ROOT_TEST });
  const settings = {
    order: 1 as const,
    criteria: CRITERIA,
    strength: true,
    advanced: false,
    lags: 2,
    useCorrelations: false,
    gridSize: 500,
    periods: PERIODS,
    replications: 100,
    draws: 1,
    drawsUniformly: false,
    largestGroup: 2,
    normalise: true,
    checksSteadyState: true,
  };
  return identify({ parameters, solver, settings, random: new Random(0) }, { x, source: { file: '', words: '' } });
}

test('an autoregression has the standard errors of the textbook', () => {
  const result = identifyIn('y = a*y(-1) + b*e', [0.6, 2]);
  if (result.failure) throw new Error(result.failure.kind);
  const [a, b] = result.strength!.precisions;
  expect(1 / a).toBeCloseTo(Math.sqrt((1 - 0.6 ** 2) / PERIODS), 8);
  expect(1 / b).toBeCloseTo(2 / Math.sqrt(2 * PERIODS), 8);
});

test('every test finds two parameters that enter as a product', () => {
  const result = identifyIn('y = a*b*y(-1) + e', [0.6, 0.5]);
  if (result.failure) throw new Error(result.failure.kind);
  const sets = [...result.tests.values()].map(({ verdict }) => verdict.dependences.map(({ members }) => members));
  expect(sets).toEqual(CRITERIA.map(() => [[0, 1]]));
});

test('a point without a stationary solution gives its reason', () => {
  expect(identifyIn('y = a*y(-1) + b*e', [1, 1]).failure).toEqual({ kind: 'unit-root', variables: [0] });
  expect(identifyIn('y = a*y(-1) + b*e', [2, 1]).failure).toMatchObject({ unsolved: { failure: 'explosive' } });
});
