/** Under `loglinear`, stoch_simul leaves `oo_.steady_state` and `oo_.dr.ys` in logarithms. */
import { columnVector } from '../../matlab/convert.js';
import { logarithms } from '../../pipeline/loglinear.js';
import type { DynareGlobals } from './globals.js';

const createRecord = (): { logged?: Float64Array } => ({});

export function storeLogarithms(globals: DynareGlobals, logged: Float64Array): void {
  const { model, oo, options } = globals;
  // A start value that is negative has no logarithm, so the steady state takes its place.
  const start = logarithms(model, oo.vector('steady_state', model.variableCount));
  oo.set('steady_state', columnVector(start.map((value, i) => (Number.isNaN(value) ? logged[i] : value))));
  oo.set('dr.ys', columnVector(logged));
  options.set('logged_steady_state', 1);
  globals.state(createRecord).logged = logged.slice();
}

/**
 * A rule's `ys` in logarithms, while `options_.logged_steady_state` is off. That alone does not show it to be in
 * levels: `steady` and `initval` turn it off and leave `oo_.dr` as it is.
 */
export function loggedCentre(globals: DynareGlobals, ys: Float64Array): Float64Array {
  const { logged } = globals.state(createRecord);
  return logged?.every((value, i) => value === ys[i]) ? ys : logarithms(globals.model, ys);
}
