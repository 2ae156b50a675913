/**
 * min f(x) subject to c(x) ≤ 0, e(x) = 0 and bounds, by sequential quadratic programming with a BFGS Hessian of the
 * Lagrangian and the merit function f + μ ‖violation‖₁ (Powell 1978; Nocedal and Wright 2006, chapter 18).
 */
import { cholesky } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { dot, multiplyVector, transposedMultiplyVector } from '../../linalg/products.js';
import { finiteJacobian } from '../differences/jacobian.js';
import { addScaled, maxNorm } from '../vectors.js';
import { bfgsUpdate } from './bfgs-update.js';
import { CENTRAL_STEP, centralDifferences } from './differences.js';
import type { MinimiseOptions, Minimum, Objective } from './minimiser.js';
import { boxConstraints, solveQuadraticProgram } from './quadratic-program.js';
import { quasiNewton } from './quasi-newton.js';
import { Search, type Point } from './search.js';

export interface ConstraintValues {
  /** Each must be at most zero. */
  readonly inequalities: ArrayLike<number>;
  /** Each must be zero. */
  readonly equalities: ArrayLike<number>;
}

export type Constraints = (x: Float64Array) => ConstraintValues;

export interface ConstrainedOptions extends MinimiseOptions {
  readonly constraintTolerance?: number;
}

export interface ConstrainedMinimum extends Minimum {
  /** The largest violation of a constraint at x. */
  readonly violation: number;
  /** For the inequalities, then the equalities: ∇f + Σ multiplier × ∇constraint = 0 in variables that are off their bounds. */
  readonly multipliers: Float64Array;
}

interface ConstrainedIterate extends Point {
  /** The inequalities, then the equalities. */
  readonly constraints: Float64Array;
}

interface Linearisation {
  readonly gradient: Float64Array;
  readonly jacobian: Matrix;
}

interface ProposedStep {
  readonly step: Float64Array;
  readonly multipliers: Float64Array;
}

const DEFAULT_TOLERANCE = 1e-12;
/** If the linearised constraints contradict one another, a step need only remove these shares of their violation. */
const RELAXATIONS = [1, 0.5, 0.1, 1e-2, 1e-4, 0];
const MAX_HALVINGS = 40;

export function minimiseConstrained(
  objective: Objective,
  constraints: Constraints,
  start: ArrayLike<number>,
  options: ConstrainedOptions = {},
): ConstrainedMinimum {
  const first = new SequentialProgram(objective, constraints, start, options);
  if (first.constraintCount === 0)
    return { ...quasiNewton(objective, start, options), violation: 0, multipliers: new Float64Array(0) };
  const result = first.run();
  if (result.reason !== 'infeasible') return result;
  // The linearisation can be useless, as where a constraint has no slope. Seek a feasible point first, from beside it.
  const beside = result.x.map((value, i) => value + 0.01 * (2 + Math.sin(i)) * (Math.abs(value) || 1));
  const restored = quasiNewton({ value: (x) => first.squaredViolation(x) }, beside, {
    lower: options.lower,
    upper: options.upper,
  });
  const second = new SequentialProgram(objective, constraints, restored.x, options).run();
  return {
    ...(second.violation < result.violation ? second : result),
    evaluations: result.evaluations + second.evaluations,
  };
}

class SequentialProgram {
  readonly constraintCount: number;
  private readonly inequalityCount: number;
  private readonly search: Search;
  private readonly constraintTolerance: number;
  private penalty = 0;

  constructor(
    objective: Objective,
    private readonly constraints: Constraints,
    start: ArrayLike<number>,
    options: ConstrainedOptions,
  ) {
    this.search = new Search(objective, start, options, 1000);
    this.constraintTolerance = options.constraintTolerance ?? 1e-8;
    const { inequalities, equalities } = constraints(this.search.start.x);
    this.inequalityCount = inequalities.length;
    this.constraintCount = inequalities.length + equalities.length;
  }

  run(): ConstrainedMinimum {
    const { search } = this;
    let current: ConstrainedIterate = { ...search.start, constraints: this.constraintsAt(search.start.x) };
    let multipliers: Float64Array = new Float64Array(this.constraintCount);
    let previous: { x: Float64Array; model: Linearisation; hessian: Matrix } | undefined;
    for (let idle = 0; idle < 4 && current.value < Infinity && search.nextIteration();) {
      const model = this.linearise(current);
      const hessian: Matrix = previous
        ? bfgsUpdate(
            previous.hessian,
            addScaled(current.x, previous.x, -1),
            lagrangianChange(model, previous.model, multipliers),
            1,
          )
        : this.initialHessian(current, model);
      const proposal = this.propose(current, model, hessian);
      multipliers = proposal?.multipliers ?? multipliers;
      const next = proposal && this.advance(current, model, hessian, proposal);
      if (!next && !previous) break;
      const gain = next ? this.merit(current) - this.merit(next) : 0;
      idle = gain <= search.threshold(current.value, DEFAULT_TOLERANCE) ? idle + 1 : 0;
      // After a failure, or two steps without gain, the Hessian starts afresh.
      previous = next && idle !== 2 ? { x: current.x, model, hessian } : undefined;
      current = next ?? current;
    }
    const violation = maxNorm(this.violations(current.constraints));
    return {
      ...search.finish(current, violation <= this.constraintTolerance ? 'converged' : 'infeasible'),
      violation,
      multipliers,
    };
  }

