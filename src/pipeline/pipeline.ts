import { Matrix } from '../linalg/matrix.js';
import type { SparseDerivatives } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import { ModelPoint } from '../model/point.js';
import type { FirstOrderFailure, FirstOrderOptions } from '../solve/first-order/solution.js';
import { FirstOrderWorkspace } from '../solve/first-order/workspace.js';
import { type DiscretionFailure, type DiscretionOptions, DiscretionWorkspace } from '../solve/policy/discretion.js';
import type { SteadyStateFailure, SteadyStateSolver } from '../solve/steady-state/solver.js';
import type { Calibration } from './calibration.js';

export type SolutionFailure = SteadyStateFailure | FirstOrderFailure | DiscretionFailure | 'not-positive';

export interface SolutionSetup {
  readonly model: Model;
  readonly steadyState: Pick<SteadyStateSolver, 'solve'>;
  /** Where every search for a steady state begins, so that no draw depends on the one before. */
  readonly start: ModelPoint;
  readonly firstOrder: FirstOrderOptions;
  /** For a model under discretion. */
  readonly discretion?: DiscretionOptions;
  /** Under `loglinear`: whether each variable is taken in logarithms. */
  readonly logged?: readonly boolean[];
}

const LEAST_POSITIVE = 1e-9;

/** The steady state and the first-order solution, for one calibration after another. */
export class SolvedModel {
  readonly model: Model;
  /** The steady state in levels, and the parameters as a steady-state block or file left them. */
  readonly point: ModelPoint;
  /** In the order of declaration. Under `loglinear`, this and the decision rule are in logarithms. */
  readonly steadyState: Float64Array;
  /** Rows in decision-rule order. */
  readonly ghx: Matrix;
  /** With columns for the stochastic shocks alone. */
  readonly ghu: Matrix;

  private readonly derivatives: SparseDerivatives;
  private readonly jacobian: Float64Array;
  private readonly workspace: FirstOrderWorkspace | DiscretionWorkspace;
  private readonly units: Float64Array;

  constructor(readonly setup: SolutionSetup) {
    const { model } = setup;
    const n = model.variableCount;
    this.model = model;
    this.point = new ModelPoint(model);
    this.steadyState = new Float64Array(n);
    this.units = new Float64Array(n);
    this.derivatives = model.dynamic.derivatives(1);
    this.jacobian = new Float64Array(this.derivatives.count);
    this.workspace = setup.discretion
      ? new DiscretionWorkspace(model, this.point, setup.discretion)
      : new FirstOrderWorkspace(model.timing, this.derivatives, setup.firstOrder);
    this.ghx = setup.logged ? new Matrix(n, model.timing.states.length) : this.workspace.ghx;
    this.ghu = setup.logged
      ? new Matrix(n, model.exogenous.length)
      : this.workspace.ghu.columnView(0, model.exogenous.length);
  }

  solve({ parameters }: Pick<Calibration, 'parameters'>): SolutionFailure | undefined {
    const { point, setup, jacobian } = this;
    point.values.set(setup.start.values);
    point.parameters.set(parameters);
    const failure = setup.steadyState.solve(point);
    if (failure) return failure;
    this.steadyState.set(point.current);
    if (setup.logged && !this.takeLogarithms(setup.logged)) return 'not-positive';
    this.derivatives.evaluate(point.values, jacobian);
    const unsolved = this.workspace.solve(jacobian);
    if (!unsolved && setup.logged) this.rescaleRule();
    return unsolved;
  }

  private takeLogarithms(logged: readonly boolean[]): boolean {
    const { steadyState, units } = this;
    for (let i = 0; i < logged.length; i++) {
      units[i] = logged[i] ? steadyState[i] : 1;
      if (!(units[i] > LEAST_POSITIVE)) return false;
      if (logged[i]) steadyState[i] = Math.log(steadyState[i]);
    }
    return true;
  }

  /** dy = y d(log y) */
  private rescaleRule(): void {
    const { ghx, ghu, units, workspace } = this;
    const { order, states } = this.model.timing;
    for (let i = 0; i < order.length; i++) {
      const inverse = 1 / units[order[i]];
      for (let j = 0; j < ghx.cols; j++) ghx.set(i, j, workspace.ghx.get(i, j) * units[states[j]] * inverse);
      for (let j = 0; j < ghu.cols; j++) ghu.set(i, j, workspace.ghu.get(i, j) * inverse);
    }
  }
}
