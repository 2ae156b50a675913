import { describe, expect, test } from 'vitest';
import { failureOf, runMod } from '../support/run-mod.js';

function messageOf(text: string): string {
  const { message, notes } = failureOf(text);
  return [message, ...notes].join('\n');
}

/** The variables that roots are said to belong to, as "root: names". */
function blamed(names: string, equations: string): string[] {
  const message = messageOf(`var ${names}; varexo e; model(linear); ${equations} end; stoch_simul(order=1, irf=0);`);
  return [...message.matchAll(/(?:root|pair) (\S+)[^\n]* belongs to ([^\n]*?)(?:, chiefly|$)/gm)].map(
    ([, root, owners]) => `${root}: ${owners}`,
  );
}

const PASSIVE_MONEY = 'r = p(+1); r = 0.5*p;';
const NEW_KEYNESIAN = (response: number) => `x = x(+1) - (r - p(+1)) + g; p = 0.99*p(+1) + 0.1*x; r = ${response}*p;`;

describe('too many explosive roots', () => {
  test.each([
    ['a process that feeds the debt', 'b = 1.05*b(-1) + r(-1) - p + g; g = 1.3*g(-1) + e;', ['1.3: g']],
    ['a process with the smaller root', 'b = 1.4*b(-1) - p + g; g = 1.1*g(-1) + e;', ['1.1: g']],
    ['a process that is also expected', 'b = 1.05*b(-1) - p + g(+1); g = 1.3*g(-1) + e;', ['1.3: g']],
    ['an oscillation', 'b = 1.05*b(-1) - p + g; g = 1.2*g(-1) - 1.44*g(-2) + e;', ['0.6: g']],
    ['a stock that prices do not reach', 'b = 1.05*b(-1) + e; g = 1.3*g(-1) - p;', ['1.05: b']],
    ['two debts, of which prices can hold one', 'b = 1.05*b(-1) - p + e; g = 1.3*g(-1) - p;', ['1.05: b', '1.3: g']],
  ])('under passive money: %s', (_, equations, expected) => {
    expect(blamed('p r b g', PASSIVE_MONEY + equations).sort()).toEqual(expected);
  });

  test('under active money it is the debt, and no root of the forward-looking block', () => {
    const equations = `${NEW_KEYNESIAN(1.5)} g = 0.5*g(-1) + e; b = 1.4*b(-1) + r(-1) - p;`;
    expect(blamed('x p r g b', equations)).toEqual(['1.4: b']);
  });

  test('a price that is dated too early is found inside a simultaneous block', () => {
    expect(blamed('q k', 'q = 1.5*q(-1) + 0.01*k(-1) + e; k = 0.8*k(-1) + 0.01*q;')[0]).toMatch(/^1.5\d*: q$/);
  });
});

describe('too few explosive roots', () => {
  test('a weak rule is blamed on the block that it belongs to, not on a persistent shock', () => {
    const [only, ...others] = blamed('x p r g', `${NEW_KEYNESIAN(0.8)} g = 0.98*g(-1) + e;`);
    expect(only).toMatch(/: (p and x|x and p|p, x|x, p)$/);
    expect(others).toEqual([]);
  });

  test('a stable root that holds the debt is left alone', () => {
    const equations = `r = p(+1); r = 0.9*p; b = 1.05*b(-1) - p + e; z(+1) = 0.3*z + e;`;
    expect(blamed('p r b z', equations)).toEqual(['0.3: z']);
  });

  test('a shock process that is dated too late', () => {
    expect(blamed('x p r g', `${NEW_KEYNESIAN(1.5)} g(+1) = 0.7*g + e;`)).toEqual(['0.7: g']);
  });
});

describe('a failure of the rank condition', () => {
  test('names both mistakes', () => {
    expect(blamed('b q', 'b = 1.3*b(-1) + e; q = 2*q(+1) + b;')).toEqual(['1.3: b', '0.5: q']);
  });

  test('leaves out a pair that does offset each other', () => {
    const equations = `${PASSIVE_MONEY} b = 1.05*b(-1) - p + g; g = 1.2*g(-1) + e; q = 4*q(+1) + b;`;
    expect(blamed('p r b g q', equations)).toEqual(['1.2: g', '0.25: q']);
  });

  test('sees through coefficients that cancel', () => {
    expect(blamed('b q', 'b = 1.3*b(-1) + 0.1*q + 0.2*q - 0.3*q + e; q = 2*q(+1) + b;')).toEqual(['1.3: b', '0.5: q']);
  });

  test('sees through a steady state that is zero but for rounding', () => {
    const text = `var b q z y; varexo e;
      model; b = 1.3*b(-1) + 0.7*z*q + e; q = 2*q(+1) + b; z = 0.5*z(-1); y = exp(z); end;
      steady_state_model; b = 0; q = 0; z = 0.1 + 0.2 - 0.3; y = 1; end; stoch_simul(order=1, irf=0);`;
    expect(messageOf(text)).toMatch(/rank condition[^]*root 1.3 belongs to b/);
  });

  test('is found inside a simultaneous block', () => {
    // The sum of the two stocks explodes, and the price only moves one into the other.
    const equations = 'a = 0.5*a(-1) + q + e; b = 1.3*b(-1) + 0.8*a(-1) - q; q = 4*q(+1) + 0.1*(a + b);';
    expect(blamed('a b q', equations)[0]).toMatch(/^1.3: .*b/);
  });
});

