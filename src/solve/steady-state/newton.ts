import { blockTriangular } from '../../linalg/block-triangular.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';

export interface StaticBlock {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

/** A residual this small is rounding. */
export const NEGLIGIBLE_RESIDUAL = 1e-13;
const SINGULAR_PIVOT = 1e-13;
const MAX_STEPS = 12;

/**
 * In the order in which they can be solved. A random walk cancels out of its own static equation; the dynamic model
 * then says which equation is its own, so that it, and not a variable that depends on it, is the one left free.
 */
function staticBlocks(model: Model): readonly StaticBlock[] {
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
  return equations.length > 0 ? [...blocks, { equations, variables }] : blocks;
}

/**
 * Undamped Newton steps on the static model, J·s = -f, for a start that is close or a model that is linear. J is block
 * triangular once permuted, so a step solves one small dense system after another (Duff, Erisman and Reid 1986, ch. 6).
 * A block that is already satisfied does not move, which leaves a unit-root variable at its start value.
 * Allocates nothing after construction.
 */
export class BlockNewton {
  readonly blocks: readonly StaticBlock[];
  private readonly rowStarts: Int32Array;
  /** Each variable's block, and its place in that block. */
  private readonly blockOf: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly jacobian: Float64Array;
  private readonly residuals: Float64Array;
  private readonly ones: Float64Array;
  private readonly step: Float64Array;
  /** Of the variables of one block. */
  private readonly units: Float64Array;
  private readonly previous: Float64Array;
  /** One block's [J | -f], by rows. */
  private readonly augmented: Float64Array;

  constructor(private readonly model: Model) {
    const n = model.variableCount;
    const { rows, count } = model.static.derivatives(1);
    this.blocks = staticBlocks(model);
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
    this.jacobian = new Float64Array(count);
    this.residuals = new Float64Array(n);
    this.ones = new Float64Array(n).fill(1);
    this.step = new Float64Array(n);
    this.units = new Float64Array(n);
    this.previous = new Float64Array(n);
    const widest = this.blocks.reduce((most, block) => Math.max(most, block.variables.length), 0);
    this.augmented = new Float64Array(widest * (widest + 1));
  }

  /**
   * Steps for as long as each step cuts the residual to a quarter, and returns the largest residual left. Each
   * equation's residual is multiplied by its weight.
   */
  refine(point: ModelPoint, weights: Float64Array = this.ones): number {
    const { step, previous } = this;
    const y = point.current;
    let residual = this.largestResidual(point, weights);
    for (let count = 0; count < MAX_STEPS && residual > NEGLIGIBLE_RESIDUAL; count++) {
      if (!this.findStep(point, weights)) break;
      previous.set(y);
      for (let i = 0; i < y.length; i++) y[i] += step[i];
      const next = this.largestResidual(point, weights);
      if (!(next <= residual / 4)) {
        y.set(previous);
        break;
      }
      residual = next;
    }
    return residual;
  }

  private largestResidual(point: ModelPoint, weights: Float64Array): number {
    const { residuals } = this;
    this.model.static.residuals(point.values, residuals);
    let largest = 0;
    for (let i = 0; i < residuals.length; i++) largest = Math.max(largest, Math.abs(weights[i] * residuals[i]));
    return largest;
  }

  private findStep(point: ModelPoint, weights: Float64Array): boolean {
    const { columns, evaluate } = this.model.static.derivatives(1);
    const { augmented, jacobian, rowStarts, step } = this;
    evaluate(point.values, jacobian);
    step.fill(0);
    for (let b = 0; b < this.blocks.length; b++) {
      const { equations, variables } = this.blocks[b];
      const size = equations.length;
      const width = size + 1;
      augmented.fill(0, 0, size * width);
      let satisfied = true;
      for (let i = 0; i < size; i++) {
        let right = -this.residuals[equations[i]];
        for (let k = rowStarts[equations[i]]; k < rowStarts[equations[i] + 1]; k++) {
          if (this.blockOf[columns[k]] === b) augmented[i * width + this.placeOf[columns[k]]] = jacobian[k];
          else if (step[columns[k]] !== 0) right -= jacobian[k] * step[columns[k]];
        }
        augmented[i * width + size] = right;
        satisfied &&= Math.abs(weights[equations[i]] * right) <= NEGLIGIBLE_RESIDUAL;
      }
      if (satisfied) continue;
      const units = weights === this.ones ? this.ones : this.shrinkColumns(equations, weights);
      if (!eliminate(augmented, size)) return false;
      for (let i = 0; i < size; i++) step[variables[i]] = units[i] * augmented[i * width + size];
    }
    return true;
  }

  /** Measures a tiny variable in tiny units, or its column would hide the others and the block look singular. */
  private shrinkColumns(equations: readonly number[], weights: Float64Array): Float64Array {
    const { augmented, units } = this;
    const size = equations.length;
    const width = size + 1;
    for (let j = 0; j < size; j++) {
      let largest = 1;
      for (let i = 0; i < size; i++)
        largest = Math.max(largest, Math.abs(weights[equations[i]] * augmented[i * width + j]));
      units[j] = 1 / largest;
      for (let i = 0; i < size; i++) augmented[i * width + j] *= units[j];
    }
    return units;
  }
}

/** Gaussian elimination on [A | b] with scaled rows, skipping A's many zeros. Leaves x in b; false if A is singular. */
function eliminate(a: Float64Array, size: number): boolean {
  const width = size + 1;
  for (let i = 0; i < size; i++) {
    let scale = 0;
    for (let j = 0; j < size; j++) scale = Math.max(scale, Math.abs(a[i * width + j]));
    for (let j = 0; j < width; j++) a[i * width + j] /= scale;
  }
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(a[i * width + k]) > Math.abs(a[pivot * width + k])) pivot = i;
    if (!(Math.abs(a[pivot * width + k]) > SINGULAR_PIVOT)) return false;
    for (let j = k; j < width && pivot !== k; j++) {
      const entry = a[k * width + j];
      a[k * width + j] = a[pivot * width + j];
      a[pivot * width + j] = entry;
    }
    for (let i = k + 1; i < size; i++) {
      const factor = a[i * width + k] / a[k * width + k];
      if (factor !== 0) for (let j = k + 1; j < width; j++) a[i * width + j] -= factor * a[k * width + j];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) a[i * width + size] -= a[i * width + j] * a[j * width + size];
    a[i * width + size] /= a[i * width + i];
  }
  return true;
}
