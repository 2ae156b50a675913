/** The option `parameter_set`, with which smoothers, decompositions and forecasts choose their parameter values. */
import { InputError } from '../../diagnostics/errors.js';
import { fieldPath, storeVector } from '../../dynare/fields/estimated-parameters.js';
import { describeParameter, type EstimatedParameter, priorsOf } from '../../estimation/posterior/parameter.js';
import { priorMode } from '../../estimation/priors/prior.js';
import type { Session } from '../core/session.js';
import { estimatedParameters } from './parameters.js';

/** The best estimate that `oo_` holds, if any. */
function defaultParameterSet({ oo }: Session): string {
  return ['posterior_mean', 'mle_mode', 'posterior_mode'].find((name) => oo.has(name)) ?? 'calibration';
}

/** Writes a set of values into `M_.params`, `M_.Sigma_e` and `M_.H`. The empty name stands for the default. */
export function applyParameterSet(session: Session, name: string): void {
  const set = name.replace(' ', '_') || defaultParameterSet(session);
  if (set === 'calibration') return;
  const parameters = estimatedParameters(session);
  storeVector(session, parameters, parameterSetVector(session, parameters, set));
}

export function parameterSetVector({ oo }: Session, parameters: EstimatedParameter[], set: string): Float64Array {
  const subject = `parameter_set=${set}`;
  if (parameters.length === 0) throw new InputError(`${subject} needs an estimated_params block`);
  if (set === 'prior_mean') return Float64Array.from(priorsOf(parameters, subject), ({ mean }) => mean);
  if (set === 'prior_mode') {
    return Float64Array.from(priorsOf(parameters, subject), (prior, i) => {
      const mode = prior.shape === 'uniform' ? prior.mean : priorMode(prior);
      if (!Number.isNaN(mode)) return mode;
      throw new InputError(`${subject}: the prior of ${describeParameter(parameters[i])} has no single mode`);
    });
  }
  if (!oo.has([set])) {
    const source = set.endsWith('mode') ? 'a search for the mode, or a mode_file' : 'mh_replic above 0';
    throw new InputError(`${subject} needs oo_.${set}, which no estimation has set`, { hint: `it takes ${source}` });
  }
  return Float64Array.from(parameters, (parameter) => oo.number(fieldPath(set, parameter)));
}
