// parameters → steady state → Jacobian → decision rule → state space
//
// Every command and every draw of an estimation solves its model here. Each step leaves its value in a member, or
// returns the reason why there is none. Derivatives with respect to the parameters can go back through the same members.
import { isModerate } from '../linalg/equilibration.js';
import { Matrix } from '../linalg/matrix.js';
import type { SparseDerivatives, SparseJacobian } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { cleanJacobian, solveAtSteadyState } from '../solve/first-order/at-steady-state.js';
import type { DecisionRule } from '../solve/first-order/solution.js';
import { FirstOrderWorkspace } from '../solve/first-order/workspace.js';
import { DiscretionWorkspace, solveDiscretion } from '../solve/policy/discretion.js';
import { levelsWithoutNoise } from '../solve/steady-state/examination.js';
import { type SteadyState, type SteadyStateFailure, withAccuracy } from '../solve/steady-state/solver.js';
import { anticipatedResponses } from './anticipation.js';
import type { Calibration } from './calibration.js';
import { PLAINLY_POSITIVE, loggedVariables } from './loglinear.js';
import { withoutRounding } from './rounding.js';
import type { PipelineSettings, SolutionSettings } from './settings.js';
import type { ModelSolution, SolutionFailure, Unsolved } from './solution.js';
import { type StateSpace, stateSpaceOf } from './state-space.js';
import { UnitFinder } from './unit-finder.js';

type RuleWorkspace = FirstOrderWorkspace | DiscretionWorkspace;

export class Pipeline {
  readonly model: Model;
  /** The steady state in levels, and the parameters as a steady-state block or file left them. */
  readonly point: ModelPoint;
  /** In the order of declaration. Under `loglinear`, this and the decision rule are in logarithms. */
  readonly steadyState: Float64Array;
  /** Of the dynamic equations at the steady state, in levels. */
  readonly jacobian: SparseJacobian;
  /** Under `loglinear`: whether each variable is taken in logarithms. */
  readonly logged: readonly boolean[] | undefined;

  private readonly derivatives: SparseDerivatives;
  /** dy / d(log y) for a logged variable, and 1 for any other. */
  private readonly units: Float64Array;
  private finder: UnitFinder | undefined;
  private reused: { readonly workspace: RuleWorkspace; readonly rule: DecisionRule } | undefined;

  constructor(readonly settings: PipelineSettings) {
    const { model, start, loglinear } = settings;
    this.model = model;
    this.point = start.clone();
    this.steadyState = new Float64Array(model.variableCount);
    this.units = new Float64Array(model.variableCount).fill(1);
    this.logged = loglinear ? loggedVariables(model) : undefined;
    this.derivatives = model.dynamic.derivatives(1);
    const { rows, columns, count } = this.derivatives;
    this.jacobian = { rows, columns, values: new Float64Array(count) };
  }

  /** The matrices that each `solve` fills: rows in decision-rule order, and `ghu` for the stochastic shocks alone. */
  get rule(): DecisionRule {
    return (this.reused ??= this.reserve()).rule;
  }

  /** All steps to the first-order rule, for one calibration after another. Allocates nothing, and lists no roots. */
  solve({ parameters }: Pick<Calibration, 'parameters'>): SolutionFailure | undefined {
    const failure = this.findSteadyState(parameters) ?? this.linearise(PLAINLY_POSITIVE);
    if (failure) return failure;
    const { workspace, rule } = (this.reused ??= this.reserve());
    const unsolved = workspace.solve(this.jacobian.values);
    if (!unsolved && this.logged) this.rescaleRule(workspace, rule);
    return unsolved;
  }

  /** Of the last `solve`. */
  stateSpace(): StateSpace {
    return this.exactSpace(this.rule);
  }

  /** Of the last `solve` or `solution`. Allocates nothing after the first call, and the next overwrites it. */
  naturalUnits(values = this.jacobian.values): UnitFinder {
    return (this.finder ??= new UnitFinder(this.model.timing, this.jacobian, this.units)).update(values);
  }

  /** The first step alone. */
  findSteadyState(parameters: Float64Array, start = this.settings.start): SteadyStateFailure | undefined {
    const { point } = this;
    point.values.set(start.values);
    point.parameters.set(parameters);
    return this.settings.steadyState?.solve(point);
  }

