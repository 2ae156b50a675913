import { InputError } from '../diagnostics/errors.js';
import { Matrix } from '../linalg/matrix.js';
import type { CompiledFunction } from '../symbolic/compile.js';
import { gradient } from '../symbolic/differentiate.js';
import type { Graph, Node, Variable } from '../symbolic/graph.js';
import type { Equation } from './equation.js';

/** The dense Jacobian of a dynamic model of this size takes 1.5 GB. */
const MAX_DENSE_EQUATIONS = 8000;

/**
 * The derivatives of one order that are not zero by construction, sorted by equation. Entry k is the derivative of
 * equation `rows[k]` with respect to the arguments `columns[k * order]` ≤ … ≤ `columns[k * order + order - 1]`.
 */
export interface SparseDerivatives {
  readonly order: number;
  readonly count: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly nodes: readonly Node[];
  /** Writes `count` values, at a ModelPoint's values. Allocates nothing. */
  readonly evaluate: CompiledFunction;
}

/** A Jacobian at a point. In the dynamic model, column j + n·(lag + 1) is variable j, and column 3n + k is shock k. */
export interface SparseJacobian {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function denseOf({ rows, columns, values }: SparseJacobian, rowCount: number, columnCount: number): Matrix {
  if (rowCount > MAX_DENSE_EQUATIONS) {
    const count = `${rowCount} equations, auxiliary ones included`;
    throw new InputError(`the model has ${count}; for this command the limit is ${MAX_DENSE_EQUATIONS}`);
  }
  const dense = new Matrix(rowCount, columnCount);
  values.forEach((value, k) => dense.set(rows[k], columns[k], value));
  return dense;
}

export interface SystemArguments {
  readonly count: number;
  /** The column of a variable, or -1 for one that is held fixed. */
  columnOf(variable: Variable): number;
}

/** Equations with their residuals and derivatives, each derived and compiled when first needed. */
export class EquationSystem {
  readonly residualNodes: readonly Node[];
  /** Writes one residual for each equation, at a ModelPoint's values. */
  readonly residuals: CompiledFunction;
  private readonly derived: SparseDerivatives[] = [];

  constructor(
    private readonly graph: Graph,
    readonly equations: readonly Equation[],
    readonly args: SystemArguments,
    private readonly compile: (outputs: readonly Node[]) => CompiledFunction,
  ) {
    this.residualNodes = equations.map(({ left, right }) => graph.subtract(left, right));
    this.residuals = compile(this.residualNodes);
  }

  derivatives(order: number): SparseDerivatives {
    return (this.derived[order] ??= this.differentiate(order));
  }

  residualsAt(point: Float64Array): Float64Array {
    const values = new Float64Array(this.equations.length);
    this.residuals(point, values);
    return values;
  }

  jacobianAt(point: Float64Array): SparseJacobian {
    const { rows, columns, count, evaluate } = this.derivatives(1);
    const values = new Float64Array(count);
    evaluate(point, values);
    return { rows, columns, values };
  }

  denseJacobianAt(point: Float64Array): Matrix {
    return denseOf(this.jacobianAt(point), this.equations.length, this.args.count);
  }

  private differentiate(order: number): SparseDerivatives {
    const below = order > 1 ? this.derivatives(order - 1) : undefined;
    const rows: number[] = [];
    const columns: number[] = [];
    const nodes: Node[] = [];
    (below?.nodes ?? this.residualNodes).forEach((parent, k) => {
      const earlier = below?.columns.subarray(k * below.order, (k + 1) * below.order) ?? [];
      const first = earlier.at(-1) ?? 0;
      const partials = [...gradient(this.graph, parent, (variable) => this.args.columnOf(variable) >= first)]
        .map(([variable, node]) => ({ column: this.args.columnOf(variable), node }))
        .sort((a, b) => a.column - b.column);
      for (const { column, node } of partials) {
        rows.push(below ? below.rows[k] : k);
        columns.push(...earlier, column);
        nodes.push(node);
      }
    });
    const evaluate = this.compile(nodes);
    return {
      order,
      count: nodes.length,
      rows: Int32Array.from(rows),
      columns: Int32Array.from(columns),
      nodes,
      evaluate,
    };
  }
}
