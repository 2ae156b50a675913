/** The present values of the model's symbols, as `M_` and `oo_` hold them. */
import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import { columnVector } from '../../matlab/convert.js';
import { ModelPoint } from '../../model/point.js';
import { KIND_NAMES, type ModelSymbol } from '../../model/symbols.js';
import { levelsOf } from '../../pipeline/loglinear.js';
import type { DynareGlobals } from './globals.js';
import type { LiveStruct } from './live-struct.js';
import { VALUE_FIELDS } from './to-matlab.js';

function placeOf(globals: DynareGlobals, symbol: ModelSymbol): [LiveStruct, string] {
  const place = VALUE_FIELDS[symbol.kind];
  if (place) return [globals[place[0]], place[1]];
  throw new InputError(`'${symbol.name}' is ${KIND_NAMES[symbol.kind]}, which has no value of its own`);
}

export function valueOf(globals: DynareGlobals, symbol: ModelSymbol): number {
  const [struct, field] = placeOf(globals, symbol);
  return struct.element(field, symbol.index) ?? struct.vector(field)[symbol.index];
}

/** Undoes what an earlier `loglinear` did to `oo_.steady_state`. */
export function restoreLevels({ model, oo, options }: DynareGlobals): void {
  if (!options.flag('logged_steady_state')) return;
  oo.set('steady_state', columnVector(levelsOf(model, oo.vector('steady_state', model.variableCount))));
  options.set('logged_steady_state', 0);
}

export function setValue(globals: DynareGlobals, symbol: ModelSymbol, value: number): void {
  if (symbol.kind === 'endogenous') restoreLevels(globals);
  const [struct, field] = placeOf(globals, symbol);
  struct.setElement(field, symbol.index, value);
}

/** The model at `oo_.steady_state`, the exogenous steady state and `M_.params`, with every date alike. */
export function presentPoint(globals: DynareGlobals): ModelPoint {
  const { model, M, oo, options } = globals;
  const point = new ModelPoint(model);
  const values = oo.vector('steady_state', model.variableCount);
  point.current.set(options.flag('logged_steady_state') ? levelsOf(model, values) : values);
  point.shocks.set(oo.vector('exo_steady_state', model.exogenous.length));
  point.shocks.set(oo.vector('exo_det_steady_state', model.deterministic.length), model.exogenous.length);
  point.parameters.set(M.vector('params', model.parameterCount));
  point.holdStill();
  return point;
}

/** Makes a point's y(t) the steady state in `oo_`, in levels, and its parameters those of `M_`. */
export function storeSteadyState(globals: DynareGlobals, point: ModelPoint): void {
  globals.oo.set('steady_state', columnVector(point.current));
  globals.M.set('params', columnVector(point.parameters));
  globals.options.set('logged_steady_state', 0);
}

/** Period 0 as histval left it in `M_.FIELD`, if it did. */
export function storedHistory({ M }: DynareGlobals, field: string, rows: number): Float64Array | undefined {
  if (!M.has(field)) return undefined;
  const history = M.matrix(field, rows);
  return history.column(history.cols - 1);
}

export function shockCovariance({ M, model }: DynareGlobals): Matrix {
  return M.matrix('Sigma_e', model.exogenous.length, model.exogenous.length);
}

/** For a command that computes with the equations. */
export function requireEquations({ model }: DynareGlobals): void {
  if (model.dynamic.equations.length === 0)
    throw new InputError('this command needs a model block, and the file has none');
}

/** `M_.Sigma_e`, which must hold numbers. */
export function finiteShockCovariance(globals: DynareGlobals): Matrix {
  const covariance = shockCovariance(globals);
  if (covariance.data.every(Number.isFinite)) return covariance;
  throw new InputError('M_.Sigma_e has an entry that is not a finite number', {
    hint: 'a parameter in the shocks block may have no value',
  });
}
