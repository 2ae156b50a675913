import { InputError } from '../../diagnostics/errors.js';
import { storedHistory } from '../../dynare/workspace/model-values.js';
import { logarithms } from '../../pipeline/loglinear.js';
import type { Session } from '../core/session.js';

/** y(0) from histval, in the units of the decision rule; or else `fallback`. */
export function initialValues(session: Session, fallback: Float64Array): Float64Array {
  const { model, options } = session;
  const levels = storedHistory(session, 'endo_histval', model.variableCount);
  if (!levels) return fallback;
  const initial = options.flag('loglinear') ? logarithms(model, levels) : levels;
  const unusable = model.timing.states.find((state) => !Number.isFinite(initial[state]));
  if (unusable === undefined) return initial;
  throw new InputError(`the path cannot start from ${model.endogenous[unusable].name} = ${levels[unusable]}`, {
    hint: 'histval leaves at zero what it does not set, and loglinear needs positive values',
  });
}
