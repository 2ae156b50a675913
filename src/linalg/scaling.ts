import { Matrix } from './matrix.js';
import { maxAbs } from './products.js';

/** The transpose, with each equation and then each variable scaled to a largest entry of one. */
export function unitFreeTranspose(jacobian: Matrix): Matrix {
  return withUnitRows(withUnitRows(jacobian).transpose());
}

function withUnitRows(matrix: Matrix): Matrix {
  const sizes = Array.from({ length: matrix.rows }, (_, i) => maxAbs(matrix.select([i], null)) || 1);
  return Matrix.tabulate(matrix.rows, matrix.cols, (i, j) => matrix.get(i, j) / sizes[i]);
}
