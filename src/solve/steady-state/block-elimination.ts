// J·s = r for the Jacobian J of the static model. J is block triangular once permuted, so this solves one small dense
// system after another (Duff, Erisman and Reid 1986, ch. 6).
import { blockTriangular } from '../../linalg/block-triangular.js';
import type { Model } from '../../model/model.js';

export interface StaticBlock {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

const blocksOf = new WeakMap<Model, readonly StaticBlock[]>();

/**
 * In the order in which they can be solved. A random walk cancels out of its own static equation; the dynamic model
 * then says which equation is its own, so that it, and not a variable that depends on it, is the one left free.
 */
export function staticBlocks(model: Model): readonly StaticBlock[] {
  const known = blocksOf.get(model);
  if (known) return known;
  const n = model.variableCount;
  const { rows, columns } = model.static.derivatives(1);
  let structure = blockTriangular(n, rows, columns);
  if (structure.unmatchedEquations.length > 0) {
    const dynamic = model.dynamic.derivatives(1);
    const entries = [...dynamic.rows.keys()].filter((k) => dynamic.columns[k] < 3 * n);
    const allRows = [...rows, ...entries.map((k) => dynamic.rows[k])];
    structure = blockTriangular(n, allRows, [...columns, ...entries.map((k) => dynamic.columns[k] % n)]);
  }
  const { blocks, unmatchedEquations: equations, unmatchedVariables: variables } = structure;
  const all = equations.length > 0 ? [...blocks, { equations, variables }] : blocks;
  blocksOf.set(model, all);
  return all;
}

/** Gaussian elimination with scaled rows, which skips the many zeros. A column without a pivot is left free. */
class DenseBlock {
  /** By rows: the block, then its factors. */
  readonly entries: Float64Array;
  readonly right: Float64Array;
  rank = 0;
  isFactored = false;
  private readonly rowSizes: Float64Array;
  /** For each step, the row that it exchanged and the column that it eliminated. */
  private readonly pivotRows: Int32Array;
  private readonly pivotColumns: Int32Array;
  private readonly solution: Float64Array;

  constructor(readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.right = new Float64Array(size);
    this.rowSizes = new Float64Array(size);
    this.pivotRows = new Int32Array(size);
    this.pivotColumns = new Int32Array(size);
    this.solution = new Float64Array(size);
  }

  factor(leastPivot: number): void {
    const { entries: a, size, rowSizes } = this;
    for (let i = 0; i < size; i++) {
      let largest = 0;
      for (let j = 0; j < size; j++) largest = Math.max(largest, Math.abs(a[i * size + j]));
      rowSizes[i] = largest || 1;
      for (let j = 0; j < size; j++) a[i * size + j] /= rowSizes[i];
    }
    let rank = 0;
    for (let k = 0; k < size; k++) {
      let pivot = rank;
      for (let i = rank + 1; i < size; i++) if (Math.abs(a[i * size + k]) > Math.abs(a[pivot * size + k])) pivot = i;
      if (!(Math.abs(a[pivot * size + k]) > leastPivot)) continue;
      for (let j = k; j < size && pivot !== rank; j++) {
        const entry = a[rank * size + j];
        a[rank * size + j] = a[pivot * size + j];
        a[pivot * size + j] = entry;
      }
      for (let i = rank + 1; i < size; i++) {
        const factor = (a[i * size + k] /= a[rank * size + k]);
        if (factor !== 0) for (let j = k + 1; j < size; j++) a[i * size + j] -= factor * a[rank * size + j];
      }
      this.pivotRows[rank] = pivot;
      this.pivotColumns[rank++] = k;
    }
    this.rank = rank;
    this.isFactored = true;
  }

  /** For `right`, which it overwrites. Free unknowns are zero, and equations without a pivot are ignored. */
  solve(): Float64Array {
    const { entries: a, right: b, size, rank, pivotRows, pivotColumns, solution: x } = this;
    for (let i = 0; i < size; i++) b[i] /= this.rowSizes[i];
    for (let step = 0; step < rank; step++) {
      const entry = b[pivotRows[step]];
      b[pivotRows[step]] = b[step];
      b[step] = entry;
      for (let i = step + 1; i < size && entry !== 0; i++) b[i] -= a[i * size + pivotColumns[step]] * entry;
    }
    x.fill(0);
    for (let step = rank - 1; step >= 0; step--) {
      const k = pivotColumns[step];
      let sum = b[step];
      for (let j = k + 1; j < size; j++) sum -= a[step * size + j] * x[j];
      x[k] = sum / a[step * size + k];
    }
    return x;
  }
}

/** A block is factored when it is first needed. Allocates nothing after that. */
export class BlockElimination {
  /** Whether a block that was needed since `reset` is singular. */
  isSingular = false;
  private readonly blocks: readonly StaticBlock[];
  private readonly dense: (DenseBlock | undefined)[];
  private readonly columns: Int32Array;
  private readonly rowStarts: Int32Array;
  /** Each variable's block, and its place in that block. */
  private readonly blockOf: Int32Array;
  private readonly placeOf: Int32Array;

