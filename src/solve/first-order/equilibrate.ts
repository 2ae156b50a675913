import { Equilibration, isModerate } from '../../linalg/equilibration.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Timing } from '../../model/timing.js';
import type { DecisionRule } from './solution.js';

type Sizes = Pick<Timing, 'variableCount' | 'shockCount'>;

/**
 * Tells whether a model's own units need no scaling. So it is if no slope in a variable is large, and the slopes of
 * moderate size tie together whatever a tiny one ties. Allocates nothing after construction.
 */
export class UnitGauge {
  /** A forest over the equations, then the variables. */
  private readonly parents: Int32Array;

  constructor(
    private readonly variableCount: number,
    private readonly pattern: Pick<SparseJacobian, 'rows' | 'columns'>,
  ) {
    this.parents = new Int32Array(2 * variableCount);
  }

  isModerate(values: Float64Array): boolean {
    const { variableCount: n, parents } = this;
    const { rows, columns } = this.pattern;
    let hasTiny = false;
    for (let k = 0; k < values.length; k++) {
      if (isModerate(values[k]) || columns[k] >= 3 * n) continue;
      if (Math.abs(values[k]) > 1) return false;
      hasTiny = true;
    }
    if (!hasTiny) return true;
    for (let i = 0; i < parents.length; i++) parents[i] = i;
    for (let k = 0; k < values.length; k++) {
      if (values[k] !== 0 && columns[k] < 3 * n && isModerate(values[k]))
        parents[this.rootOf(rows[k])] = this.rootOf(n + (columns[k] % n));
    }
    for (let k = 0; k < values.length; k++) {
      if (columns[k] < 3 * n && !isModerate(values[k]) && this.rootOf(rows[k]) !== this.rootOf(n + (columns[k] % n)))
        return false;
    }
    return true;
  }

  private rootOf(node: number): number {
    const { parents } = this;
    let at = node;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }
}

/**
 * Whether a number looks like what is left of 1 - 0.7 - 0.3: about 1e-16, and a whole multiple of a unit in the last
 * place of its terms. No coefficient in small units does.
 */
export function isLeftover(value: number): boolean {
  return value !== 0 && Math.abs(value) < 2 ** -48 && Number.isInteger(value * 2 ** 62);
}

export function withoutLeftovers({ rows, columns, values }: SparseJacobian): SparseJacobian {
  return { rows, columns, values: values.map((value) => (isLeftover(value) ? 0 : value)) };
}

/**
 * A dynamic Jacobian without the units of its equations, variables and shocks. All dates of a variable share one unit,
 * which keeps the roots. Every factor is a power of two. Allocates nothing after construction.
 */
export class ScaledJacobian implements SparseJacobian {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** Equation i of the scaled model is `weights[i]` times that of the model. */
  readonly weights: Float64Array;
  /** Variable j of the model is `units[j]` times variable j of the scaled model. */
  readonly units: Float64Array;
  readonly shockUnits: Float64Array;
  private readonly equilibration: Equilibration;

  constructor({ variableCount: n, shockCount }: Sizes, { rows, columns }: Pick<SparseJacobian, 'rows' | 'columns'>) {
    this.rows = rows;
    this.columns = columns;
    this.values = new Float64Array(rows.length);
    // A shock's entry counts as a zero, in any column.
    const variables = columns.map((column, k) => (column < 3 * n ? column % n : rows[k]));
    this.equilibration = new Equilibration(n, n, rows, variables);
    this.weights = this.equilibration.rowFactors;
    this.units = this.equilibration.columnFactors;
    this.shockUnits = new Float64Array(shockCount);
  }

  /** Takes the entries of the pattern in the model's own units. */
  scale(given: Float64Array): this {
    const { rows, columns, values, weights, units, shockUnits } = this;
    const n = units.length;
    for (let k = 0; k < values.length; k++) values[k] = columns[k] < 3 * n ? given[k] : 0;
    this.equilibration.compute(values);
    shockUnits.fill(0);
    for (let k = 0; k < values.length; k++) {
      const shock = columns[k] - 3 * n;
      values[k] = given[k] * weights[rows[k]] * (shock < 0 ? units[columns[k] % n] : 1);
      if (shock >= 0) shockUnits[shock] = Math.max(shockUnits[shock], Math.abs(values[k]));
    }
    for (let j = 0; j < shockUnits.length; j++)
      shockUnits[j] = shockUnits[j] > 1e-300 ? 2 ** -Math.round(Math.log2(shockUnits[j])) : 1;
    for (let k = 0; k < values.length; k++) if (columns[k] >= 3 * n) values[k] *= shockUnits[columns[k] - 3 * n];
    return this;
  }

  /** Rewrites a rule in place, from the other units into those named. */
  convert({ order, states }: Timing, { ghx, ghu }: DecisionRule, into: 'own' | 'scaled'): void {
    const { units, shockUnits } = this;
    for (let j = 0; j < ghx.cols + ghu.cols; j++) {
      const { data, rows } = j < ghx.cols ? ghx : ghu;
      const first = rows * (j < ghx.cols ? j : j - ghx.cols);
      const unit = j < ghx.cols ? units[states[j]] : shockUnits[j - ghx.cols];
      // Adding zero turns -0 into 0.
      for (let i = 0; i < rows; i++)
        data[first + i] = data[first + i] * (into === 'own' ? units[order[i]] / unit : unit / units[order[i]]) + 0;
    }
  }
}

export function equilibrate(sizes: Sizes, jacobian: SparseJacobian): ScaledJacobian {
  return new ScaledJacobian(sizes, jacobian).scale(jacobian.values);
}
