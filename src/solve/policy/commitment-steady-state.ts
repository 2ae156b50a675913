// In the steady state the planner's conditions ∂U/∂y + A(y) λ = 0 are linear in the multipliers. So for any y the best
// λ is a least-squares solution, and the search is over y alone (variable projection: Golub and Pereyra 1973). With a
// closed form that is conditional on the instruments, it is over the instruments alone.
import { isModerate } from '../../linalg/equilibration.js';
import { Matrix } from '../../linalg/matrix.js';
import { leastSquares } from '../../linalg/qr.js';
import { equilibrationOf, scaledBy } from '../../linalg/scaling.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import type { Commitment } from '../../model/policy/problem.js';
import { solveScaledSystem } from '../../numeric/roots/scaled-system.js';
import { maxNorm } from '../../numeric/vectors.js';
import type { Accuracy } from '../accuracy.js';
import { GROSS_ERROR, examinationOf } from '../steady-state/examination.js';
import { BlockNewton } from '../steady-state/newton.js';
import { SCALED_TOLERANCE, type Scales, scaledOrNot, scalesAt } from '../steady-state/search.js';
import { type SteadyStateFailure, type SteadyStateOptions, SteadyStateSolver } from '../steady-state/solver.js';
import { TermSizes } from '../term-sizes.js';

/** For each method of the search, at a draw of an estimation. */
const IMPATIENT_ITERATIONS = 30;

/** A point whose residuals are this share of their equations needs no search. */
const SETTLED = 1e-12;

/** The sizes of the variables and equations, with factors for the rows and columns of [A ∂U/∂y]. */
interface PlannerScales extends Scales {
  readonly rowFactors: Float64Array;
  readonly columnFactors: Float64Array;
}

export class CommitmentSteadyState {
  /** ∂U/∂y, then the entries of A. */
  private readonly conditions: TermSizes;
  private readonly solver: SteadyStateSolver;
  private newton: BlockNewton | undefined;

  /** `instruments` are indices of declared variables. */
  constructor(
    private readonly model: Model,
    private readonly commitment: Commitment,
    private readonly instruments: readonly number[],
    private readonly options: SteadyStateOptions,
  ) {
    const { slopes, entries } = commitment.steady;
    this.conditions = new TermSizes(model, [...slopes, ...entries.map(({ node }) => node)]);
    this.solver = new SteadyStateSolver(model, options);
  }

  get accuracy(): Accuracy | undefined {
    return this.solver.accuracy;
  }

  /** Starts from the point's y(t), x(t) and parameters, and leaves the whole point at the steady state or the best try. */
  solve(point: ModelPoint): SteadyStateFailure | undefined {
    const isConditional = this.options.routine ?? this.model.closedFormSteadyState;
    const failure = isConditional ? this.solveConditional(point) : this.solveWhole(point);
    point.holdStill();
    return failure;
  }

  /** Without instruments, the unknowns are whatever the closed form leaves as it finds it. */
  private solveConditional(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options, instruments, commitment, solver } = this;
    const start = point.values.slice();
    const completed = this.complete(point);
    const first = point.values.slice();
    if (completed && examinationOf(model).examine(point).residual <= SETTLED && solver.check(point, SETTLED))
      return undefined;

    const isChecked = options.checkTolerance !== Infinity;
    for (const scales of this.unitsToTry(point)) {
      point.values.set(start);
      const unknowns = instruments.length > 0 ? instruments : this.declared();
      const converged = this.search(point, unknowns, scales);
      if (converged) this.polish(point, start, unknowns, scales);
      if (isChecked ? solver.check(point, options.checkTolerance) : converged) return undefined;
    }

