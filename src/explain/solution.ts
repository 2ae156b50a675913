/** Why a model has no solution: as Dynare's `info` code, and in words. */
import { InputError } from '../diagnostics/errors.js';
import { rowVector } from '../matlab/convert.js';
import type { Value } from '../matlab/values.js';
import { equationLabel, listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { notPositive } from '../pipeline/loglinear.js';
import type { SolutionFailure, Unsolved } from '../pipeline/solution.js';
import { evaluateDerivatives } from '../solve/higher-order/curvature.js';
import { explainRoots } from './blanchard-kahn.js';
import { dynamicDependence } from './dependence.js';
import { steadyStateError, unsetError, unsetParameters } from './steady-state.js';

const INFO_CODES: Readonly<Record<SolutionFailure, number>> = {
  'qz-failed': 2,
  inaccurate: 2,
  explosive: 3,
  indeterminate: 4,
  'rank-condition': 5,
  'jacobian-not-finite': 6,
  singular: 7,
  'higher-order-singular': 9,
  'curvature-not-finite': 11,
  'routine-failed': 19,
  'not-a-solution': 19,
  'not-found': 20,
  'not-finite': 22,
  'dynamic-equations-differ': 25,
  'not-positive': 26,
  'discretion-diverged': 61,
  'discretion-explosive': 62,
  'discretion-singular': 63,
  'objective-not-flat': 64,
};

const BLANCHARD_KAHN = 'the Blanchard-Kahn conditions are not satisfied';

const INFO_MESSAGES: ReadonlyMap<number, string> = new Map([
  [1, 'the equations do not determine the present values of the variables'],
  [2, 'the generalised Schur decomposition failed'],
  [3, `${BLANCHARD_KAHN}: no stable equilibrium`],
  [4, `${BLANCHARD_KAHN}: indeterminacy`],
  [5, `${BLANCHARD_KAHN}: the rank condition fails`],
  [6, 'a derivative at the steady state is not a real, finite number'],
  [7, 'the linearised equations are not independent: an eigenvalue is 0/0'],
  [8, 'a parameter has no value'],
  [9, 'the equations do not determine the terms of higher order'],
  [11, 'a second or third derivative at the steady state is not a real, finite number'],
  [19, 'the steady-state block or file did not give a steady state'],
  [20, 'no steady state was found'],
  [21, 'the steady state is complex'],
  [22, 'the steady state is not finite'],
  [23, 'the steady-state block or file made a parameter complex'],
  [24, 'the steady-state block or file made a parameter infinite or NaN'],
  [25, 'the steady state of the [static] equations does not solve the [dynamic] ones'],
  [26, 'loglinear needs a positive steady state'],
  [61, 'the iteration on the policy under discretion did not converge'],
  [62, 'the policy under discretion leaves the model explosive'],
  [63, 'the objective and the equations do not determine the policy under discretion'],
  [64, 'under discretion the slopes of the objective must be zero at the steady state, and they are not'],
]);

export function infoMessage(code: number): string {
  return INFO_MESSAGES.get(code) ?? `the model was not solved (info = ${code})`;
}

/** Dynare's `info`. For a wrong count of explosive roots, its second element measures how far off those roots are. */
export function infoOf({ timing }: Model, { failure, roots }: Unsolved, stabilityBound: number): Value {
  const code = INFO_CODES[failure];
  if (!roots || (failure !== 'explosive' && failure !== 'indeterminate')) return code;
  const [stable, needed] = [roots.re.length - roots.explosiveCount, timing.states.length];
  let distance = 0;
  for (let k = Math.min(stable, needed); k < Math.max(stable, needed); k++)
    distance += (Math.hypot(roots.re[k], roots.im[k]) - 1 - stabilityBound) ** 2;
  return rowVector([code, distance]);
}

export function solutionError(model: Model, { failure, point, roots }: Unsolved): InputError {
  const message = infoMessage(INFO_CODES[failure]);
  const kept = point.clone();
  switch (failure) {
    case 'explosive':
    case 'indeterminate':
      return new InputError(`${message}; ${rootCount(model, roots?.explosiveCount ?? 0)}`, {
        explain: roots && (() => explainRoots(model, kept, roots)),
        hint: 'the command check lists all the eigenvalues',
      });
    case 'singular':
      return new InputError(message, {
        explain: () => dynamicDependence(model, kept),
        hint: "if one equation follows from others, as by Walras's law, another is missing",
      });
    case 'rank-condition':
      return new InputError(message, {
        explain: roots && (() => [...explainRoots(model, kept, roots), ...dynamicDependence(model, kept)]),
        hint: 'look for two mistakes that offset each other in the count of roots',
      });
    case 'inaccurate':
      return new InputError('the decision rule that was computed does not satisfy the equations', {
        explain: () => dynamicDependence(model, kept),
        hint: 'the model is too near to having no unique solution: the command check lists its eigenvalues',
      });
    case 'discretion-diverged':
      return new InputError(message, { hint: 'raise maxit or discretionary_tol' });
    case 'objective-not-flat':
      return new InputError(message, { hint: 'write the objective in squared deviations from the steady state' });
    case 'discretion-explosive':
    case 'discretion-singular':
    case 'qz-failed':
    case 'higher-order-singular':
      return new InputError(message);
    case 'jacobian-not-finite':
      return derivativeError(model, point, message, [1]);
    case 'curvature-not-finite':
      return derivativeError(model, point, message, [2, 3]);
    case 'not-positive': {
      const names = notPositive(model, point).map((i) => model.endogenous[i].name);
      return new InputError(`${message}, and that of ${listNames(names)} is not`);
    }
    default:
      return steadyStateError(model, point, failure);
  }
}

export function rootCount({ timing }: Model, explosiveCount: number): string {
  return (
    `there are ${explosiveCount} eigenvalue(s) larger than 1 in modulus ` +
    `for ${timing.jumpers.length} forward-looking variable(s)`
  );
}

/** Names the first derivative of one of `orders` that is not finite. */
function derivativeError(model: Model, point: ModelPoint, message: string, orders: readonly number[]): InputError {
  const unset = unsetParameters(model, point);
  if (unset.length > 0) return unsetError(unset);
  const { equations } = model.dynamic;
  for (const order of orders) {
    const { rows, columns, values } = evaluateDerivatives(model.dynamic.derivatives(order), point.values);
    const k = values.findIndex((value) => !Number.isFinite(value));
    if (k < 0) continue;
    const args = Array.from(columns.subarray(k * order, (k + 1) * order), (column) => argumentName(model, column));
    return new InputError(
      `${message}: that of ${equationLabel(equations, rows[k])} with respect to ${args.join(', ')}`,
      {
        location: equations[rows[k]].location,
      },
    );
  }
  return new InputError(message);
}

/** The dated variable of a column of the dynamic Jacobian. */
export function argumentName(
  { variableCount: n, endogenous, exogenous, deterministic }: Model,
  column: number,
): string {
  return column < 3 * n
    ? endogenous[column % n].name + ['(-1)', '', '(+1)'][Math.floor(column / n)]
    : [...exogenous, ...deterministic][column - 3 * n].name;
}