  squaredViolation(x: Float64Array): number {
    const violations = this.violations(this.constraintsAt(x));
    return dot(violations, violations);
  }

  private constraintsAt(x: Float64Array): Float64Array {
    const { inequalities, equalities } = this.constraints(x);
    return Float64Array.from([...Array.from(inequalities), ...Array.from(equalities)]);
  }

  private violations(values: Float64Array): Float64Array {
    return values.map((value, k) => (k < this.inequalityCount ? Math.max(value, 0) : Math.abs(value)));
  }

  private totalViolation(values: Float64Array): number {
    return this.violations(values).reduce((sum, violation) => sum + violation, 0);
  }

  private merit({ value, constraints }: ConstrainedIterate): number {
    return value + this.penalty * this.totalViolation(constraints);
  }

  private linearise(point: ConstrainedIterate): Linearisation {
    const { objective, lower, upper } = this.search;
    return {
      gradient: Float64Array.from(
        objective.gradient?.(point.x) ?? centralDifferences(this.search, point, CENTRAL_STEP).gradient,
      ),
      jacobian: finiteJacobian((x) => this.constraintsAt(x), point.x, point.constraints, {
        lower,
        upper,
        central: true,
      }),
    };
  }

  /** Such that a free first step moves no variable by more than its magnitude. */
  private initialHessian({ x }: ConstrainedIterate, { gradient }: Linearisation): Matrix {
    const magnitudes = x.map((_, i) => this.search.magnitude(x, i));
    const size = maxNorm(gradient.map((slope, i) => slope * magnitudes[i])) || 1;
    return Matrix.diagonal(magnitudes.map((magnitude) => size / magnitude ** 2));
  }

  private propose(
    { x, constraints }: ConstrainedIterate,
    { gradient, jacobian }: Linearisation,
    hessian: Matrix,
  ): ProposedStep | undefined {
    const factor = cholesky(hessian);
    if (!factor) return undefined;
    const box = boxConstraints(addScaled(this.search.lower, x, -1), addScaled(this.search.upper, x, -1));
    for (const share of RELAXATIONS) {
      const linear = Array.from(constraints, (value, k) => {
        const isEquality = k >= this.inequalityCount;
        return { normal: jacobian.row(k), limit: isEquality || value > 0 ? -share * value : -value, isEquality };
      });
      const solution = solveQuadraticProgram(factor, gradient, [...linear, ...box]);
      if (solution) return { step: solution.step, multipliers: solution.multipliers.slice(0, this.constraintCount) };
    }
    return undefined;
  }

  /** A line search on the merit function, along an arc that corrects for the curvature of the constraints. */
  private advance(
    from: ConstrainedIterate,
    model: Linearisation,
    hessian: Matrix,
    { step, multipliers }: ProposedStep,
  ): ConstrainedIterate | undefined {
    const { search } = this;
    const needed = 1.5 * maxNorm(multipliers);
    this.penalty = Math.max(needed, (this.penalty + needed) / 2);
    const linearChange = multiplyVector(model.jacobian, step);
    const repair =
      this.totalViolation(from.constraints) - this.totalViolation(addScaled(from.constraints, linearChange, 1));
    const slope = dot(model.gradient, step) - this.penalty * repair;
    if (!(slope < 0)) return undefined;
    let correction: Float64Array = new Float64Array(step.length);
    for (let trial = 0; trial <= MAX_HALVINGS; trial++) {
      const t = 0.5 ** Math.max(0, trial - 1);
      const x = search.project(addScaled(addScaled(from.x, step, t), correction, t * t));
      const candidate = { ...search.at(x), constraints: this.constraintsAt(x) };
      if (this.merit(candidate) < this.merit(from) + 1e-4 * t * slope) return candidate;
      if (trial > 0 || !Number.isFinite(maxNorm(candidate.constraints))) continue;
      const second = this.propose(
        { ...from, constraints: addScaled(candidate.constraints, linearChange, -1) },
        model,
        hessian,
      );
      const bend = second && addScaled(second.step, step, -1);
      if (bend && search.relativeLength(bend, from.x) < search.relativeLength(step, from.x)) correction = bend;
    }
    return undefined;
  }
}

function lagrangianChange(now: Linearisation, before: Linearisation, multipliers: Float64Array): Float64Array {
  const gradientOf = ({ gradient, jacobian }: Linearisation): Float64Array =>
    addScaled(gradient, transposedMultiplyVector(jacobian, multipliers), 1);
  return addScaled(gradientOf(now), gradientOf(before), -1);
}
