// The effect today of an exogenous change that is known to come k periods ahead. With y(t) = G y(t-1) + Σ P(k) x(t+k)
// put into A₋ y(t-1) + A₀ y(t) + A₊ y(t+1) + B x(t) = 0,  (A₀ + A₊ G) P(k) = -A₊ P(k-1),  and P(0) is the usual impact.
import { Matrix } from '../linalg/matrix.js';
import { add, multiply, scale } from '../linalg/products.js';
import { blockSolver } from '../linalg/scaling.js';
import type { SparseJacobian } from '../model/equation-system.js';
import type { Timing } from '../model/timing.js';
import { equilibrate } from '../solve/first-order/equilibrate.js';
import type { DecisionRule } from '../solve/first-order/solution.js';

/** P(0), …, P(horizon - 1) for the exogenous variables from `firstShock` on. Rows are in decision-rule order. */
export function anticipatedResponses(
  timing: Timing,
  jacobian: SparseJacobian,
  { ghx, ghu }: DecisionRule,
  firstShock: number,
  horizon: number,
): Matrix[] {
  if (horizon === 0) return [];
  const { variableCount: n, position, order, staticCount } = timing;
  const { rows, columns, values } = jacobian;
  const [current, leading, transition] = [new Matrix(n, n), new Matrix(n, n), new Matrix(n, n)];
  values.forEach((value, k) => {
    if (columns[k] >= n && columns[k] < 3 * n)
      (columns[k] < 2 * n ? current : leading).set(rows[k], position[columns[k] % n], value);
  });
  transition.setBlock(0, staticCount, ghx);
  const { units } = equilibrate(timing, jacobian);
  const solve = blockSolver(
    add(current, multiply(leading, transition)),
    order.map((variable) => units[variable]),
  );
  const forward = solve ? scale(solve(leading), -1) : scale(leading, NaN);
  const responses = [ghu.block(0, firstShock, n, ghu.cols - firstShock)];
  while (responses.length < horizon) responses.push(multiply(forward, responses.at(-1)!));
  return responses;
}
