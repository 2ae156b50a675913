// Decision rules along a given sequence of regimes (Guerrieri and Iacoviello 2015). Each regime is linearised at the
// steady state of the reference regime, where its residual is d:
//
//     A₋ s(t-1) + A₀ y(t) + A₊ y(t+1) + B u(t) + d = 0.
//
// If y(t+1) = P' s(t) + r', then with M = A₀ + A₊ P' (on the columns of the states),
//
//     y(t) = P s(t-1) + Q u(t) + r,      [P Q r] = -M⁻¹ [A₋  B  d + A₊ r'].
//
// The recursion starts from the stable rule of the reference regime, which holds for ever after the sequence.
import { isModerate } from '../../linalg/equilibration.js';
import { luFactor } from '../../linalg/lu.js';
import { Matrix } from '../../linalg/matrix.js';
import { absolute, maxAbs, multiply, multiplyVector, scale } from '../../linalg/products.js';
import { type LinearSolver, blockSolver } from '../../linalg/scaling.js';
import type { Model } from '../../model/model.js';
import type { Constraint } from '../../model/occbin/constraints.js';
import { type Regime, binds } from '../../model/occbin/regimes.js';
import { ModelPoint } from '../../model/point.js';
import { maxNorm } from '../../numeric/vectors.js';
import { roundingError } from '../accuracy.js';
import { equilibrate } from '../first-order/equilibrate.js';
import type { DecisionRule } from '../first-order/solution.js';

/** How many numbers the remembered rules may hold. */
const MOST_REMEMBERED = 2e7;

/** In deviations from the steady state, with rows in the order of declaration. */
export interface PeriodRule {
  readonly p: Matrix;
  readonly q: Matrix;
  readonly r: Float64Array;
}

/** Sequences that end alike share their rules, so these are kept in a tree whose root is the last period. */
interface RuleNode extends PeriodRule {
  readonly earlier: (RuleNode | undefined)[];
  /** What rounding in this period's equations does to its rule, as a share. Known once it has been asked for. */
  error?: number;
}

export interface LinearRegime {
  /** [A₋ B d] */
  readonly given: Matrix;
  readonly current: Matrix;
  readonly leading: Matrix;
  /** The units in which to choose pivots, unless the model's own will serve. */
  readonly units?: Float64Array;
}

export class RegimeRules {
  private readonly root: RuleNode;
  private readonly linearised: LinearRegime[] = [];
  private remembered = 0;
  private referenceUnits: Float64Array | undefined;

  constructor(
    private readonly model: Model,
    private readonly constraints: readonly Constraint[],
    private readonly steady: ModelPoint,
    { ghx, ghu }: DecisionRule,
  ) {
    const { position } = model.timing;
    const r = new Float64Array(model.variableCount);
    this.root = { p: ghx.select(position, null), q: ghu.select(position, null), r, earlier: [] };
  }

  get reference(): PeriodRule {
    return this.root;
  }

  /** The rules up to the last period outside the reference regime, or the period whose equations have no solution. */
  along(regimes: Uint8Array): PeriodRule[] | { singularPeriod: number } {
    if (this.remembered > MOST_REMEMBERED) this.remembered = this.root.earlier.length = 0;
    let length = regimes.length;
    while (length > 0 && regimes[length - 1] === 0) length--;
    const rules = new Array<PeriodRule>(length);
    let next = this.root;
    for (let t = length - 1; t >= 0; t--) {
      const rule = (next.earlier[regimes[t]] ??= this.stepBack(regimes[t], next));
      if (!rule) return { singularPeriod: t };
      rules[t] = next = rule;
    }
    return rules;
  }

  equationsOf(regime: Regime): LinearRegime {
    return (this.linearised[regime] ??= this.linearise(regime));
  }

  /** The units that balance the equations of the reference regime. */
  units(): Float64Array {
    return (this.referenceUnits ??= this.unitsAt(this.steady));
  }