  /** The steps after `findSteadyState`, as a result to keep: with its roots and the effects of foreseen shocks. */
  solution(): ModelSolution | Unsolved {
    const { model, jacobian } = this;
    const { firstOrder, discretion, foreseenPeriods = 1 } = this.settings;
    const notLinearised = this.linearise(Infinity);
    const point = withAccuracy(this.point.clone(), (this.settings.steadyState ?? this.settings.start).accuracy);
    if (notLinearised) return { failure: notLinearised, point };
    const {
      failure,
      roots,
      accuracy,
      rule: inLevels,
    } = model.policy && discretion
      ? solveDiscretion(model, model.policy, point, discretion)
      : solveAtSteadyState(model, point, jacobian, firstOrder);
    if (failure) return { failure, point, roots };

    const rule = this.emptyRule();
    this.rescaleRule(inLevels, rule);
    const horizon = model.deterministic.length > 0 ? foreseenPeriods : 0;
    const anticipated = anticipatedResponses(model.timing, jacobian, inLevels, model.exogenous.length, horizon);
    for (const response of anticipated) this.rescale(response, response);
    const steadyState = this.steadyState.slice();
    return { point, roots, accuracy, steadyState, rule, anticipated, space: this.exactSpace(rule) };
  }

  /** Under `loglinear`, a level up to `doubtful` is examined for whether it is a zero with rounding error. */
  private linearise(doubtful: number): 'not-positive' | undefined {
    const { point, steadyState, units, logged } = this;
    point.holdStill();
    steadyState.set(point.current);
    let levels: Float64Array | undefined;
    for (let i = 0; logged && i < logged.length; i++) {
      if (!logged[i]) continue;
      if (!(steadyState[i] > 0)) return 'not-positive';
      if (steadyState[i] <= doubtful && (levels ??= levelsWithoutNoise(this.model, point))[i] === 0)
        return 'not-positive';
      units[i] = steadyState[i];
      steadyState[i] = Math.log(steadyState[i]);
    }
    this.derivatives.evaluate(point.values, this.jacobian.values);
    return undefined;
  }

  /** With zeros in place of rounding errors, and with the natural units. */
  private exactSpace(rule: DecisionRule): StateSpace {
    const { model, point, jacobian } = this;
    const { timing } = model;
    const found = this.naturalUnits(
      (jacobian.values.every(isModerate) ? jacobian : cleanJacobian(model, point)).values,
    );
    const units = { factors: found.factors.slice(), parts: found.parts.slice() };
    return { ...stateSpaceOf(timing, withoutRounding(timing, found, rule)), units };
  }

  private reserve(): { workspace: RuleWorkspace; rule: DecisionRule } {
    const { model, firstOrder, discretion } = this.settings;
    const workspace = discretion
      ? new DiscretionWorkspace(model, this.point, discretion)
      : new FirstOrderWorkspace(model.timing, this.derivatives, firstOrder);
    const inLevels = { ghx: workspace.ghx, ghu: workspace.ghu.columnView(0, model.exogenous.length) };
    return { workspace, rule: this.logged ? this.emptyRule() : inLevels };
  }

  private emptyRule(): DecisionRule {
    const { variableCount: n, timing, exogenous } = this.model;
    return { ghx: new Matrix(n, timing.states.length), ghu: new Matrix(n, exogenous.length) };
  }

  private rescaleRule(inLevels: DecisionRule, rule: DecisionRule): void {
    this.rescale(inLevels.ghx, rule.ghx, this.model.timing.states);
    this.rescale(inLevels.ghu, rule.ghu);
  }

  /** dy = y d(log y), for the rows and, if the columns stand for `variables`, for those too. */
  private rescale(from: Matrix, to: Matrix, variables?: readonly number[]): void {
    const { units } = this;
    const { order } = this.model.timing;
    for (let j = 0; j < to.cols; j++) {
      const unit = variables ? units[variables[j]] : 1;
      for (let i = 0; i < to.rows; i++) to.set(i, j, from.get(i, j) * unit * (1 / units[order[i]]));
    }
  }
}

/** The first-order solution around a point whose y(t) is known to be a steady state. */
export function solveAround(settings: SolutionSettings, point: SteadyState): ModelSolution | Unsolved {
  return new Pipeline({ ...settings, start: point }).solution();
}
