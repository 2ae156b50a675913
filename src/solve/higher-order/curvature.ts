import { Matrix } from '../../linalg/matrix.js';
import type { SparseDerivatives } from '../../model/equation-system.js';

/** The second and third derivatives of one nonlinear equation, dense in the p arguments that it is nonlinear in. */
export interface ModelCurvature {
  readonly equation: number;
  /** Columns of the dynamic model's Jacobian. */
  readonly args: readonly number[];
  /** p × p */
  readonly hessian: Matrix;
  /** p × p², made on demand because that may be large. */
  thirdDerivatives(): Matrix;
}

export interface EvaluatedDerivatives extends Pick<SparseDerivatives, 'order' | 'rows' | 'columns'> {
  readonly values: Float64Array;
}

export function evaluateDerivatives(derivatives: SparseDerivatives, point: Float64Array): EvaluatedDerivatives {
  const { order, rows, columns, count, evaluate } = derivatives;
  const values = new Float64Array(count);
  evaluate(point, values);
  return { order, rows, columns, values };
}

export function curvatures(second: EvaluatedDerivatives, third?: EvaluatedDerivatives): ModelCurvature[] {
  const [seconds, thirds] = [entriesByEquation(second), entriesByEquation(third)];
  return [...new Set([...seconds.keys(), ...thirds.keys()])].map((equation) => {
    const [pairs, triples] = [seconds.get(equation) ?? [], thirds.get(equation) ?? []];
    const args = [...new Set([...pairs, ...triples].flatMap(({ columns }) => columns))];
    const places = new Map(args.map((column, place) => [column, place]));
    const p = args.length;
    const hessian = new Matrix(p, p);
    for (const { columns, value } of pairs) {
      const [a, b] = columns.map((column) => places.get(column)!);
      hessian.set(a, b, value);
      hessian.set(b, a, value);
    }
    const thirdDerivatives = (): Matrix => {
      const tensor = new Matrix(p, p * p);
      for (const { columns, value } of triples) {
        const indices = columns.map((column) => places.get(column)!);
        indices.forEach((a, k) => {
          const [b, c] = [indices[(k + 1) % 3], indices[(k + 2) % 3]];
          tensor.set(a, b * p + c, value);
          tensor.set(a, c * p + b, value);
        });
      }
      return tensor;
    };
    return { equation, args, hessian, thirdDerivatives };
  });
}

interface DerivativeEntry {
  readonly columns: readonly number[];
  readonly value: number;
}

function entriesByEquation(derivatives: EvaluatedDerivatives | undefined): Map<number, DerivativeEntry[]> {
  const entries = new Map<number, DerivativeEntry[]>();
  derivatives?.values.forEach((value, k) => {
    if (value === 0) return;
    const { order, rows, columns } = derivatives;
    if (!entries.has(rows[k])) entries.set(rows[k], []);
    entries.get(rows[k])!.push({ columns: [...columns.subarray(k * order, (k + 1) * order)], value });
  });
  return entries;
}
