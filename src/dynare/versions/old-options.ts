/** Fields of `options_` that Dynare 4 scripts set, and that later versions renamed or turned into structs. */
import { struct } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import { defaultOptions } from '../workspace/default-options.js';
import type { DynareGlobals } from '../workspace/globals.js';

const SUCCESSORS: ReadonlyMap<string, readonly string[]> = new Map([
  ['dynatol', ['dynatol.f', 'dynatol.x']],
  ['mode_check', ['mode_check.status']],
  ['Schur_vec_tol', ['schur_vec_tol']],
  ['conf_sig', ['forecasts.conf_sig']],
  ['maxit_', ['simul.maxit']],
  ['solve_maxit', ['steady.maxit']],
]);

const createCarried = (): Map<string, Value> => new Map();

/** Carries each new value over once, so that a later statement's own option still wins. */
export function carryOldOptions(globals: DynareGlobals): void {
  const { options, runtime } = globals;
  const carried = globals.state(createCarried);
  for (const [old, successors] of SUCCESSORS) {
    const value = options.get([old]);
    if (value === undefined || value instanceof Struct || carried.get(old) === value) continue;
    if (successors[0].startsWith(`${old}.`)) options.set(old, defaultOptions().fields.get(old)?.[0] ?? struct());
    else carried.set(old, value);
    for (const path of successors) options.set(path, value);
    runtime.warn(`options_.${old} was set as in Dynare 4, and is taken for options_.${successors[0]}`, `option:${old}`);
  }
}
