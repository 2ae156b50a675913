/** Options that count periods or lags. A script may have set them to anything. */

import { InputError } from '../../diagnostics/errors.js';
import { checkedCount } from '../../matlab/convert.js';
import type { DynareGlobals } from './globals.js';

export function countOption({ options }: DynareGlobals, name: string): number {
  const count = options.number(name, 0);
  if (Number.isInteger(count) && count >= 0) return checkedCount([count, 1]);
  throw new InputError(`options_.${name} must be a whole number that is not negative, not ${count}`);
}

/** A limit on run time: every period up to a horizon is computed, even if only the last is kept. */
export const LONGEST_HORIZON = 1_000_000;

/** `ar`, for the moments of so many variables. */
export function lagCount(globals: DynareGlobals, variableCount: number): number {
  const lags = countOption(globals, 'ar');
  if (lags > LONGEST_HORIZON) throw new InputError(`ar must be at most ${LONGEST_HORIZON}, not ${lags}`);
  checkedCount([variableCount, variableCount, lags]);
  return lags;
}

/** The periods of `conditional_variance_decomposition`. */
export function forecastHorizons({ options }: DynareGlobals): number[] {
  const field = 'conditional_variance_decomposition';
  const horizons = options.has(field) ? [...options.vector(field)] : [];
  if (horizons.every((horizon) => Number.isInteger(horizon) && horizon >= 1 && horizon <= LONGEST_HORIZON))
    return horizons;
  throw new InputError(`the periods of ${field} must be whole numbers from 1 to ${LONGEST_HORIZON}`);
}
