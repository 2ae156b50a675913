import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import type { OptionPairs } from '../../../dynare/workspace/option-pairs.js';
import type { ModeMethod } from '../../../estimation/mode/search.js';
import type { Display } from '../../../report/display.js';

export interface MethodEntry {
  readonly method: ModeMethod;
  /** The values of `mode_compute` that choose it. */
  readonly codes: readonly number[];
  readonly description: string;
}

const METHODS: readonly MethodEntry[] = [
  { method: 'quasi-newton', codes: [1, 3, 4, 101], description: 'quasi-Newton (BFGS)' },
  { method: 'outer-product', codes: [5], description: "Newton's method with outer products of the scores" },
  { method: 'simplex', codes: [7, 8], description: 'the Nelder-Mead simplex, then quasi-Newton' },
  { method: 'cma-es', codes: [9, 12], description: 'CMA-ES, then quasi-Newton' },
  { method: 'annealing', codes: [2, 10, 102], description: 'simulated annealing, then quasi-Newton' },
  { method: 'monte-carlo', codes: [6], description: 'tuned random walks, then quasi-Newton' },
];

/** `subject` opens a message. */
export function modeMethod(code: number, subject = 'mode_compute '): MethodEntry {
  const found = METHODS.find(({ codes }) => codes.includes(code));
  if (found) return found;
  if (code === 11) throw new UnsupportedError(`${subject}is not supported at 11, the online particle filter`);
  const codes = METHODS.flatMap((entry) => entry.codes).sort((a, b) => a - b);
  throw new InputError(`${subject}must be one of 0, ${codes.join(', ')}, not ${code}`);
}

/** These only steer what Dynare's optimisers print or save. */
const DISPLAY_SETTINGS = ['verbosity', 'Display', 'SaveFiles'];

/** For the settings in the option `optim` that were not read from `given`. */
export function warnOfUnusedSettings(display: Display, given: OptionPairs, description: string): void {
  for (const name of DISPLAY_SETTINGS) given.get(name);
  if (given.rest.length > 0)
    display.warn(`optim: the search by ${description} has no use for ${given.rest.join(', ')}`);
}
