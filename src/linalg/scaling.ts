/** Dense matrices whose rows and columns are in units of any size. */
import { withScratch } from './arena.js';
import { Equilibration } from './equilibration.js';
import { Matrix } from './matrix.js';
import { SparseLu } from './sparse-lu.js';

/** b ↦ A⁻¹ b */
export type LinearSolver = (b: Matrix) => Matrix;

function nonzerosOf({ rows: height, data }: Matrix): { rows: number[]; columns: number[]; values: number[] } {
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let at = 0; at < data.length; at++) {
    if (data[at] === 0) continue;
    rows.push(at % height);
    columns.push(Math.floor(at / height));
    values.push(data[at]);
  }
  return { rows, columns, values };
}

/** The factors that free `a` of the units of its rows and columns. */
export function equilibrationOf(a: Matrix): Equilibration {
  const { rows, columns, values } = nonzerosOf(a);
  return new Equilibration(a.rows, a.cols, rows, columns).compute(values);
}

/** diag(`rowFactors`) · a · diag(`columnFactors`), where null stands for ones. */
export function scaledBy(
  a: Matrix,
  rowFactors: ArrayLike<number> | null,
  columnFactors: ArrayLike<number> | null,
): Matrix {
  return Matrix.tabulate(a.rows, a.cols, (i, j) => a.get(i, j) * (rowFactors?.[i] ?? 1) * (columnFactors?.[j] ?? 1));
}

/** `a` without the units of its rows and columns: no entry is much above one, and as many as can be are near it. */
export function unitFree(a: Matrix): Matrix {
  const { rowFactors, columnFactors } = equilibrationOf(a);
  return scaledBy(a, rowFactors, columnFactors);
}

/**
 * Factors `a` by its block triangular form, so that an unknown takes no rounding error from those that it does not
 * depend on, however large they are. Pivots are chosen as if unknown j were measured in `units[j]`. Undefined if `a`
 * is singular.
 */
export function blockSolver(a: Matrix, units?: ArrayLike<number>): LinearSolver | undefined {
  const { rows, columns, values } = nonzerosOf(a);
  const lu = new SparseLu(a.rows, rows, columns);
  if (!lu.factor(Float64Array.from(values, (value, k) => value * (units?.[columns[k]] ?? 1)))) return undefined;
  return (b) =>
    withScratch(b.data.length, (arena) => {
      const x = new Matrix(b.rows, b.cols);
      if (b.cols === 0) return x;
      const sides = arena.copyOf(b.transpose());
      lu.solveMany(arena, sides);
      for (let i = 0; i < x.rows; i++) {
        const [first, unit] = [lu.placeOf[i] * x.cols, units?.[i] ?? 1];
        for (let j = 0; j < x.cols; j++) x.data[i + j * x.rows] = sides.data[first + j] * unit;
      }
      return x;
    });
}
