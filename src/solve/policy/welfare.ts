// Welfare V(t) = U(y(t)) + β E(t) V(t+1), as a function of w: the states of t-1, then the shocks of t. With the rule
// y = g(w, σ), of which h is the rows of the states, differentiating that equation gives
//
//     V_w  = U_y g_w + β V_x h_w
//     V_ww = U_y g_ww + g_w' U_yy g_w + β (V_x h_ww + h_w' V_xx h_w)
//     V_σσ = [U_y g_σσ + β (V_x h_σσ + tr(V_uu Σ))] / (1 - β),
//
// where x and u are the two parts of w (Schmitt-Grohé and Uribe 2004, applied to V).
import { solveRight } from '../../linalg/lu.js';
import { solveLyapunov } from '../../linalg/lyapunov.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, dot, multiply, multiplyVector, scale } from '../../linalg/products.js';
import { reshape } from '../higher-order/kronecker.js';
import type { QuadraticObjective } from './objective.js';

export interface WelfareRecursion {
  readonly objective: QuadraticObjective;
  /** Below 1. */
  readonly discount: number;
  readonly covariance: Matrix;
  /** The rows of the states in the rule, whose rows are in the order of declaration. */
  readonly states: readonly number[];
  readonly gw: Matrix;
  /** Absent for a linear rule. */
  readonly gww?: Matrix;
  readonly gss?: Matrix;
}

/** V as a function of w, in deviations from the steady state. */
export function conditionalWelfare(problem: WelfareRecursion, order: 1 | 2): (w: Float64Array) => number {
  const { objective, discount, covariance, states, gw, gww, gss } = problem;
  const [n, size, count] = [gw.rows, gw.cols, states.length];
  const hw = gw.select(states, null);
  const hx = hw.columnView(0, count);
  const uy = new Matrix(1, n, objective.slopes);
  const vx = solveRight(multiply(uy, gw.columnView(0, count)), add(Matrix.identity(count), hx, -discount));
  // What a unit of each variable adds to V: at once, and through the states.
  const worth = uy.clone();
  states.forEach((state, j) => (worth.data[state] += discount * vx.data[j]));
  const vw = multiply(worth, gw).data;
  const steady = objective.value / (1 - discount);
  if (order === 1) return (w) => steady + dot(vw, w);

  const direct = congruence(gw.transpose(), objective.curvature);
  const flow = gww ? add(direct, reshape(multiply(worth, gww), size, size)) : direct;
  const vxx = solveLyapunov(scale(hx.transpose(), Math.sqrt(discount)), flow.block(0, 0, count, count), Infinity).x;
  const vww = add(flow, congruence(hw.transpose(), vxx), discount);
  const risk = dot(vww.block(count, count, size - count, size - count).data, covariance.data);
  const vss = ((gss ? dot(worth.data, gss.data) : 0) + discount * risk) / (1 - discount);
  return (w) => steady + dot(vw, w) + (dot(w, multiplyVector(vww, w)) + vss) / 2;
}
