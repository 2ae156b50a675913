import { expect, test } from 'vitest';
import { failureOf, runMod } from '../../support/run-mod.js';

test.each([1, 30, 1000])(
  'an Euler equation counts however small marginal utility is, with productivity %d',
  (level) => {
    const capital = ((0.3 * level) / (1 / 0.99 - 0.9)) ** (1 / 0.7);
    // The start is off by 1%, and meets the resource constraint.
    const { oo_ } = runMod(`var c k; parameters A; A = ${level};
    model; c^(-3) = 0.99*c(+1)^(-3)*(0.3*A*k^(-0.7) + 0.9); c + k = A*k(-1)^0.3 + 0.9*k(-1); end;
    initval; k = ${1.01 * capital}; c = A*k^0.3 - 0.1*k; end;
    steady;`);
    expect(oo_.steady_state[1] / capital).toBeCloseTo(1, 12);
  },
);

test('it counts too when marginal utility is a variable of 1e-14', () => {
  const capital = (300 / (1 / 0.99 - 0.9)) ** (1 / 0.7);
  const { oo_ } = runMod(`var c k m;
    model; m = c^(-3); m = 0.99*m(+1)*(300*k^(-0.7) + 0.9); c + k = 1000*k(-1)^0.3 + 0.9*k(-1); end;
    initval; k = ${1.01 * capital}; c = 1000*k^0.3 - 0.1*k; m = c^(-3); end;
    steady;`);
  expect(oo_.steady_state[1] / capital).toBeCloseTo(1, 12);
});

test('a unit root whose equation leaves only rounding error stays at its start', () => {
  const { oo_ } = runMod(`var x y; parameters a b; a = 0.7; b = 0.1 + 0.2;
    model; x = a*x(-1) + b*x(-2); y = x^2; end;
    initval; x = 3.3; y = 10; end;
    steady;`);
  expect(oo_.steady_state[0]).toBe(3.3);
});

const steadyOf = (equations: string, block: string, names = 'x') =>
  `var ${names}; model; ${equations} end; ${block} end; steady;`;

test.each([
  [
    'a guess whose residual is small only because the variable is persistent',
    'x = 0.9999999*x(-1) + 5e-7;',
    'x = 4;',
    5,
  ],
  ['a steady state of 1e-20', 'x = 0.5*x(-1) + 5e-21;', 'x = 1;', 1e-20],
  ['a zero that is a double root', 'x*x(-1) = 0;', 'x = 0.7;', 0],
  ['a zero at a kink', 'abs(x) = 0.5*x(-1);', 'x = 0.7;', 0],
])('the search copes with %s', (_, equation, guess, expected) => {
  const { oo_ } = runMod(steadyOf(equation, `initval; ${guess}`));
  expect(Math.abs([oo_.steady_state].flat()[0] - expected)).toBeLessThanOrEqual(1e-8 * expected);
});

test('a closed form in rounded numbers is kept as it is', () => {
  const { oo_, host } = runMod(steadyOf('x = 0.7*x(-1) + 0.1;', 'steady_state_model; x = 0.33333;'));
  expect([oo_.steady_state].flat()).toEqual([0.33333]);
  expect(host.warnings).toEqual([]);
});

test.each([
  ['a closed form from which a Newton step is large', 'x = 0.9999999*x(-1) + 5e-7;', 'steady_state_model; x = 4;'],
  ['an Euler equation with a rounded interest rate', '1/x = 0.99*1.0101/x(+1);', 'initval; x = 4;'],
  ['a drift that is within the tolerance', 'x = x(-1) + 1e-6;', 'initval; x = 4;'],
])('%s runs as in Dynare, but with a warning', (_, equation, block) => {
  const { oo_, host } = runMod(steadyOf(equation, block));
  expect([oo_.steady_state].flat()).toEqual([4]);
  expect(host.warnings.join()).toMatch(/may not be a steady state/);
});

test('a closed form is refused if its residual is small only because its terms are', () => {
  const text = steadyOf('x^(-3) = 0.5*x(+1)^(-3) + 0.5e-12;', 'steady_state_model; x = 2e4;');
  expect(failureOf(text).message).toMatch(/does not solve the static model/);
});

test('a closed form that is off in its third digit draws a warning', () => {
  const { host } = runMod(steadyOf('x = 0.999*x(-1) + 0.001;', 'steady_state_model; x = 1.003;'));
  expect(host.warnings.join()).toMatch(/steady state may have only 2 correct digits/);
});

test('a closed form may hold rounding error in the place of a zero', () => {
  const { host } = runMod(
    steadyOf('1e12*z = 0.9e12*z(-1); y = exp(z);', 'steady_state_model; z = 0.1 + 0.2 - 0.3; y = 1;', 'y z'),
  );
  expect(host.warnings).toEqual([]);
});