  /** An estimate of the largest relative error in the rules along a sequence that has a solution. */
  errorAlong(regimes: Uint8Array): number {
    const rules = this.along(regimes) as RuleNode[];
    const units = this.units();
    const errorOf = (t: number): number => {
      const { m, solve } = this.presentSystem(regimes[t], rules[t + 1] ?? this.root);
      const errors = multiplyVector(absolute(m), units).map((size, i) => size * roundingError(i));
      return maxNorm(solve!(new Matrix(m.rows, 1, errors)).data.map((error, j) => error / units[j]));
    };
    return maxNorm(rules.map((rule, t) => (rule.error ??= errorOf(t))));
  }

  /** M, and a solver for it unless it is plainly singular. */
  private presentSystem(regime: Regime, next: PeriodRule): { m: Matrix; solve: LinearSolver | undefined } {
    const { current, leading, units } = this.equationsOf(regime);
    const m = current.clone();
    const expected = multiply(leading, next.p);
    this.model.timing.states.forEach((state, j) =>
      expected.column(j).forEach((value, i) => (m.data[i + state * m.rows] += value)),
    );
    return { m, solve: units ? blockSolver(m, units) : (right) => luFactor(m).solve(right) };
  }

  private stepBack(regime: Regime, next: PeriodRule): RuleNode | undefined {
    const { given, leading } = this.equationsOf(regime);
    const { states } = this.model.timing;
    const { solve } = this.presentSystem(regime, next);
    if (!solve) return undefined;
    const right = given.clone();
    const constant = right.column(right.cols - 1);
    multiplyVector(leading, next.r).forEach((value, i) => (constant[i] += value));
    const x = scale(solve(right), -1);
    if (!Number.isFinite(maxAbs(x))) return undefined;
    this.remembered += x.data.length;
    const [p, q] = [x.columnView(0, states.length), x.columnView(states.length, next.q.cols)];
    return { p, q, r: x.column(x.cols - 1), earlier: [] };
  }

  private linearise(regime: Regime): LinearRegime {
    const { model, root } = this;
    const { variableCount: n, states } = model.timing;
    const point = new ModelPoint(model);
    point.values.set(this.steady.values);
    const atReference = model.dynamic.residualsAt(point.values);
    this.constraints.forEach((constraint, k) => (point.parameters[constraint.switch.index] = Number(binds(regime, k))));
    const jacobian = model.dynamic.denseJacobianAt(point.values);
    const given = new Matrix(n, states.length + root.q.cols + 1);
    given.setBlock(0, 0, jacobian.select(null, states));
    given.setBlock(0, states.length, jacobian.columnView(3 * n, root.q.cols));
    // In an equation that the regimes share, a residual is the steady state's rounding error.
    given
      .column(given.cols - 1)
      .set(model.dynamic.residualsAt(point.values).map((value, i) => (value === atReference[i] ? 0 : value)));
    const units = jacobian.columnView(0, 3 * n).data.every(isModerate) ? undefined : this.unitsAt(point);
    return { given, current: jacobian.columnView(n, n), leading: jacobian.columnView(2 * n, n), units };
  }

  private unitsAt(point: ModelPoint): Float64Array {
    return equilibrate(this.model, this.model.dynamic.jacobianAt(point.values)).units;
  }
}

/** A column for each of `length` periods, from y(0) = `start` and a shock in the first. `last` follows on `rules`. */
export function followRules(
  states: readonly number[],
  rules: readonly PeriodRule[],
  last: PeriodRule,
  { start, shock, length }: { start: Float64Array; shock: Float64Array; length: number },
): Matrix {
  const n = start.length;
  const path = new Matrix(n, length);
  const { data } = path;
  for (let t = 0; t < length; t++) {
    const { p, q, r } = t < rules.length ? rules[t] : last;
    data.set(r, t * n);
    for (let j = 0; j < states.length; j++) {
      const state = t === 0 ? start[states[j]] : data[(t - 1) * n + states[j]];
      for (let i = 0; i < n; i++) data[t * n + i] += p.data[j * n + i] * state;
    }
    if (t === 0) multiplyVector(q, shock).forEach((value, i) => (data[i] += value));
  }
  return path;
}
