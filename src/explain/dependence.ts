/** Equations that repeat one another, from the null spaces of a Jacobian. */
import { Matrix } from '../linalg/matrix.js';
import { unitFree } from '../linalg/scaling.js';
import { nullSpace } from '../linalg/svd.js';
import { listNames, placedEquation } from '../model/checks.js';
import type { Equation } from '../model/equation.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';

/** Beyond this the singular value decomposition would keep the user waiting for an error. */
const MOST_VARIABLES = 400;
const RANK_TOLERANCE = 1e-11;
const LEAST_WEIGHT = 1e-6;
/** Any number that is no root of a sound model. */
const ARBITRARY_ROOT = 0.7371937;

/** Of the steady-state equations. */
export function staticDependence(model: Model, point: ModelPoint): string[] {
  if (!isExplainable(model)) return [];
  return describe(model, model.static.equations, model.static.denseJacobianAt(point.values));
}

/** Of the linearised equations A y(t-1) + B y(t) + C y(t+1): A + Bλ + Cλ² is then singular for every λ. */
export function dynamicDependence(model: Model, point: ModelPoint): string[] {
  if (!isExplainable(model)) return [];
  const n = model.variableCount;
  const jacobian = model.dynamic.denseJacobianAt(point.values);
  const polynomial = Matrix.tabulate(n, n, (i, j) =>
    [0, 1, 2].reduce((sum, power) => sum + jacobian.get(i, power * n + j) * ARBITRARY_ROOT ** power, 0),
  );
  return describe(model, model.dynamic.equations, polynomial);
}

export function isExplainable({ variableCount, dynamic }: Model): boolean {
  return variableCount <= MOST_VARIABLES && dynamic.equations.length === variableCount;
}

function describe(model: Model, equations: readonly Equation[], jacobian: Matrix): string[] {
  if (!jacobian.data.every(Number.isFinite)) return [];
  const scaled = unitFree(jacobian).transpose();
  const rows = involved(nullSpace(scaled, RANK_TOLERANCE));
  if (rows.length === 0) return [];
  const names = involved(nullSpace(scaled.transpose(), RANK_TOLERANCE)).map((i) => model.endogenous[i].name);
  const listed = listNames(rows.map((row) => placedEquation(equations, row)));
  return [
    rows.length === 1
      ? `${listed} depends on no variable here`
      : `these equations repeat or contradict one another here: ${listed}`,
    `that leaves ${listNames(names)} undetermined`,
  ];
}

function involved(basis: Matrix): number[] {
  return basis.toRows().flatMap((row, i) => (row.some((weight) => Math.abs(weight) > LEAST_WEIGHT) ? i : []));
}
