// Why a model may have no steady state at all: some variable never comes to rest.
//
// With A, B and C the slopes in y(t-1), y(t) and y(t+1), a unit root makes the static Jacobian A + B + C singular. Let
// V and W span its right and left null spaces. If W'f is not zero, no point solves f = 0, and the path y + t·V g does
// instead, where W'(C - A)V g = -W'f.
import { luFactor } from '../linalg/lu.js';
import { Matrix } from '../linalg/matrix.js';
import {
  absolute,
  add,
  maxAbs,
  multiply,
  multiplyVector,
  subtract,
  transposedMultiply,
  transposedMultiplyVector,
} from '../linalg/products.js';
import { equilibrationOf, scaledBy } from '../linalg/scaling.js';
import { nullSpace } from '../linalg/svd.js';
import type { SparseJacobian } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { maxNorm } from '../numeric/vectors.js';
import { arbitrary } from '../solve/accuracy.js';
import { type StaticBlock, staticBlocks } from '../solve/steady-state/block-elimination.js';
import { ExactNewton } from '../solve/steady-state/exact-newton.js';
import { cleanDerivatives } from '../solve/term-sizes.js';

const MOST_VARIABLES = 400;
/**
 * The numbers of Newton steps to try. The first is enough to solve what can be solved. The second is smaller, since a
 * variable stops running off once its terms are lost in rounding.
 */
const STEPS = [12, 4];
/** A variable that is running off grows by at least this factor in every Newton step. */
const LEAST_GROWTH = 1.01;
/** A smaller share of a residual's terms, or of a singular value, is rounding. */
const NEGLIGIBLE = 1e-10;
const LEAST_SHARE = 0.05;
/** Two rates that differ by less than this share are the same. */
const SAME_RATE = 1e-6;

export interface Drift {
  /**
   * `unit-root`: it changes by `rate` each period, if that is known. `growth`: it is multiplied by `rate` each period,
   * and rests only at zero. `infinity`: the equation's residual falls only as the variable grows without bound.
   */
  readonly kind: 'unit-root' | 'growth' | 'infinity';
  readonly variable: number;
  readonly equation: number;
  readonly rate?: number;
  /** Whether a unit root's `rate` is a share of the variable's level, as in log(a) = log(a(-1)) + g. */
  readonly isProportional?: boolean;
}

/** `last` is where the search for a steady state ended. */
export function findDrift(model: Model, last: ModelPoint): Drift[] {
  if (model.static.equations.length !== model.variableCount) return [];
  const newton = new ExactNewton(model);
  const deflated = last.clone();
  newton.measureNoise(deflated);
  for (const start of newton.deflateFreeVariables(deflated) ? [last, deflated] : [last]) {
    for (const steps of STEPS) {
      const found = driftFrom(model, newton, start, steps);
      if (found.length > 0) return found;
    }
  }
  return [];
}

function driftFrom(model: Model, newton: ExactNewton, last: ModelPoint, steps: number): Drift[] {
  const point = last.clone();
  // Newton's steps solve all that can be solved, which leaves the residuals where they belong.
  const keepsGrowing = new Array<boolean>(model.variableCount).fill(true);
  for (let step = 0; step < steps; step++) {
    const before = point.current.slice();
    newton.settle(point, 1);
    before.forEach((value, j) => (keepsGrowing[j] &&= Math.abs(point.current[j]) > LEAST_GROWTH * Math.abs(value)));
  }
  point.holdStill();
  newton.measureNoise(point);
  const { values: residuals, sizes } = newton.terms;
  const jacobian = cleanDerivatives(model, model.dynamic.derivatives(1), point.values);
  const shareOf = (i: number): number => (residuals[i] === 0 ? 0 : Math.abs(residuals[i]) / sizes[i]);
  const isUnmet = (i: number): boolean => !(shareOf(i) <= NEGLIGIBLE);

  const found: Drift[] = [];
  const blocks = staticBlocks(model);
  for (const block of blocks.filter(({ equations }) => equations.some(isUnmet))) {
    const drifts = unitRootDrift(model, block, jacobian, residuals, sizes);
    const variables = block.variables.filter((j) => keepsGrowing[j]);
    if (drifts.length > 0) found.push(...withLastingRates(model, block, point, drifts, sizes));
    else if (variables.length > 0 && found.length === 0) {
      const equation = block.equations.reduce((worst, i) => (shareOf(i) > shareOf(worst) ? i : worst));
      return variables.map((variable) => ({ kind: 'infinity', variable, equation }));
    }
    // This block is unsolved for no known reason, so the residuals of later blocks say nothing about drift.
    else break;
  }
  if (found.length > 0) return found;
  const growing = blocks.flatMap((block) => geometricGrowth(model, block, last));
  if (growing.length > 0 || residuals.some((_, i) => isUnmet(i))) return growing;
  newton.removeNoise(point);
  const variable = newton.findLost(point);
  const block = blocks.find(({ variables }) => variables.includes(variable));
  if (!block || Math.abs(point.current[variable]) < Math.abs(last.current[variable])) return [];
  return [{ kind: 'infinity', variable, equation: block.equations[block.variables.indexOf(variable)] }];
}

/** [A, B, C] of one block. */
function slopesOf(
  n: number,
  { equations, variables }: StaticBlock,
  { rows, columns, values }: SparseJacobian,
): Matrix[] {
  const dates = [0, 1, 2].map(() => new Matrix(equations.length, variables.length));
  values.forEach((value, k) => {
    const i = equations.indexOf(rows[k]);
    const j = i < 0 || columns[k] >= 3 * n ? -1 : variables.indexOf(columns[k] % n);
    if (j >= 0) dates[Math.floor(columns[k] / n)].set(i, j, value);
  });
  return dates;
}