  /** `jacobian` holds the static model's derivatives. Pivots are judged with each variable in its `units`. */
  constructor(
    model: Model,
    private readonly jacobian: Float64Array,
    private readonly units: Float64Array,
    private readonly leastPivot: number,
  ) {
    const n = model.variableCount;
    const { rows, columns } = model.static.derivatives(1);
    this.blocks = staticBlocks(model);
    this.dense = this.blocks.map(() => undefined);
    this.columns = columns;
    this.rowStarts = new Int32Array(n + 1);
    for (const row of rows) this.rowStarts[row + 1]++;
    for (let row = 0; row < n; row++) this.rowStarts[row + 1] += this.rowStarts[row];
    this.blockOf = new Int32Array(n);
    this.placeOf = new Int32Array(n);
    this.blocks.forEach((block, b) =>
      block.variables.forEach((variable, place) => {
        this.blockOf[variable] = b;
        this.placeOf[variable] = place;
      }),
    );
  }

  /** To be called when the Jacobian or the units have changed. */
  reset(): void {
    this.isSingular = false;
    for (let b = 0; b < this.dense.length; b++) if (this.dense[b]) this.dense[b]!.isFactored = false;
  }

  /** A block does not move if what is left of each of its right sides is `negligible`. */
  solve(right: Float64Array, negligible: Float64Array, step: Float64Array): void {
    const { jacobian, columns, rowStarts, units } = this;
    step.fill(0);
    for (let b = 0; b < this.blocks.length; b++) {
      const { equations, variables } = this.blocks[b];
      const block = (this.dense[b] ??= new DenseBlock(equations.length));
      let isSatisfied = true;
      for (let i = 0; i < block.size; i++) {
        let rest = right[equations[i]];
        for (let k = rowStarts[equations[i]]; k < rowStarts[equations[i] + 1]; k++)
          if (step[columns[k]] !== 0) rest -= jacobian[k] * step[columns[k]];
        block.right[i] = rest;
        isSatisfied &&= Math.abs(rest) <= negligible[equations[i]];
      }
      if (isSatisfied) continue;
      if (!block.isFactored) this.factor(b, block);
      const solution = block.solve();
      for (let i = 0; i < block.size; i++) step[variables[i]] = units[variables[i]] * solution[i];
    }
  }

  /**
   * For each equation, the largest terms in its block or passed on to it from earlier ones: where the slopes are of
   * moderate size, that is what its rounding errors come from.
   */
  spread(termSizes: Float64Array, out: Float64Array): void {
    const { blocks, blockOf, jacobian, columns, rowStarts } = this;
    for (let b = 0; b < blocks.length; b++) {
      const { equations } = blocks[b];
      let size = 0;
      for (let i = 0; i < equations.length; i++) {
        size = Math.max(size, termSizes[equations[i]]);
        for (let k = rowStarts[equations[i]]; k < rowStarts[equations[i] + 1]; k++) {
          const source = blockOf[columns[k]];
          if (source < b) size = Math.max(size, Math.min(1, Math.abs(jacobian[k])) * out[blocks[source].equations[0]]);
        }
      }
      for (let i = 0; i < equations.length; i++) out[equations[i]] = size;
    }
  }

  private factor(b: number, block: DenseBlock): void {
    const { jacobian, columns, rowStarts, units } = this;
    const { equations } = this.blocks[b];
    block.entries.fill(0);
    for (let i = 0; i < block.size; i++) {
      for (let k = rowStarts[equations[i]]; k < rowStarts[equations[i] + 1]; k++) {
        if (this.blockOf[columns[k]] === b)
          block.entries[i * block.size + this.placeOf[columns[k]]] = jacobian[k] * units[columns[k]];
      }
    }
    block.factor(this.leastPivot);
    this.isSingular ||= block.rank < block.size;
  }
}
