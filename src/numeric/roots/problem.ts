import { Matrix } from '../../linalg/matrix.js';
import { finiteJacobian } from '../differences/jacobian.js';
import { euclideanNorm, maxNorm } from '../vectors.js';

/** f(x) = 0. A point outside the domain of f is one where a residual is NaN or infinite. */
export interface NonlinearSystem {
  /** The number of unknowns. */
  readonly size: number;
  /** The number of residuals, if it is not `size`. */
  readonly equations?: number;
  residual(x: Float64Array, out: Float64Array): void;
  /** `out` arrives filled with zeros. Without this, finite differences serve. */
  jacobian?(x: Float64Array, out: Matrix): void;
}

export interface SystemOptions {
  /** On the largest residual. */
  readonly tolerance?: number;

  /** For each method in turn. */
  readonly maxIterations?: number;
}

export interface Iterate {
  readonly x: Float64Array;
  readonly f: Float64Array;
  /** ‖f‖₂, or Infinity outside the domain. */
  readonly norm: number;
}

/** A method gives up when it is stalled and its steps, relative to x, are below this. */
const STEP_TOLERANCE = 1e-14;

/** A system with its stopping rules, and the count of the iterations spent on it. */
export class RootProblem {
  readonly tolerance: number;

  readonly maxIterations: number;
  iterations = 0;

  constructor(
    private readonly system: NonlinearSystem,
    { tolerance = 1e-10, maxIterations = 200 }: SystemOptions,
  ) {
    this.tolerance = tolerance;

    this.maxIterations = maxIterations;
  }

  at(x: Float64Array): Iterate {
    const f = new Float64Array(this.system.equations ?? this.system.size);
    this.system.residual(x, f);
    const norm = euclideanNorm(f);
    return { x, f, norm: Number.isNaN(norm) ? Infinity : norm };
  }

  /** Always finite: an infinite slope, such as that of √x at zero, is replaced by a difference quotient. */
  jacobian({ x, f }: Iterate): Matrix {
    this.iterations++;
    const differences = (): Matrix => finiteJacobian((y) => this.at(y).f, x, f);
    if (!this.system.jacobian) return differences();
    const exact = new Matrix(f.length, x.length);
    this.system.jacobian(x, exact);
    if (Number.isFinite(maxNorm(exact.data))) return exact;
    const patched = differences().data.map((slope, k) => (Number.isFinite(exact.data[k]) ? exact.data[k] : slope));
    return new Matrix(f.length, x.length, patched);
  }

  isSolved({ f }: Iterate): boolean {
    return maxNorm(f) <= this.tolerance;
  }

  isNegligible(step: Float64Array, x: Float64Array): boolean {
    return step.every((change, i) => !(Math.abs(change) > STEP_TOLERANCE * Math.abs(x[i])));
  }
}
