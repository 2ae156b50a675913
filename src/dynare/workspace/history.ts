import { InputError } from '../../diagnostics/errors.js';
import { logarithms } from '../../pipeline/loglinear.js';
import type { DynareGlobals } from './globals.js';
import { storedHistory } from './model-values.js';

/** y(0) from histval, in the units of the decision rule; or else `fallback`. */
export function initialValues(globals: DynareGlobals, fallback: Float64Array): Float64Array {
  const { model, options } = globals;
  const levels = storedHistory(globals, 'endo_histval', model.variableCount);
  if (!levels) return fallback;
  const initial = options.flag('loglinear') ? logarithms(model, levels) : levels;
  const unusable = model.timing.states.find((state) => !Number.isFinite(initial[state]));
  if (unusable === undefined) return initial;
  throw new InputError(`the path cannot start from ${model.endogenous[unusable].name} = ${levels[unusable]}`, {
    hint: 'histval leaves at zero what it does not set, and loglinear needs positive values',
  });
}
