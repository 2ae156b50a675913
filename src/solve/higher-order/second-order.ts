// The second derivatives of E f(v) = 0, in the notation of linear-part.ts (Schmitt-Grohé and Uribe 2004):
//
//     in w w:   R = f_vv (v_w ⊗ v_w)
//     in σ σ:   R = f_vv (v_u' ⊗ v_u') vec Σ + B g_uu vec Σ
import { Matrix } from '../../linalg/matrix.js';
import { congruence, dot, multiply } from '../../linalg/products.js';
import type { ModelCurvature } from './curvature.js';
import { accumulate, kroneckerColumns, range, vec } from './kronecker.js';
import type { LinearPart } from './linear-part.js';
import type { HigherOrderRule } from './rule.js';

export function solveSecondOrder(
  linear: LinearPart,
  curvatures: readonly ModelCurvature[],
  covariance: Matrix,
): HigherOrderRule {
  const { gw, stateCount, shockCount, jumpers } = linear;
  const { rows: n, cols: size } = gw;
  const [x, u] = [range(stateCount), range(shockCount, stateCount)];
  const known = new Matrix(n, size * size);
  const risk = new Matrix(n, 1);
  for (const { equation, args, hessian } of curvatures) {
    addToRow(known, equation, congruence(linear.vw.select(args, null).transpose(), hessian).data);
    const surprise = linear.argumentRows({ leading: linear.gu }, args);
    risk.set(equation, 0, dot(hessian.data, congruence(surprise, covariance).data));
  }
  const gww = linear.solve(known, 2, (matrix) => matrix.select(null, kroneckerColumns(size, [x, x])));
  const guu = gww.select(jumpers, kroneckerColumns(size, [u, u]));
  accumulate(risk, multiply(linear.leading, multiply(guu, vec(covariance))));
  return { stateCount, gw, gww, gss: linear.solve(risk, 0, (matrix) => matrix) };
}

export function addToRow({ rows, data }: Matrix, row: number, values: Float64Array, factor = 1): void {
  for (let j = 0; j < values.length; j++) data[row + j * rows] += factor * values[j];
}
