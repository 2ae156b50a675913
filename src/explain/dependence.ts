/** Equations that repeat one another, from the null spaces of a Jacobian. */
import { Matrix } from '../linalg/matrix.js';
import { unitFree } from '../linalg/scaling.js';
import { nullSpace } from '../linalg/svd.js';
import { listNames, placedEquation } from '../model/checks.js';
import { type EquationSystem, denseOf } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { cleanJacobian } from '../solve/first-order/at-steady-state.js';
import { staticJacobian } from '../solve/steady-state/static-slopes.js';

/** Beyond this the singular value decomposition would keep the user waiting for an error. */
const MOST_VARIABLES = 400;
const RANK_TOLERANCE = 1e-11;
const LEAST_WEIGHT = 1e-6;
/** Any number that is no root of a sound model. */
const ARBITRARY_ROOT = 0.7371937;

/** The number of independent relations, and the equations and variables that have a part in them. */
export interface JacobianDependence {
  readonly count: number;
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

/** The Jacobian must be finite. Its units do not matter. */
export function dependenceOf(jacobian: Matrix): JacobianDependence {
  const scaled = unitFree(jacobian);
  const involved = (basis: Matrix): number[] =>
    basis.toRows().flatMap((row, i) => (row.some((weight) => Math.abs(weight) > LEAST_WEIGHT) ? i : []));
  const right = nullSpace(scaled, RANK_TOLERANCE);
  const equations = right.cols > 0 ? involved(nullSpace(scaled.transpose(), RANK_TOLERANCE)) : [];
  return { count: right.cols, equations, variables: involved(right) };
}

/** Of the steady-state equations. */
export function staticDependence(model: Model, point: ModelPoint): string[] {
  if (!isExplainable(model)) return [];
  return describe(model, model.static.equations, staticJacobian(model, point));
}

/** Of the linearised equations A y(t-1) + B y(t) + C y(t+1): A + Bλ + Cλ² is then singular for every λ. */
export function dynamicDependence(model: Model, point: ModelPoint): string[] {
  if (!isExplainable(model)) return [];
  const n = model.variableCount;
  const jacobian = denseOf(cleanJacobian(model, point), n, model.dynamic.args.count);
  const polynomial = Matrix.tabulate(n, n, (i, j) =>
    [0, 1, 2].reduce((sum, power) => sum + jacobian.get(i, power * n + j) * ARBITRARY_ROOT ** power, 0),
  );
  return describe(model, model.dynamic.equations, polynomial);
}

function isExplainable({ variableCount, dynamic }: Model): boolean {
  return variableCount <= MOST_VARIABLES && dynamic.equations.length === variableCount;
}

function describe(model: Model, equations: EquationSystem['equations'], jacobian: Matrix): string[] {
  if (!jacobian.data.every(Number.isFinite)) return [];
  const { equations: rows, variables } = dependenceOf(jacobian);
  if (rows.length === 0) return [];
  const listed = listNames(rows.map((row) => placedEquation(equations, row)));
  return [
    rows.length === 1
      ? `${listed} depends on no variable here`
      : `these equations repeat or contradict one another here: ${listed}`,
    `that leaves ${listNames(variables.map((i) => model.endogenous[i].name))} undetermined`,
  ];
}
