import { InputError } from '../diagnostics/errors.js';

export type { ErrorDetails, TrailEntry } from '../diagnostics/errors.js';
export { InputError, SaddlepathError, UnsupportedError, UsageError } from '../diagnostics/errors.js';

/** No steady state; many stable solutions; none; or another cause, which the message gives. */
export type NoSolutionReason = 'steady-state' | 'indeterminate' | 'explosive' | 'other';

/** The model has no steady state, or no unique stable solution, at the present parameters. */
export class NoSolutionError extends InputError {
  override readonly name: string = 'NoSolutionError';
  readonly reason: NoSolutionReason;

  constructor(reason: NoSolutionReason, explanation: InputError) {
    super(explanation.message, { ...explanation, explain: () => explanation.notes });
    this.reason = reason;
  }
}
