// Optimal policy under discretion (Dennis 2007, Macroeconomic Dynamics 11). With s = S y the states, the constraints are
//
//     F₋ s(t-1) + F₀ y(t) + F₊ E(t) y(t+1) + Fᵤ u(t) = 0,
//
// and the objective is Σ βᵗ y' W y. A planner takes as given the rule of later planners, y(t+1) = H s(t) + G u(t+1), and
// its value s(t)' P s(t). With M = W + β S' P S and D = F₀ + F₊ H S, the best reply solves
//
//     [ M  D' ] [ H  G ]     [ 0   0  ]
//     [ D  0  ] [ μₛ μᵤ ] = - [ F₋  Fᵤ ],        P = H' M H.
//
// Repeating this from H = P = 0 is backward induction from a last period; its limit is a Markov-perfect equilibrium.
// The whole of y is chosen at once, so the result does not depend on which variables are called instruments.
import { eigenvalues } from '../../linalg/eigen.js';
import { isModerate } from '../../linalg/equilibration.js';
import { luFactor } from '../../linalg/lu.js';
import { Matrix } from '../../linalg/matrix.js';
import { absolute, add, congruence, maxAbs, multiply, multiplyVector, scale, trace } from '../../linalg/products.js';
import { scaledBy } from '../../linalg/scaling.js';
import { type SparseJacobian, denseOf } from '../../model/equation-system.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import type { Policy } from '../../model/policy/problem.js';
import { joined, maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, FAILED_RESIDUAL, accuracyOf, roundingError } from '../accuracy.js';
import { type ScaledJacobian, equilibrate } from '../first-order/equilibrate.js';
import { ruleResiduals } from '../first-order/rule-accuracy.js';
import type { DecisionRule, Roots } from '../first-order/solution.js';
import { sideBySide } from '../higher-order/kronecker.js';
import { examinationOf } from '../steady-state/examination.js';
import { cleanDerivatives } from '../term-sizes.js';
import { type QuadraticObjective, expandObjective } from './objective.js';

export interface DiscretionOptions {
  /** On the largest change in the rule from one planner to the one before. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** A root is explosive when its modulus is at least this. */
  readonly stabilityBound: number;
}

export type DiscretionFailure =
  | 'discretion-diverged'
  | 'discretion-explosive'
  /** The objective and the constraints do not determine every variable. */
  | 'discretion-singular'
  | 'objective-not-flat';

export type DiscretionResult =
  | { readonly failure?: undefined; readonly roots: Roots; readonly rule: DecisionRule; readonly accuracy: Accuracy }
  | {
      readonly failure: DiscretionFailure | 'jacobian-not-finite';
      readonly roots?: Roots;
      readonly rule?: undefined;
      readonly accuracy?: undefined;
    };

interface Game {
  readonly states: readonly number[];
  readonly discount: number;
  readonly weights: Matrix;
  readonly present: Matrix;
  readonly ahead: Matrix;
  /** [F₋ Fᵤ] */
  readonly given: Matrix;
}

/** The rule [H G], and by what share its error shrinks from one planner to the one before. */
interface Equilibrium {
  readonly rule: Matrix;
  /** P */
  readonly value: Matrix;
  readonly contraction: number;
}

/** Beside what the curvature makes of a change as large as the variables. */
const FLAT_SLOPE = 1e-7;
/** A solution with this many digits in the model's own units is not sought again in scaled ones. */
const AMPLE_DIGITS = 8;
const ROUNDING = 1e-14;
const SINGULAR = 1e-14;
/** Near the last period an instrument that acts with a delay changes nothing. This weight on y' y then decides. */
const TIE_BREAK = 1e-8;

