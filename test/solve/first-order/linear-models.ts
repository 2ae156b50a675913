import { Matrix } from '../../../src/linalg/matrix.js';
import { add, multiply } from '../../../src/linalg/products.js';
import type { SparseJacobian } from '../../../src/model/equation-system.js';
import { type Timing, timingOf } from '../../../src/model/timing.js';
import type { DecisionRule, FirstOrderOptions } from '../../../src/solve/first-order/solution.js';
import { expectClose, uniformStream } from '../../linalg/helpers.js';

export const OPTIONS: FirstOrderOptions = { stabilityBound: 1 + 1e-6, zeroThreshold: 1e-6 };

/** Coefficients that sum to zero, by term: `y-` is y(t-1), `y+` is y(t+1), and `!e` is a shock. */
export type LinearEquation = Record<string, number>;

export interface LinearModel {
  readonly names: string[];
  readonly timing: Timing;
  readonly jacobian: SparseJacobian;
}

export function linearModel(equations: readonly LinearEquation[]): LinearModel {
  const terms = equations.flatMap((equation, row) =>
    Object.entries(equation).map(([key, value]) => ({ row, key, value })),
  );
  const keys = new Set(terms.map(({ key }) => key));
  const shocks = [...keys].filter((key) => key.startsWith('!'));
  const names = [...new Set([...keys].filter((key) => !key.startsWith('!')).map((key) => key.replace(/[+-]$/, '')))];
  const [lagged, current, leading] = ['-', '', '+'].map((suffix) => names.map((name) => keys.has(name + suffix)));
  const columns = [...['-', '', '+'].flatMap((suffix) => names.map((name) => name + suffix)), ...shocks];
  const jacobian = {
    rows: Int32Array.from(terms, ({ row }) => row),
    columns: Int32Array.from(terms, ({ key }) => columns.indexOf(key)),
    values: Float64Array.from(terms, ({ value }) => value),
  };
  return { names, timing: timingOf({ lagged, current, leading }, shocks.length), jacobian };
}

/** A₋ + (A₀ + A₊ G) G = 0 and B + (A₀ + A₊ G) ghu = 0, where G is ghx with a column for every variable. */
export function expectRuleSolves({ timing, jacobian }: LinearModel, rule: DecisionRule): void {
  const n = timing.variableCount;
  const dense = new Matrix(n, 3 * n + timing.shockCount);
  jacobian.values.forEach((value, k) => dense.set(jacobian.rows[k], jacobian.columns[k], value));
  const g = new Matrix(n, n);
  timing.states.forEach((variable, j) => g.setBlock(0, variable, rule.ghx.select(timing.position, [j])));
  const m = add(dense.columnView(n, n), multiply(dense.columnView(2 * n, n), g));
  const ghu = rule.ghu.select(timing.position, null);
  expectClose(add(dense.columnView(0, n), multiply(m, g)), new Matrix(n, n), 1e-10);
  expectClose(add(dense.columnView(3 * n, ghu.cols), multiply(m, ghu)), new Matrix(n, ghu.cols), 1e-10);
}

/** The textbook three-equation model: determinate if and only if `response` > 1. */
export function newKeynesian(response: number, persistence: number): LinearEquation[] {
  return [
    { y: -1, 'y+': 1, r: -1, 'pi+': 1 },
    { pi: -1, 'pi+': 0.99, y: 0.1 },
    { r: -1, pi: response, v: 1 },
    { v: -1, 'v-': persistence, '!e': 1 },
  ];
}

/** `name1` to `name{length}` hold ever later or earlier values of `name`. */
export function chain(name: string, length: number, direction: '-' | '+'): LinearEquation[] {
  return Array.from({ length }, (_, k) => ({ [name + (k + 1)]: -1, [name + (k || '') + direction]: 1 }));
}

/** With habits, indexation and smoothing; news, an ARMA and an AR(2) process; a long rate and the price level. */
export function richModel(draw: () => number, response: number, persistence: number): LinearEquation[] {
  const [habit, indexation, smoothing] = [0.9 * draw(), draw(), 0.9 * draw()];
  return [
    { y: -1 - habit, 'y+': 1, 'y-': habit, r: habit - 1, 'pi+': 1 - habit, d: 1, 'd+': -1 },
    { pi: -1 - 0.99 * indexation, 'pi+': 0.99, 'pi-': indexation, mc: 0.01 + 0.3 * draw(), u: 1 },
    { mc: -1, y: 1 + draw(), a: -1 },
    { r: -1, 'r-': smoothing, pi: (1 - smoothing) * response, growth: 0.2 * draw(), '!r': 1 },
    { growth: -1, y: 1, 'y-': -1 },
    { a: -1, 'a-': persistence, 'news3-': 1, '!a': 1 },
    { news: -1, '!news': 1 },
    ...chain('news', 3, '-'),
    { u: -1, 'u-': draw(), ma: 1, 'ma-': -draw() },
    { ma: -1, '!u': 1 },
    { d: -1, 'd-': 1.2, 'd1-': -0.3 - 0.6 * draw(), '!d': 1 },
    ...chain('d', 1, '-'),
    { long: -4, r: 1, r1: 1, r2: 1, 'r2+': 1 },
    ...chain('r', 2, '+'),
    { level: -1, 'level-': 1, pi: 1 },
  ];
}

export function randomModel(seed: number): LinearModel {
  const uniform = uniformStream(seed);
  const n = 1 + Math.floor(9 * uniform());
  const equations = Array.from({ length: n }, (_, i) => {
    const equation: LinearEquation = { [`x${i}${uniform() < 0.9 ? '' : '+'}`]: 1, [`!e${i % 3}`]: 1 };
    for (let k = 0; k < 3; k++) {
      equation[`x${Math.floor(n * uniform())}${['-', '', '+'][Math.floor(3 * uniform())]}`] = 2 * uniform() - 1;
    }
    return equation;
  });
  return linearModel(equations);
}
