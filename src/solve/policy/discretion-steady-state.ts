// The linear-quadratic method holds around a point that satisfies the constraints and where the objective is flat:
// f(y, y, y, x) = 0 and ∂U/∂y = 0. A planner who is there has no reason to leave, whatever later planners do.
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import type { Policy } from '../../model/policy/problem.js';
import { solveScaledSystem } from '../../numeric/roots/scaled-system.js';
import { joined } from '../../numeric/vectors.js';
import type { Accuracy } from '../accuracy.js';
import { NaturalScales } from '../natural-scales.js';
import { ROUNDING } from '../steady-state/exact-newton.js';
import { SCALED_TOLERANCE, type Scales, scaledOrNot } from '../steady-state/search.js';
import { type SteadyStateFailure, type SteadyStateOptions, SteadyStateSolver } from '../steady-state/solver.js';
import { TermSizes } from '../term-sizes.js';
import { expandObjective } from './objective.js';

/** What a search leaves of a zero, as a share of the variable's size at the start. */
const NOISE = 1e-12;

export class DiscretionSteadyState {
  private readonly solver: SteadyStateSolver;
  /** The residuals of the constraints, then the slopes of the objective. */
  private readonly conditions: TermSizes;

  constructor(
    private readonly model: Model,
    private readonly policy: Policy,
    private readonly options: SteadyStateOptions,
  ) {
    this.solver = new SteadyStateSolver(model, options);
    this.conditions = new TermSizes(model, [...model.static.residualNodes, ...policy.objective.derivatives(1).nodes]);
  }

  get accuracy(): Accuracy | undefined {
    return this.solver.accuracy;
  }

  /** The stochastic shocks rest at zero, as the method has it. Flatness is left for the solver of the rule to check. */
  solve(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options } = this;
    point.shocks.fill(0, 0, model.exogenous.length);
    if (options.routine || model.closedFormSteadyState) return this.solver.solve(point);
    const given = point.current.slice(0, model.declaredCount);
    const starts = model.linear ? [given.map(() => 0)] : [given, given.map(() => 0)];
    const found = [true, false].some((flat) => starts.some((start) => this.search(point, start, flat)));
    point.holdStill();
    return found ? undefined : 'not-found';
  }

  private search(point: ModelPoint, start: Float64Array, flat: boolean): boolean {
    const { model, conditions, options, solver } = this;
    const moveTo = (x: Float64Array): TermSizes => {
      point.current.set(x);
      model.setAuxiliary(point.values);
      point.holdStill();
      return conditions.evaluate(point.values);
    };
    if (moveTo(start).largestShare() <= ROUNDING) return solver.check(point, options.tolerance);
    const scales = this.scalesAt(point);
    const equations = flat ? conditions.values.length : model.static.equations.length;
    const residual = (x: Float64Array, out: Float64Array): void => out.set(moveTo(x).values.subarray(0, equations));
    return scaledOrNot(scales).some((isScaled) => {
      const { x, converged } = solveScaledSystem(
        { size: start.length, equations, residual },
        start,
        { tolerance: isScaled ? SCALED_TOLERANCE : options.tolerance },
        isScaled ? { unknowns: scales.variables, residuals: scales.equations } : undefined,
      );
      moveTo(x.map((value, j) => (Math.abs(value) <= NOISE * scales.variables[j] ? 0 : value)));
      return converged && solver.check(point, options.tolerance);
    });
  }

  /** Of the variables and of `conditions`. */
  private scalesAt(point: ModelPoint): Scales {
    const { model, conditions } = this;
    const constraints = model.static.jacobianAt(point.values);
    const { curvature } = expandObjective(this.policy, point);
    const [rows, columns, slopes] = [[...constraints.rows], [...constraints.columns], [] as number[]];
    this.policy.objective.derivatives(1).columns.forEach((variable, k) =>
      curvature.column(variable).forEach((slope, j) => {
        if (slope === 0) return;
        rows.push(model.static.equations.length + k);
        columns.push(j);
        slopes.push(slope);
      }),
    );
    const scales = new NaturalScales(model.variableCount, conditions.sizes.length, rows, columns);
    return scales.compute(point.current, conditions.sizes, joined([constraints.values, slopes]));
  }
}