/** The first-order rule around a point at which the objective is flat. */
export function solveDiscretion(
  model: Model,
  policy: Policy,
  point: ModelPoint,
  options: DiscretionOptions,
): DiscretionResult {
  const { timing } = model;
  const jacobian = cleanDerivatives(model, model.dynamic.derivatives(1), point.values);
  const objective = expandObjective(policy, point);
  const { curvature } = objective;
  if (!Number.isFinite(maxNorm(jacobian.values) + maxAbs(curvature))) return { failure: 'jacobian-not-finite' };
  if (!isFlat(model, point, objective)) return { failure: 'objective-not-flat' };

  const discount = point.parameters[policy.discount.index];
  if (jacobian.values.every(isModerate) && curvature.data.every(isModerate)) {
    const result = solveGame(model, jacobian, curvature, discount, options);
    if (result.rule && result.accuracy.digits >= AMPLE_DIGITS) return result;
  }
  const scaled = scaledConstraints(model, jacobian, curvature);
  const constraints = { ...jacobian, values: scaled.values.subarray(0, jacobian.values.length) };
  const result = solveGame(model, constraints, scaledBy(curvature, scaled.units, scaled.units), discount, options);
  if (result.rule) scaled.convert(timing, result.rule, 'own');
  return result;
}

function isFlat(model: Model, point: ModelPoint, { slopes, curvature }: QuadraticObjective): boolean {
  if (maxNorm(slopes) === 0) return true;
  const { variables } = examinationOf(model).examine(point).scales;
  const sizes = multiplyVector(absolute(curvature), variables);
  return slopes.every((slope, j) => Math.abs(slope) <= FLAT_SLOPE * sizes[j]);
}

/** The objective ties the units of its variables together, as one more equation after the constraints would. */
function scaledConstraints(model: Model, { rows, columns, values }: SparseJacobian, curvature: Matrix): ScaledJacobian {
  const weights = curvature.diagonal().map((weight) => Math.sqrt(Math.abs(weight)));
  return equilibrate(model, {
    rows: Int32Array.from([...rows, ...weights.map(() => model.variableCount - 1)]),
    columns: Int32Array.from([...columns, ...weights.map((_, j) => model.variableCount + j)]),
    values: joined([values, weights]),
  });
}

function solveGame(
  model: Model,
  jacobian: SparseJacobian,
  curvature: Matrix,
  discount: number,
  options: DiscretionOptions,
): DiscretionResult {
  const { variableCount: n, shockCount, timing } = model;
  const dense = denseOf(jacobian, model.dynamic.equations.length, 3 * n + shockCount);
  const rowSizes = Array.from({ length: dense.rows }, (_, i) => maxNorm(dense.row(i)) || 1);
  const f = Matrix.tabulate(dense.rows, dense.cols, (i, j) => dense.get(i, j) / rowSizes[i]);
  const sign = trace(curvature) < 0 ? -1 : 1;
  const game = {
    states: timing.states,
    discount,
    weights: scale(curvature, sign / (maxAbs(curvature) || 1)),
    present: f.columnView(n, n),
    ahead: f.columnView(2 * n, n),
    given: sideBySide([f.select(null, timing.states), f.columnView(3 * n, shockCount)]),
  };
  const found = induceBackwards(game, options);
  if (typeof found === 'string') return { failure: found };
  const h = found.rule.columnView(0, timing.states.length);
  const roots = rootsOf(h.select(timing.states, null), options.stabilityBound);
  if (roots.explosiveCount > 0) return { failure: 'discretion-explosive', roots };
  const g = found.rule.columnView(h.cols, shockCount);
  const rule = { ghx: h.select(timing.order, null), ghu: g.select(timing.order, null) };
  const gap = gapToBestReply(game, found);
  const residual = Math.max(gap, ruleResiduals(timing, jacobian, rule).residual);
  // The tolerance bounds the gap beside the largest response, and an equation's terms may be far smaller.
  if (!(residual <= Math.max(FAILED_RESIDUAL, Math.sqrt(options.tolerance))))
    return { failure: 'discretion-diverged', roots };
  return { roots, rule, accuracy: accuracyOf(residual, gap / (1 - found.contraction)) };
}

/** How far, as a share, the rule is from the best reply to itself, in a game with made-up rounding errors. */
function gapToBestReply(game: Game, { rule, value }: Equilibrium): number {
  const rounded = ({ rows, cols, data }: Matrix): Matrix =>
    new Matrix(
      rows,
      cols,
      data.map((entry, at) => entry + 2 * entry * roundingError(at)),
    );
  const h = rule.columnView(0, game.states.length);
  const reply = bestReply({ ...game, present: rounded(game.present) }, h, rounded(totalWeights(game, value)));
  return reply ? maxAbs(add(reply, rule, -1)) / (maxAbs(rule) || 1) : 1;
}

