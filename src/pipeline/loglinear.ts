import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { levelsWithoutNoise } from '../solve/steady-state/examination.js';

/** At a draw, a larger steady state is taken to be positive without a closer look. */
export const PLAINLY_POSITIVE = 1e-9;

/** Whether `loglinear` takes the logarithm of each variable: of all but those that stand for a shock at another date. */
export function loggedVariables(model: Model): boolean[] {
  const logged = model.endogenous.map(() => true);
  for (const { symbol, kind } of model.auxiliary) logged[symbol.index] = !kind.startsWith('exogenous');
  return logged;
}

/** The variables whose steady state stands in the way of `loglinear`. */
export function notPositive(model: Model, point: ModelPoint): number[] {
  const levels = levelsWithoutNoise(model, point);
  return loggedVariables(model).flatMap((logged, i) => (logged && !(levels[i] > 0) ? [i] : []));
}

export function logarithms(model: Model, levels: Float64Array): Float64Array {
  const logged = loggedVariables(model);
  return levels.map((level, i) => (logged[i] ? Math.log(level) : level));
}

/** The inverse of `logarithms`. */
export function levelsOf(model: Model, values: Float64Array): Float64Array {
  const logged = loggedVariables(model);
  return values.map((value, i) => (logged[i] ? Math.exp(value) : value));
}