function unitRootDrift(
  model: Model,
  block: StaticBlock,
  jacobian: SparseJacobian,
  residuals: Float64Array,
  sizes: Float64Array,
): Drift[] {
  const { equations, variables } = block;
  if (variables.length > MOST_VARIABLES) return [];
  const own = slopesOf(model.variableCount, block, jacobian);
  const magnitudes = own.map(absolute).reduce((sum, part) => add(sum, part));
  if (!Number.isFinite(maxAbs(magnitudes))) return [];
  const { rowFactors, columnFactors } = equilibrationOf(magnitudes);
  const [a, b, c] = own.map((part) => scaledBy(part, rowFactors, columnFactors));
  const still = add(add(a, b), c);
  const [v, w] = [still, still.transpose()].map((matrix) => nullSpace(matrix, NEGLIGIBLE));
  const f = Float64Array.from(equations, (i, k) => residuals[i] * rowFactors[k]);
  const unmet = transposedMultiplyVector(w, f);
  const weights = multiplyVector(w, unmet).map(Math.abs);
  if (!weights.some((weight, k) => weight > NEGLIGIBLE * sizes[equations[k]] * rowFactors[k]) || v.cols !== w.cols)
    return [];

  const motion = multiply(transposedMultiply(w, subtract(a, c)), v);
  const lu = luFactor(motion);
  const hasRate = maxAbs(motion) > NEGLIGIBLE && lu.reciprocalCondition() > NEGLIGIBLE;
  const change = multiplyVector(v, hasRate ? lu.solveVector(unmet) : unmet.map((_, k) => 0.5 + arbitrary(k)));
  // A variable takes part through its lags and leads in the equations that cannot be met.
  const dated = scaledBy(add(absolute(a), absolute(c)), weights, hasRate ? change.map(Math.abs) : null);
  const shares = variables.map((_, j) => maxNorm(dated.column(j)));
  const largest = maxNorm(shares);
  if (!(largest > NEGLIGIBLE * maxNorm(weights) * (hasRate ? maxNorm(change) : 1))) return [];
  return variables.flatMap((variable, j) =>
    shares[j] < LEAST_SHARE * largest
      ? []
      : {
          kind: 'unit-root',
          variable,
          equation: equations[dated.column(j).indexOf(shares[j])],
          rate: hasRate ? change[j] * columnFactors[j] : undefined,
        },
  );
}

function isSameRate(rate: number | undefined, other: number): boolean {
  return rate !== undefined && Math.abs(rate - other) <= SAME_RATE * Math.abs(other);
}

/**
 * The search leaves a drifting variable at an arbitrary level. So a rate is kept only if it is the same at twice that
 * level, or the same share of it.
 */
function withLastingRates(
  model: Model,
  block: StaticBlock,
  point: ModelPoint,
  drifts: Drift[],
  sizes: Float64Array,
): Drift[] {
  const doubled = point.clone();
  for (const { variable } of drifts) doubled.current[variable] *= 2;
  doubled.holdStill();
  const jacobian = cleanDerivatives(model, model.dynamic.derivatives(1), doubled.values);
  const again = unitRootDrift(model, block, jacobian, model.static.residualsAt(doubled.values), sizes);
  return drifts.map((drift) => {
    const { variable, rate } = drift;
    const other = again.find((each) => each.variable === variable)?.rate;
    if (rate === undefined || isSameRate(other, rate)) return drift;
    return isSameRate(other, 2 * rate)
      ? { ...drift, rate: rate / point.current[variable], isProportional: true }
      : { ...drift, rate: undefined };
  });
}

/** The variables that grow at a constant rate from their guess in `start`, and that `steady` therefore has at zero. */
export function findCollapsedTrends(model: Model, start: Float64Array, steady: ModelPoint): Drift[] {
  const hasCollapsed = (j: number): boolean => start[j] !== 0 && steady.current[j] === 0;
  if (model.static.equations.length !== model.variableCount || !start.some((_, j) => hasCollapsed(j))) return [];
  return staticBlocks(model).flatMap((block) => {
    const [variable] = block.variables;
    if (!hasCollapsed(variable) || isMovedByOthers(model, block, steady)) return [];
    const [[growth], [again]] = [1, 2].map((multiple) => {
      const point = steady.clone();
      point.current[variable] = multiple * start[variable];
      return geometricGrowth(model, block, point);
    });
    return growth && isSameRate(again?.rate, growth.rate!) ? growth : [];
  });
}

/** As debt is by the deficit. Such a variable may well rest at zero, though it earns interest. */
function isMovedByOthers(model: Model, { equations, variables }: StaticBlock, steady: ModelPoint): boolean {
  const n = model.variableCount;
  const { rows, columns, values } = model.dynamic.jacobianAt(steady.values);
  return values.some(
    (value, k) => value !== 0 && rows[k] === equations[0] && columns[k] < 3 * n && columns[k] % n !== variables[0],
  );
}

/** A variable that is a multiple above one of its own past, and nothing else. */
function geometricGrowth(model: Model, block: StaticBlock, last: ModelPoint): Drift[] {
  const [[equation], [variable]] = [block.equations, block.variables];
  if (block.variables.length > 1 || !model.timing.lagged[variable]) return [];
  const point = last.clone();
  point.current[variable] = 0;
  point.holdStill();
  if (model.static.residualsAt(point.values)[equation] !== 0) return [];
  point.current[variable] = last.current[variable] || 1;
  point.holdStill();
  const [a, b, c] = slopesOf(model.variableCount, block, model.dynamic.jacobianAt(point.values)).map(
    ({ data }) => data[0],
  );
  return c === 0 && -a / b > 1 + NEGLIGIBLE ? [{ kind: 'growth', variable, equation, rate: -a / b }] : [];
}