/** [H G]. Once within the tolerance, it goes on for as long again, which doubles the digits. */
function induceBackwards(game: Game, { tolerance, maxIterations }: DiscretionOptions): Equilibrium | DiscretionFailure {
  const stateCount = game.states.length;
  let rule = new Matrix(game.weights.rows, game.given.cols);
  let value = new Matrix(stateCount, stateCount);
  // The rule can stand still while the value passes down a chain of lags, but not for more periods than there are states.
  let [settled, exact, determined] = [0, 0, true];
  let [lastChange, contraction] = [Infinity, 0];
  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    const m = totalWeights(game, value);
    const h = rule.columnView(0, stateCount);
    const unique = bestReply(game, h, m);
    const reply = unique ?? bestReply(game, h, add(m, Matrix.identity(m.rows), TIE_BREAK));
    if (!reply) return iteration > 1 && determined ? 'discretion-diverged' : 'discretion-singular';
    const change = maxAbs(add(reply, rule, -1));
    if (!Number.isFinite(change)) return 'discretion-diverged';
    if (change > tolerance && change < lastChange) contraction = change / lastChange;
    lastChange = change;
    [rule, determined] = [reply, unique !== undefined];
    value = congruence(rule.columnView(0, stateCount).transpose(), m);
    settled = change <= tolerance ? settled + 1 : 0;
    exact = change <= ROUNDING * maxAbs(rule) ? exact + 1 : 0;
    if (exact > stateCount || (settled > stateCount && 2 * settled >= iteration)) break;
  }
  if (!determined) return 'discretion-singular';
  return settled + exact > 0 ? { rule, value, contraction } : 'discretion-diverged';
}

/** M */
function totalWeights({ weights, states, discount }: Game, value: Matrix): Matrix {
  const m = weights.clone();
  for (let j = 0; j < states.length; j++)
    for (let i = 0; i < states.length; i++) m.data[states[i] + states[j] * m.rows] += discount * value.get(i, j);
  return m;
}

function bestReply({ present, ahead, given, states }: Game, h: Matrix, m: Matrix): Matrix | undefined {
  const [n, total] = [m.rows, m.rows + present.rows];
  const d = present.clone();
  const expected = multiply(ahead, h);
  for (let j = 0; j < states.length; j++)
    for (let i = 0; i < d.rows; i++) d.data[i + states[j] * d.rows] += expected.get(i, j);
  const system = new Matrix(total, total);
  system.setBlock(0, 0, scale(m, 1 / (maxAbs(m) || 1)));
  system.setBlock(0, n, d.transpose());
  system.setBlock(n, 0, d);
  const lu = luFactor(system);
  if (!(lu.reciprocalCondition() > SINGULAR)) return undefined;
  const right = new Matrix(total, given.cols);
  right.setBlock(n, 0, scale(given, -1));
  return lu.solve(right).block(0, 0, n, given.cols);
}

function rootsOf(transition: Matrix, stabilityBound: number): Roots {
  const { re, im } = eigenvalues(transition);
  const modulus = (k: number): number => Math.hypot(re[k], im[k]);
  const order = [...re.keys()].sort((a, b) => modulus(a) - modulus(b));
  return {
    re: Float64Array.from(order, (k) => re[k]),
    im: Float64Array.from(order, (k) => im[k]),
    explosiveCount: order.filter((k) => modulus(k) >= stabilityBound).length,
  };
}

/** Stands in for a FirstOrderWorkspace, for one calibration after another at `point`. */
export class DiscretionWorkspace implements DecisionRule {
  readonly ghx: Matrix;
  readonly ghu: Matrix;

  constructor(
    private readonly model: Model,
    private readonly point: ModelPoint,
    private readonly options: DiscretionOptions,
  ) {
    this.ghx = new Matrix(model.variableCount, model.timing.states.length);
    this.ghu = new Matrix(model.variableCount, model.shockCount);
  }

  solve(): DiscretionResult['failure'] {
    const { failure, rule } = solveDiscretion(this.model, this.model.policy!, this.point, this.options);
    if (!rule) return failure;
    this.ghx.data.set(rule.ghx.data);
    this.ghu.data.set(rule.ghu.data);
    return undefined;
  }
}
