/** The values that `endval` replaced: the globals `ys0_` and `ex0_` of Dynare 5, and fields of `oo_` in Dynare 6. */
import { InputError } from '../../diagnostics/errors.js';
import { EMPTY, columnVector, toVector } from '../../matlab/convert.js';
import type { ShockEnds } from '../../solve/perfect-foresight/planned-shocks.js';
import type { DynareGlobals } from './globals.js';
import { presentPoint } from './model-values.js';

const GLOBALS = { steady_state: 'ys0_', exo_steady_state: 'ex0_' } as const;
type EndvalField = keyof typeof GLOBALS;

const createRecord = (): Partial<Record<EndvalField, Float64Array>> => ({});

export function keepBeforeEndval(globals: DynareGlobals): void {
  for (const field of Object.keys(GLOBALS) as EndvalField[]) {
    const values = (globals.state(createRecord)[field] = globals.oo.vector(field));
    globals.runtime.setGlobal(GLOBALS[field], columnVector(values.slice()));
    globals.oo.set(`initial_${field}`, columnVector(values.slice()));
  }
}

/** From the field of `oo_` if a script has changed that, and else from the global. Nothing if that is empty. */
export function beforeEndval(globals: DynareGlobals, field: EndvalField, length: number): Float64Array | undefined {
  const kept = globals.state(createRecord)[field] ?? [];
  const newer = toVector(globals.oo.get(`initial_${field}`) ?? EMPTY, `oo_.initial_${field}`);
  const isChanged = newer.length !== kept.length || newer.some((value, i) => !Object.is(value, kept[i]));
  const name = isChanged ? `oo_.initial_${field}` : GLOBALS[field];
  const values = isChanged ? newer : toVector(globals.runtime.getGlobal(name) ?? EMPTY, name);
  if (values.length === 0) return undefined;
  if (values.length === length) return values;
  throw new InputError(`${name} must have ${length} elements, not ${values.length}`);
}

/** The exogenous variables as initval left them, and as they are now. */
export function shockEnds(globals: DynareGlobals): ShockEnds {
  const terminal = presentPoint(globals).shocks;
  const initial = terminal.slice();
  initial.set(beforeEndval(globals, 'exo_steady_state', globals.model.exogenous.length) ?? []);
  return { initial, terminal };
}
