import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Jacobian, differentiate } from '../../../src/numeric/differences/eighth-order.js';
import { judgeRank } from '../../../src/analysis/identification/rank.js';

function jacobianOf(f: (x: Float64Array) => number[] | undefined, at: number[]): Jacobian {
  const x = Float64Array.from(at);
  const statistic = (values: number[]): Float64Array => Float64Array.from(values);
  const result = differentiate({ x, centre: f(x)!, pointAt: f, probe: statistic }, [statistic]);
  if ('immovable' in result) throw new Error('a parameter cannot move');
  return result[0];
}

describe('differences', () => {
  it('shorten their step near a pole', () => {
    const { derivatives } = jacobianOf(([x]) => [1 / (1 - x)], [0.99]);
    expect(derivatives.get(0, 0) / 1e4).toBeCloseTo(1, 10);
  });

  it.each([1, -1])('go one way at the edge of the domain (%i)', (side) => {
    const { derivatives } = jacobianOf(([x]) => (side * (x - 1) < 0 ? undefined : [Math.exp(x)]), [1]);
    expect(derivatives.get(0, 0)).toBeCloseTo(Math.E, 9);
  });

  it('own up to noise', () => {
    const { derivatives, errors } = jacobianOf(([x]) => [Math.fround(Math.sin(x))], [1]);
    expect(Math.abs(derivatives.get(0, 0) - Math.cos(1))).toBeLessThan(10 * errors.get(0, 0));
    expect(errors.get(0, 0)).toBeLessThan(1e-3);
  });
});

describe('the rank', () => {
  it('is right whatever the units of parameters and statistics, and with rows that are rounding error', () => {
    const [value, power] = [fc.double({ min: 0.3, max: 3, noNaN: true }), fc.integer({ min: -4, max: 4 })];
    const property = fc.property(value, value, value, power, power, (a0, b0, c0, k, m) => {
      const f = ([scaled, b, c]: Float64Array): number[] => {
        const product = (scaled / 10 ** k) * b;
        return [10 ** m * Math.log(1 + product), product * c, Math.sqrt(product) + c, Math.sqrt(b) ** 2 - b];
      };
      const { independent, dependences, withoutEffect } = judgeRank(jacobianOf(f, [a0 * 10 ** k, b0, c0, 1]));
      expect([independent, dependences.map(({ members }) => members), withoutEffect]).toEqual([[0, 2], [[0, 1]], [3]]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
