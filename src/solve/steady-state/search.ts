import { isModerate } from '../../linalg/equilibration.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { continuation, type Strides } from '../../numeric/roots/continuation.js';
import { solveScaledSystem } from '../../numeric/roots/scaled-system.js';
import { maxNorm } from '../../numeric/vectors.js';
import type { CompiledFunction } from '../../symbolic/compile.js';
import type { NaturalScales } from '../natural-scales.js';
import { type StaticBlock, staticBlocks } from './block-elimination.js';
import { examinationOf } from './examination.js';
import { BlockNewton } from './newton.js';

export interface SearchLimits {
  /** The residual at which a point is worth a closer look. */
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

/** Beside the size of its terms, a residual this small is near enough for Newton's method to take over. */
export const SCALED_TOLERANCE = 1e-9;
/** Terms may be far larger at the guess than at the steady state, so a search is repeated with their new sizes. */
const SCALED_ROUNDS = 3;

export type Scales = Pick<NaturalScales, 'variables' | 'equations'>;

/** The sizes of the variables and of the static equations at a point. */
export function scalesAt(model: Model, point: ModelPoint): Scales {
  const { variables, equations } = examinationOf(model).measureScales(point);
  return { variables: variables.slice(), equations: equations.slice() };
}

/**
 * Whether to search in scaled units, for one attempt after another. A model of ordinary size is first searched in its
 * own, as Dynare searches it, because the units decide which of several steady states is found.
 */
export function scaledOrNot({ variables, equations }: Scales): readonly boolean[] {
  return variables.every(isModerate) && equations.every(isModerate) ? [false, true] : [true, false];
}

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
  solve(point: ModelPoint, limits: SearchLimits, scales?: Scales, target?: Float64Array): boolean {
    const { variables, equations } = this.block;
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
    const { x, converged } = solveScaledSystem(
      system,
      start,
      scales ? { ...limits, tolerance: SCALED_TOLERANCE } : limits,
      scales && {
        unknowns: variables.map((j) => scales.variables[j]),
        residuals: equations.map((i) => scales.equations[i]),
      },
    );
    moveTo(x);
    return converged;
  }
}

/** The methods for a start that is far from the steady state, from the cheapest to the most patient. */
export class SteadyStateSearch {
  /** Whether the last `run` met a point with small residuals, be it a steady state or not. */
  hasMetTolerance = false;
  private readonly parts: StaticSubsystem[];
  private readonly whole: StaticSubsystem;
  private readonly newton: BlockNewton;

  constructor(private readonly model: Model) {
    const all = model.endogenous.map(({ index }) => index);
    this.parts = staticBlocks(model).map((block) => new StaticSubsystem(model, block));
    this.whole = new StaticSubsystem(model, { equations: all, variables: all });
    this.newton = new BlockNewton(model);
  }

  /**
   * Offers each point with small residuals to `accepts`, and stops at the first that it takes. Failing that, it leaves
   * the point where the residuals were smallest, in the units that it tried first.
   */
  run(point: ModelPoint, limits: SearchLimits, patient: boolean, accepts: () => boolean): boolean {
    const { model } = this;
    const start = point.current.slice();
    const atStart = scalesAt(model, point);
    const order = scaledOrNot(atStart);
    let best = { values: start, residual: Infinity };
    this.hasMetTolerance = false;
    for (const isScaled of order) {
      // A draw gets a second attempt only where the first may have failed for its units.
      if (isScaled !== order[0] && isScaled && !patient && !this.hasMetTolerance) break;
      for (const method of this.methods(point, limits, patient, isScaled)) {
        point.current.set(start);
        for (let round = 0; round < (isScaled ? SCALED_ROUNDS : 1); round++) {
          const scales = !isScaled ? undefined : round === 0 ? atStart : scalesAt(model, point);
          method(scales);
          const residual = maxNorm(
            model.static.residualsAt(point.values).map((f, i) => f / (scales?.equations[i] ?? 1)),
          );
          if (isScaled === order[0] && round === 0 && residual < best.residual)
            best = { values: point.current.slice(), residual };
          if (!(residual <= limits.tolerance)) break;
          this.hasMetTolerance = true;
          if (!isScaled) this.newton.refine(point);
          if (accepts()) return true;
        }
      }
    }
    point.current.set(best.values);
    return false;
  }

  private methods(
    point: ModelPoint,
    limits: SearchLimits,
    patient: boolean,
    isScaled: boolean,
  ): ((scales?: Scales) => unknown)[] {
    const { model } = this;
    const byParts = (scales?: Scales): boolean => this.parts.every((part) => part.solve(point, limits, scales));
    const whole = (scales?: Scales): boolean => this.whole.solve(point, limits, scales);
    const byHomotopy = (scales?: Scales): boolean => this.homotopy(point, limits, scales);
    const byNewton = (): void => point.current.set(examinationOf(model).examine(point).reference.current);
    // Solving a linear model whole gives the nearest steady state where a unit root leaves many.
    if (model.linear) return isScaled ? [byNewton, whole] : [whole];
    return patient ? [byParts, whole, byHomotopy] : [byParts, whole];
  }

  /** Newton's homotopy: follows f(y) = (1 - t)·f(y₀) from t = 0 to 1 (Allgower and Georg 1990, ch. 11). */
  private homotopy(point: ModelPoint, limits: SearchLimits, scales?: Scales): boolean {
    const initial = this.model.static.residualsAt(point.values);
    if (!Number.isFinite(maxNorm(initial))) return false;
    const solveAt = (t: number): boolean => {
      const before = point.current.slice();
      const target = initial.map((value) => (1 - t) * value);
      if (this.whole.solve(point, { ...limits, maxIterations: 30 }, scales, target)) return true;
      point.current.set(before);
      return false;
    };
    return continuation(solveAt, STRIDES) === 1;
  }
}
