/** Options that count periods or lags. A script may have set them to anything. */

import { InputError } from '../../diagnostics/errors.js';
import { checkedCount } from '../../matlab/convert.js';
import type { DynareGlobals } from './globals.js';
import { LONGEST_HORIZON, checkSizeFields } from './size-limits.js';

export function countOption({ options }: DynareGlobals, name: string): number {
  // A script may have called one of Dynare's functions, with no statement to check the sizes.
  checkSizeFields(options, name);
  const count = options.number(name, 0);
  if (Number.isInteger(count) && count >= 0) return checkedCount([count, 1]);
  throw new InputError(`options_.${name} must be a whole number that is not negative, not ${count}`);
}

/** `ar`, for the moments of so many variables. */
export function lagCount(globals: DynareGlobals, variableCount: number): number {
  const lags = countOption(globals, 'ar');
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