describe('a model without a steady state', () => {
  const cause = (names: string, equations: string, start = '') =>
    messageOf(`var ${names}; varexo e; model; ${equations} end; initval; ${start} end; steady;`);

  test.each([
    ['n x', 'n = n(-1) + 0.02 + e; x = 0.5*x(-1) + n;', '', /\nn has a unit root and drifts by 0.02 each period/],
    ['n x', 'n = n(-1) + 0.02 + e; x = x(-1) + e;', 'n = 1e6;', /\nn has a unit root and drifts by 0.02/],
    ['level p', 'level = level(-1) + p; p = 0.5*p(-1) + 0.01 + e;', '', /\nlevel has a unit root and drifts by 0.02/],
    ['a y', 'log(a) = log(a(-1)) + 0.01 + e; y = a^2;', 'a = 1; y = 1;', /\na has a unit root and drifts by 1% each/],
    ['a y', 'a/a(-1) = 1.02 + e; y = 2*a;', 'a = 1; y = 1;', /\na has a unit root and drifts by 2% each/],
    ['a g', 'a/a(-1) = 1 + g; g = 0.5*g(-1) + 0.015 + e;', 'a = 100;', /\na has a unit root and drifts by 3% each/],
    ['a', 'a^3 = a(-1)^3 + 0.1 + e;', 'a = 1;', /\na has a unit root and drifts, through/],
    ['n', 'n = 1.4*n(-1) - 0.4*n(-2) - 0.03 + e;', '', /\nn has a unit root and drifts by -0.05/],
    ['n', 'n = 2*n(-1) - n(-2) + 0.1 + e;', '', /\nn has a unit root and drifts/],
    ['c x', 'c = c(+1) - 0.01; x = 0.9*x(-1) + e;', '', /\nc has a unit root and drifts by 0.01/],
    [
      'a b',
      'a = a(-1) + 0.1*(b - a) + 0.02; b = b(-1) + 0.1*(a - b) + e;',
      '',
      /\n[ab] has a unit root and drifts by 0.01/,
    ],
    ['a y', 'a = 1.02*a(-1)*exp(e); y = log(a);', 'a = 1;', /\na grows by 2% each period/],
    ['c', 'c^(-2) = 0.98*c(+1)^(-2) + e;', 'c = 1;', /takes c to infinity/],
    ['b h', 'b = 0.5*b(-1) + e; b/3 = exp(h);', 'b = 3;', /takes h to infinity/],
    ['x', '1 = 1 + exp(-x) + e;', 'x = 1;', /takes x to infinity/],
    ['x', '1 + e = 1 + 1/x;', 'x = 1;', /takes x to infinity/],
  ])('names what drifts: %s in %s', (names, equations, start, expected) => {
    const message = cause(names, equations, start);
    expect(message).toMatch(expected);
    expect(message).not.toMatch(/\n(x|y|p) has/);
  });

  test.each([
    ['x', 'x^2 + 1 = e;', 'x = 2;'],
    ['x y', 'x + y = 1 + e; 2*x + 2*y = 3;', ''],
  ])('blames no drift where equations merely cannot be met: %s in %s', (names, equations, start) => {
    expect(cause(names, equations, start)).not.toMatch(/drift|infinity|grows/);
  });
});

describe('a steady state at zero', () => {
  const warnings = (equations: string, start: string) =>
    runMod(`var a y; varexo e; model; ${equations} end; initval; ${start} end; steady;`).host.warnings;

  test.each([
    ['a = 1.02*a(-1)*exp(e); y = 3*a;', 'a = 1; y = 3;', /a grows by 2% each period in equation 1.* only at zero/],
    ['y = 1.005 + e; a = y*a(-1);', 'a = 100; y = 1;', /a grows by 0.5% each period in equation 2.* only at zero/],
  ])('gets a warning if it is all that is left of a trend: %s', (equations, start, expected) =>
    expect(warnings(equations, start)).toEqual([expect.stringMatching(expected)]),
  );

  test.each([
    ['a = 0.9*a(-1) + e; y = exp(a);', 'a = 1; y = 1;'],
    ['a = 1.05*a(-1) - y + e; y = 0.5*y(+1);', 'a = 1; y = 1;'],
    ['a = 1.05*a(-1) - y + e; y = 0.2*a(-1);', 'a = 1;'],
  ])('gets none otherwise: %s', (equations, start) => expect(warnings(equations, start)).toEqual([]));
});