    point.values.set(first);
    solver.accuracy = undefined;
    if (!completed) return 'routine-failed';
    if (!Number.isFinite(maxNorm(point.current.subarray(0, model.declaredCount)))) return 'not-finite';
    if (!isChecked) return undefined;
    const constraints = examinationOf(model).examine(point).shares.subarray(0, commitment.multipliers.length);
    return maxNorm(constraints) <= options.checkTolerance ? 'not-found' : 'not-a-solution';
  }

  private solveWhole(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options } = this;
    const given = point.values.slice();
    this.complete(point);
    let failure: SteadyStateFailure | undefined;
    for (const scales of this.unitsToTry(point)) {
      if (failure && !options.patient) break;
      point.values.set(given);
      this.complete(point, scales);
      const start = point.values.slice();
      this.newton ??= new BlockNewton(model);
      if (scales || !(this.newton.refine(point) <= options.tolerance)) {
        point.values.set(start);
        if (!this.search(point, this.declared(), scales)) point.values.set(start);
      }
      // This polishes and checks a solution, and otherwise searches over the multipliers too.
      failure = this.solver.solve(point);
      if (!failure) break;
    }
    return failure;
  }

  /** Scaled units and the model's own (undefined), in the order to try them. The multipliers get their natural size. */
  private unitsToTry(completed: ModelPoint): (PlannerScales | undefined)[] {
    const point = completed.clone();
    const sizes = this.system(this.conditions.evaluate(point.values).sizes);
    const { rowFactors, columnFactors } = equilibrationOf(sizes);
    const unit = columnFactors[sizes.cols - 1];
    this.commitment.multipliers.forEach(({ index }, i) => (point.current[index] = columnFactors[i] / unit));
    const scales = { ...scalesAt(this.model, point), rowFactors, columnFactors };
    const order = sizes.data.every(isModerate) ? [false, true] : scaledOrNot(scales);
    return order.map((isScaled) => (isScaled ? scales : undefined));
  }

  /** Moves the listed variables until every equation holds, and leaves the point at the best try. */
  private search(point: ModelPoint, unknowns: readonly number[], scales: PlannerScales | undefined): boolean {
    const { model, options } = this;
    const start = point.values.slice();
    const residual = (x: Float64Array, out: Float64Array): void => {
      point.values.set(start);
      unknowns.forEach((variable, j) => (point.current[variable] = x[j]));
      if (this.complete(point, scales)) model.static.residuals(point.values, out);
      else out.fill(NaN);
    };
    const { x, converged } = solveScaledSystem(
      { size: unknowns.length, equations: model.variableCount, residual },
      unknowns.map((variable) => point.current[variable]),
      {
        tolerance: scales ? SCALED_TOLERANCE : options.tolerance,
        maxIterations: options.patient ? options.maxIterations : IMPATIENT_ITERATIONS,
      },
      scales && { unknowns: unknowns.map((variable) => scales.variables[variable]), residuals: scales.equations },
    );
    residual(x, new Float64Array(model.variableCount));
    return converged;
  }

  /** Takes the unknowns from where Newton's method on all equations ends, if that is nearer to a steady state. */
  private polish(point: ModelPoint, start: Float64Array, unknowns: readonly number[], scales?: PlannerScales): void {
    const examination = examinationOf(this.model);
    const { isSettled, error, reference } = examination.examine(point);
    if (!isSettled || error <= SETTLED || error > GROSS_ERROR) return;
    const found = point.values.slice();
    point.values.set(start);
    for (const variable of unknowns) point.current[variable] = reference.current[variable];
    if (!(this.complete(point, scales) && examination.examine(point).error < error)) point.values.set(found);
  }

  /** Applies the closed form, if any, and sets the multipliers and the other auxiliary variables. */
  private complete(point: ModelPoint, scales?: PlannerScales): boolean {
    const { model, options, commitment } = this;
    if (!options.routine) model.closedFormSteadyState?.(point.values);
    else if (!options.routine(point)) return false;
    model.setAuxiliary(point.values);
    const multipliers = this.bestMultipliers(point, scales);
    commitment.multipliers.forEach(({ index }, i) => (point.current[index] = multipliers[i]));
    model.setAuxiliary(point.values);
    return true;
  }

  /** Zero where the conditions cannot be evaluated: their residuals then show it. */
  private bestMultipliers(point: ModelPoint, scales: PlannerScales | undefined): Float64Array {
    const count = this.commitment.multipliers.length;
    const { values } = this.conditions.evaluate(point.values);
    if (!Number.isFinite(maxNorm(values))) return new Float64Array(count);
    const own = this.system(values);
    const system = scales ? scaledBy(own, scales.rowFactors, scales.columnFactors) : own;
    const { data } = leastSquares(system.columnView(0, count), system.columnView(count, 1));
    return data.map((value, i) => 0 - value * (scales ? scales.columnFactors[i] / scales.columnFactors[count] : 1));
  }

  /** [A ∂U/∂y], from the values of `conditions` or from their sizes. */
  private system(values: Float64Array): Matrix {
    const { multipliers, steady } = this.commitment;
    const n = steady.slopes.length;
    const system = new Matrix(n, multipliers.length + 1);
    steady.entries.forEach(({ row, column }, k) => (system.data[row + column * n] += values[n + k]));
    system.column(multipliers.length).set(values.subarray(0, n));
    return system;
  }

  private declared(): number[] {
    return Array.from({ length: this.model.declaredCount }, (_, i) => i);
  }
}
