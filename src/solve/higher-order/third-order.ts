// The third derivatives of E f(v) = 0, in the notation of linear-part.ts, for shocks without skewness (Andreasen 2012).
// [·] sums over the three ways to single out one index of w.
//
//     in w w w:   R = f_vvv (v_w ⊗ v_w ⊗ v_w) + [f_vv (v_w ⊗ v_ww)] + B [g_xx (h_w ⊗ h_ww)]
//     in w σ σ:   R = f_vvv (v_w ⊗ (v_u' ⊗ v_u') vec Σ) + 2 f_vv (v_wu' ⊗ v_u') vec Σ + f_vv (v_w ⊗ E v_σσ)
//                     + B (g_xuu (h_w ⊗ vec Σ) + g_xx (h_w ⊗ h_σσ))
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, multiply, transposedMultiply } from '../../linalg/products.js';
import type { ModelCurvature } from './curvature.js';
import { Folding, foldedCount } from './folding.js';
import { accumulate, kroneckerColumns, range, reshape, timesKronecker, timesPower, vec } from './kronecker.js';
import type { LinearPart } from './linear-part.js';
import type { HigherOrderRule, ThirdOrderTerms } from './rule.js';
import { addToRow } from './second-order.js';

export function solveThirdOrder(
  linear: LinearPart,
  curvatures: readonly ModelCurvature[],
  covariance: Matrix,
  second: HigherOrderRule,
): ThirdOrderTerms {
  const folding = new Folding(linear.gw.cols, 3);
  const x = range(linear.stateCount);
  const gwww = linear.solve(
    knownCubicTerms(linear, curvatures, second),
    3,
    (matrix) => folding.unfold(matrix, [x, x, x]),
    (unfolded) => folding.fold(unfolded),
  );
  const u = range(linear.shockCount, linear.stateCount);
  const gxuu = gwww.select(linear.jumpers, folding.columnsOf([x, u, u]));
  const known = knownRiskTerms(linear, curvatures, covariance, second, gxuu);
  return { gwww, gwss: linear.solve(known, 1, (matrix) => matrix.select(null, x)) };
}

function knownCubicTerms(linear: LinearPart, curvatures: readonly ModelCurvature[], { gww }: HigherOrderRule): Matrix {
  const { hw, jumpers, stateCount } = linear;
  const size = hw.cols;
  const x = range(stateCount);
  const gxx = gww.select(jumpers, kroneckerColumns(size, [x, x]));
  const hww = linear.stateRows(gww);
  const vww = { current: gww, leading: add(timesPower(gxx, hw, 2), multiply(linear.gx, hww)) };

  const ahead = new Matrix(jumpers.length, foldedCount(size, 3));
  for (let j = 0; j < jumpers.length; j++)
    addToRow(ahead, j, foldedProduct(multiply(new Matrix(stateCount, stateCount, gxx.row(j)), hw), hww));
  const known = multiply(linear.leading, ahead);
  for (const { equation, args, hessian, thirdDerivatives } of curvatures) {
    const vw = linear.vw.select(args, null);
    const pairs = multiply(hessian, linear.argumentRows(vww, args));
    accumulate(pairs, timesPower(thirdDerivatives(), vw, 2), 1 / 3);
    addToRow(known, equation, foldedProduct(vw, pairs));
  }
  return known;
}

/** [Σ single(a, ·) ⊗ pairs(a, ·)] over the rows a, folded. Each row of `pairs` is symmetric. */
function foldedProduct(single: Matrix, pairs: Matrix): Float64Array {
  const size = single.cols;
  const { data } = transposedMultiply(single, pairs);
  const folded = new Float64Array(foldedCount(size, 3));
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      for (let k = j; k < size; k++) {
        folded[at++] =
          data[i + size * (j * size + k)] + data[j + size * (i * size + k)] + data[k + size * (i * size + j)];
      }
    }
  }
  return folded;
}

function knownRiskTerms(
  linear: LinearPart,
  curvatures: readonly ModelCurvature[],
  covariance: Matrix,
  { gww, gss }: HigherOrderRule,
  gxuu: Matrix,
): Matrix {
  const { hw, jumpers, stateCount, shockCount } = linear;
  const size = hw.cols;
  const [x, u] = [range(stateCount), range(shockCount, stateCount)];
  const block = (first: number[], second: number[]): Matrix =>
    gww.select(jumpers, kroneckerColumns(size, [first, second]));
  const hss = linear.stateRows(gss);
  const expected = add(multiply(block(u, u), vec(covariance)), multiply(linear.gx, hss));
  const vss = { current: gss, leading: add(expected, gss.select(jumpers, null)) };
  const vwu = { leading: timesKronecker(block(x, u), [hw, covariance]) };

  const ahead = add(timesKronecker(gxuu, [hw, vec(covariance)]), timesKronecker(block(x, x), [hw, hss]));
  const known = multiply(linear.leading, ahead);
  for (const { equation, args, hessian, thirdDerivatives } of curvatures) {
    const surprise = linear.argumentRows({ leading: linear.gu }, args);
    const slopes = add(
      multiply(thirdDerivatives(), vec(congruence(surprise, covariance))),
      multiply(hessian, linear.argumentRows(vss, args)),
    );
    addToRow(known, equation, transposedMultiply(linear.vw.select(args, null), slopes).data);
    const crossed = reshape(linear.argumentRows(vwu, args), args.length * shockCount, size);
    addToRow(known, equation, transposedMultiply(crossed, vec(multiply(hessian, surprise))).data, 2);
  }
  return known;
}
