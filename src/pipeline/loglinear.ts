import type { Model } from '../model/model.js';

/** `loglinear` takes a steady state at or below this for one that is not positive. */
const LEAST_POSITIVE = 1e-9;

/** Whether `loglinear` takes the logarithm of each variable: of all but those that stand for a shock at another date. */
export function loggedVariables(model: Model): boolean[] {
  const logged = model.endogenous.map(() => true);
  for (const { symbol, kind } of model.auxiliary) logged[symbol.index] = !kind.startsWith('exogenous');
  return logged;
}

export function hasLogarithm(level: number): boolean {
  return level > LEAST_POSITIVE;
}

/** The variables whose steady state stands in the way of `loglinear`. */
export function notPositive(model: Model, levels: Float64Array): number[] {
  return loggedVariables(model).flatMap((logged, i) => (logged && !hasLogarithm(levels[i]) ? [i] : []));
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
