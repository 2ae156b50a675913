import type { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { continuation, type Strides } from '../../numeric/roots/continuation.js';
import { solveNonlinearSystem } from '../../numeric/roots/system.js';
import { maxNorm } from '../../numeric/vectors.js';
import type { CompiledFunction } from '../../symbolic/compile.js';
import type { StaticBlock } from './newton.js';

export interface SearchLimits {
  readonly tolerance: number;
  readonly maxIterations: number;
}

const STRIDES: Strides = {
  firstStride: 0.1,
  smallestStride: 1e-4,
  successesToDouble: 1,
  shrinkage: 4,
  mostAttempts: 60,
};

/** Some equations of the static model, as functions of as many of its variables. */
class StaticSubsystem {
  private readonly residuals: CompiledFunction;
  private readonly derivatives: CompiledFunction;
  /** Where each derivative goes in the dense Jacobian. */
  private readonly slots: number[] = [];

  constructor(
    model: Model,
    private readonly block: StaticBlock,
  ) {
    const { rows, columns, nodes } = model.static.derivatives(1);
    const rowOf = new Map(block.equations.map((equation, i) => [equation, i]));
    const columnOf = new Map(block.variables.map((variable, j) => [variable, j]));
    const inside = nodes.filter((_, k) => {
      const i = rowOf.get(rows[k]);
      const j = i === undefined ? undefined : columnOf.get(columns[k]);
      return i !== undefined && j !== undefined && this.slots.push(i + j * rowOf.size);
    });
    this.residuals = model.compile(block.equations.map((equation) => model.static.residualNodes[equation]));
    this.derivatives = model.compile(inside);
  }

  /** Solves f(y) = `target` by a trust-region method from the point's values, and leaves the best it found there. */
  solve(point: ModelPoint, limits: SearchLimits, target?: Float64Array): boolean {
    const { variables } = this.block;
    const entries = new Float64Array(this.slots.length);
    const moveTo = (x: ArrayLike<number>): void => variables.forEach((variable, j) => (point.current[variable] = x[j]));
    const system = {
      size: variables.length,
      residual: (x: Float64Array, out: Float64Array): void => {
        moveTo(x);
        this.residuals(point.values, out);
        target?.forEach((value, i) => (out[i] -= value));
      },
      jacobian: (x: Float64Array, out: Matrix): void => {
        moveTo(x);
        this.derivatives(point.values, entries);
        this.slots.forEach((slot, k) => (out.data[slot] = entries[k]));
      },
    };
    const start = Float64Array.from(variables, (variable) => point.current[variable]);
    const { x, converged } = solveNonlinearSystem(system, start, limits);
    moveTo(x);
    return converged;
  }
}

/** The methods for a start that is far from the steady state, from the cheapest to the most patient. */
export class SteadyStateSearch {
  private readonly parts: StaticSubsystem[];
  private readonly whole: StaticSubsystem;

  constructor(
    private readonly model: Model,
    blocks: readonly StaticBlock[],
  ) {
    const all = model.endogenous.map(({ index }) => index);
    this.parts = blocks.map((block) => new StaticSubsystem(model, block));
    this.whole = new StaticSubsystem(model, { equations: all, variables: all });
  }

  /** Leaves the point at a steady state or, failing that, at the smallest residual that any method reached. */
  run(point: ModelPoint, limits: SearchLimits, patient: boolean): boolean {
    // Solving a linear model whole gives the nearest steady state where a unit root leaves many.
    const methods = [
      () => !this.model.linear && this.parts.every((part) => part.solve(point, limits)),
      () => this.whole.solve(point, limits),
      () => patient && !this.model.linear && this.homotopy(point, limits),
    ];
    const start = point.current.slice();
    let best = { values: start, residual: Infinity };
    for (const method of methods) {
      point.current.set(start);
      method();
      const residual = maxNorm(this.model.static.residualsAt(point.values));
      if (residual <= limits.tolerance) return true;
      if (residual < best.residual) best = { values: point.current.slice(), residual };
    }
    point.current.set(best.values);
    return false;
  }

  /** Newton's homotopy: follows f(y) = (1 - t)·f(y₀) from t = 0 to 1 (Allgower and Georg 1990, ch. 11). */
  private homotopy(point: ModelPoint, limits: SearchLimits): boolean {
    const initial = this.model.static.residualsAt(point.values);
    if (!Number.isFinite(maxNorm(initial))) return false;
    const solveAt = (t: number): boolean => {
      const before = point.current.slice();
      const target = initial.map((value) => (1 - t) * value);
      if (this.whole.solve(point, { ...limits, maxIterations: 30 }, target)) return true;
      point.current.set(before);
      return false;
    };
    return continuation(solveAt, STRIDES) === 1;
  }
}
