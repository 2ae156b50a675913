/**
 * The functions that Dynare generates for a model, with its layout of arguments and derivatives:
 *
 *     [residual, g1, g2, g3] = FILE.static(y, x, params)
 *     [residual, g1, g2, g3] = FILE.dynamic(y, x, params, steady_state, it_)
 *
 * The dynamic y holds the nonzero entries of M_.lead_lag_incidence in their order, and x has a row for each period.
 * Derivatives of order k have a column for each k-tuple of those entries and the shocks.
 */
import type { Session } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import {
  checkedCount,
  columnVector,
  describe,
  fromMatrix,
  isEmpty,
  toMatrix,
  toNumber,
  toVector,
} from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import type { EquationSystem } from '../../model/equation-system.js';
import type { Model } from '../../model/model.js';
import { ModelPoint } from '../../model/point.js';
import { isGeneratedByDynare } from '../versions/generated-files.js';
import { rememberModel } from './own-model.js';

const HIGHEST_ORDER = 3;

/** Dynare's generated code reads what it needs, so a longer argument does no harm. */
function leading(values: Float64Array, count: number, what: string): Float64Array {
  if (values.length >= count) return values.subarray(0, count);
  throw new InputError(`${what} has ${values.length} elements, but the model needs ${count}`);
}

export function fillFrom(target: Float64Array, value: Value, what: string): void {
  target.set(leading(toVector(value, what), target.length, what));
}

function arrangements(items: readonly number[]): number[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, k) => arrangements(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}

/** `kept` lists the system's columns that Dynare's layout has. */
function unfolded(system: EquationSystem, point: ModelPoint, order: number, kept: readonly number[]): Value {
  const { count, rows, columns, evaluate } = system.derivatives(order);
  const values = new Float64Array(count);
  evaluate(point.values, values);
  const width = kept.length ** order;
  checkedCount([system.equations.length, width]);
  const dense = new Matrix(system.equations.length, width);
  const places = new Map(kept.map((column, place) => [column, place]));
  values.forEach((value, k) => {
    const tuple = Array.from(columns.subarray(k * order, (k + 1) * order), (column) => places.get(column) ?? 0);
    for (const each of arrangements(tuple))
      dense.set(
        rows[k],
        each.reduce((column, place) => column * kept.length + place),
        value,
      );
  });
  return fromMatrix(dense);
}

function outputs(system: EquationSystem, point: ModelPoint, kept: readonly number[], nargout: number): Value[] {
  const orders = Array.from({ length: Math.min(nargout - 1, HIGHEST_ORDER) }, (_, k) => k + 1);
  return [
    columnVector(system.residualsAt(point.values)),
    ...orders.map((order) => unfolded(system, point, order, kept)),
  ];
}

function staticFunction(model: Model, system = model.static): Builtin {
  return ([y, x, params], nargout) => {
    const point = new ModelPoint(model);
    fillFrom(point.current, y, 'y');
    fillFrom(point.shocks, x, 'x');
    fillFrom(point.parameters, params, 'params');
    point.holdStill();
    return outputs(system, point, [...point.current.keys()], nargout);
  };
}

function dynamicFunction({ model, oo }: Session): Builtin {
  return ([y, x, params, ...rest], nargout) => {
    const { timing, variableCount, shockCount } = model;
    const point = new ModelPoint(model);
    const dated = [...timing.lagged, ...timing.current, ...timing.leading].flatMap((appears, k) => (appears ? k : []));
    leading(toVector(y, 'y'), dated.length, 'y').forEach((value, k) => (point.values[dated[k]] = value));
    fillFrom(point.parameters, params, 'params');
    // Until Dynare 4.2 the steady state was no argument.
    const [steadyState, period] = rest.length > 1 ? rest : [columnVector(oo.vector('steady_state')), rest[0]];
    if (isEmpty(steadyState)) point.steadyState.fill(NaN);
    else fillFrom(point.steadyState, steadyState, 'the steady state');
    point.steadyShocks.set(
      [...oo.vector('exo_steady_state'), ...oo.vector('exo_det_steady_state')].slice(0, shockCount),
    );
    if (shockCount > 0) point.shocks.set(leading(shocksAt(x, toNumber(period, 'it_')), shockCount, 'a row of x'));
    const shocks = Array.from({ length: shockCount }, (_, k) => 3 * variableCount + k);
    return outputs(model.dynamic, point, [...dated, ...shocks], nargout);
  };
}

function shocksAt(x: Value, period: number): Float64Array {
  const paths = toMatrix(x, 'x');
  if (Number.isInteger(period) && period >= 1 && period <= paths.rows) return paths.row(period - 1);
  throw new InputError(`it_ is ${period}, but x is ${describe(x)}`);
}

/** Also under Dynare 4's names, FILE_static and FILE_dynamic. These hide the files of an old run, but not the user's own. */
export function defineModelFunctions(session: Session): void {
  const { runtime, file, model } = session;
  const { functions } = engineOf(runtime);
  rememberModel(session);
  if (model.policy) functions.define(`${file.name}.objective.static`, staticFunction(model, model.policy.objective));
  for (const [kind, builtin] of [
    ['static', staticFunction(model)],
    ['dynamic', dynamicFunction(session)],
  ] as const) {
    functions.define(`${file.name}.${kind}`, builtin);
    const path = functions.findPath(`${file.name}_${kind}`);
    if (path === undefined || isGeneratedByDynare(runtime.host.files.readText(path)))
      functions.define(`${file.name}_${kind}`, builtin);
  }
}
