import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/numeric/random.js';
import { runMod } from '../../support/run-mod.js';

const PERIODS = 40;

function sample(seed: number, unit = 1) {
  const random = new Random(seed);
  const x = Array.from({ length: PERIODS }, () => random.normal());
  const y = x.map((value) => unit * (0.7 * value + 0.5 * random.normal()));
  return { x, y, files: { 'data.csv': `x,y\n${x.map((value, t) => `${value},${y[t]}`).join('\n')}` } };
}

/** A regression of y on x, by maximum likelihood. */
function estimate(equation: string, estimated: string, files: Record<string, string>, options = '') {
  const { oo_, host } = runMod(
    `var x y; varexo e u; parameters a b c d; a = 0.5; b = 0.6; c = 0.8; d = 1.1;
     model(linear); x = e; y = ${equation}; end;
     shocks; var e = 1; var u; stderr 0.5; end;
     estimated_params; ${estimated} end;
     varobs x y; estimation(datafile='data.csv', nograph${options});`,
    { files },
  );
  return { mode: oo_.mle_mode, errors: oo_.mle_std_at_mode, warnings: host.warnings.join('\n') };
}

const free = (...names: string[]) => names.map((name, k) => `${name}, ${0.5 + 0.2 * k}, 0.01, 5;`).join(' ');
const sumOfSquares = (values: number[]) => values.reduce((sum, value) => sum + value * value, 0);

describe.each([1, 2, 3, 4])('on sample %i', (seed) => {
  const { files } = sample(seed);

  test.each(['a*b', 'a/b', 'a^2*sqrt(b)', 'exp(a)*log(1 + b)', '(a + 30*b^3)/10'])('%s is a ridge', (slope) => {
    const { mode, errors, warnings } = estimate(`${slope}*x + u`, `${free('a', 'b')} stderr u, 1, 0.01, 5;`, files);
    expect(warnings).toContain('along a combination of a; b.');
    expect(errors.parameters).toEqual({ a: null, b: null });
    expect(errors.shocks_std.u).toBeCloseTo(mode.shocks_std.u / Math.sqrt(2 * PERIODS), 5);
  });

  test('two ridges are named apart', () => {
    const { warnings } = estimate('a*c*x + b*d*u', free('a', 'b', 'c', 'd'), files);
    expect(warnings).toContain('along a combination of a; c, and along a combination of b; d.');
  });

  test('a parameter that changes only the rounding is named', () => {
    const { errors, warnings } = estimate('(a*exp(b) + a)/(1 + exp(b))*x + u', free('a', 'b'), files);
    expect(warnings).toContain('along b.');
    expect(errors.parameters.b).toBeNull();
  });
});

test('a ridge is named under the Monte Carlo search too', () => {
  const options = ", mode_compute=6, optim=('ncov-mh', 2000)";
  expect(estimate('a*b*x + u', free('a', 'b'), sample(1).files, options).warnings).toContain(
    'flat along a combination of a; b.',
  );
  expect(estimate('a*x + b*u', free('a', 'b'), sample(1).files, options).warnings).toBe('');
});

test('a pair that is weakly identified keeps its standard errors', () => {
  const { x, files } = sample(5);
  const { mode, errors, warnings } = estimate('(a + b)*x + (0.5 + 0.003*b)*u', 'a, 0.5; b, 0.1;', files);
  const deviation = 0.5 + 0.003 * mode.parameters.b;
  const ofB = deviation / Math.sqrt(2 * PERIODS) / 0.003;
  expect(warnings).toBe('');
  expect(errors.parameters.b / ofB).toBeCloseTo(1, 2);
  expect(errors.parameters.a / Math.hypot(ofB, deviation / 2 / Math.sqrt(sumOfSquares(x)))).toBeCloseTo(1, 2);
});

describe.each([1e-12, 1e-6, 1, 1e6, 1e12])('a parameter in units of %d', (unit) => {
  test.each([0, 1e-4, 0.3, 5])('is found from %d of them, with its standard error', (start) => {
    const { x, y, files } = sample(6);
    const { mode, errors, warnings } = estimate(`a/${unit}*x + u`, `a, ${start * unit}; stderr u, 1, 0.01, 5;`, files);
    expect(warnings).toBe('');
    expect(mode.parameters.a / unit).toBeCloseTo(x.reduce((sum, v, t) => sum + v * y[t], 0) / sumOfSquares(x), 5);
    expect(errors.parameters.a / unit).toBeCloseTo(mode.shocks_std.u / Math.sqrt(sumOfSquares(x)), 5);
  });
});
