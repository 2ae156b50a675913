/** Under `loglinear`, stoch_simul leaves `oo_.steady_state` and `oo_.dr.ys` in logarithms. */
import { columnVector } from '../../matlab/convert.js';
import { logarithms } from '../../pipeline/loglinear.js';
import type { Session } from '../core/session.js';

const createRecord = (): { logged?: Float64Array } => ({});

export function storeLogarithms(session: Session, logged: Float64Array): void {
  const { model, oo, options } = session;
  // A start value that is negative has no logarithm, so the steady state takes its place.
  const start = logarithms(model, oo.vector('steady_state', model.variableCount));
  oo.set('steady_state', columnVector(start.map((value, i) => (Number.isNaN(value) ? logged[i] : value))));
  oo.set('dr.ys', columnVector(logged));
  options.set('logged_steady_state', 1);
  session.state(createRecord).logged = logged.slice();
}

/**
 * A rule's `ys` in logarithms, while `options_.logged_steady_state` is off. That alone does not show it to be in
 * levels: `steady` and `initval` turn it off and leave `oo_.dr` as it is.
 */
export function loggedCentre(session: Session, ys: Float64Array): Float64Array {
  const { logged } = session.state(createRecord);
  return logged?.every((value, i) => value === ys[i]) ? ys : logarithms(session.model, ys);
}
