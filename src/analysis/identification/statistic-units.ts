/** The units of the numbers in each statistic of criteria.ts, in its order, from the natural units of the variables. */
import { Matrix } from '../../linalg/matrix.js';
import { joined } from '../../numeric/vectors.js';
import { Folding } from '../../solve/higher-order/folding.js';
import { powers } from '../higher-order/scaled-rule.js';
import type { ObservedProcess } from './process.js';

/** The upper triangle, column by column. */
export function triangle(matrix: Matrix): Float64Array {
  return joined(Array.from({ length: matrix.cols }, (_, j) => matrix.column(j).subarray(0, j + 1)));
}

export function products(rows: ArrayLike<number>, columns: ArrayLike<number> = rows): Matrix {
  return Matrix.tabulate(rows.length, columns.length, (i, j) => rows[i] * columns[j]);
}

/** Of the means and the slopes of any trends. */
export function levelUnits(process: ObservedProcess): Float64Array[] {
  const units = process.observedUnits();
  return [units, units.subarray(0, process.solved.slopes.length)];
}

/** Of the levels and `count` whole autocovariances. */
export function autocovarianceUnits(process: ObservedProcess, count: number): Float64Array {
  return joined([
    ...levelUnits(process),
    ...new Array<Float64Array>(count).fill(products(process.observedUnits()).data),
  ]);
}

export function reducedFormUnits(process: ObservedProcess): Float64Array {
  const { space, expansion } = process.solved;
  const units = process.variableUnits();
  const perState = space.states.map((state) => 1 / units[state]);
  const higher: Float64Array[] = [];
  if (expansion) {
    // The terms are in shocks of unit variance.
    const perTerm = joined([perState, new Float64Array(space.d.cols).fill(1)]);
    higher.push(products(units, powers(perTerm, 2).data).data, units);
    const cubes = expansion.third && new Folding(perTerm.length, 3).fold(powers(perTerm, 3));
    if (cubes) higher.push(products(units, cubes.data).data, products(units, perTerm).data);
  }
  const [observed, slopes] = levelUnits(process);
  return joined([
    units,
    products(units, perState).data,
    triangle(products(units)),
    ...higher,
    triangle(products(observed)),
    slopes,
  ]);
}
