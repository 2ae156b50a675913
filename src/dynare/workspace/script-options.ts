/** Fields of `options_` that no statement sets, with which a script asks Dynare for something that is not built here. */
import { UnsupportedError } from '../../diagnostics/errors.js';
import { Struct } from '../../matlab/values.js';
import type { DynareGlobals } from './globals.js';

/** By the step whose result they would change. Each is off while it is absent, empty or 0. */
const REFUSED = {
  steadyState: ['steadystate_partial'],
  solution: ['partial_information', 'ACES_solver'],
  estimation: [
    'dsge_var',
    'particle.status',
    'prior_restrictions.status',
    'recursive_estimation_restart',
    'conditional_likelihood.status',
  ],
} as const;

export function refuseScriptOptions({ options }: DynareGlobals, step: keyof typeof REFUSED): void {
  const field = REFUSED[step].find((path) => options.get(path) instanceof Struct || options.flag(path));
  if (field) throw new UnsupportedError(`options_.${field} is set, and is not supported`);
}
