import { InputError } from '../diagnostics/errors.js';
import { countWork } from '../diagnostics/work-meter.js';

export const MAX_INCLUDE_DEPTH = 100;
/** Blocks and includes inside one another, counted across files; also operations and function calls. */
export const MAX_DEPTH = 500;
export const MAX_VALUE_NESTING = 100;
/** Of one array, counting those of the arrays and tuples inside it. */
export const MAX_ELEMENTS = 2_000_000;
/** Of the expanded text, and of one value. */
export const MAX_CHARACTERS = 50_000_000;
export const MAX_STEPS = 10_000_000;

export function beyondLimit(what: string, limit: number, unit: string): InputError {
  return new InputError(`${what} more than ${limit.toLocaleString('en-US')} ${unit}`);
}

/** Bounds the time of an expansion. A step is one directive, one operation or one array element handled. */
export class StepBudget {
  private steps = 0;

  spend(steps: number): void {
    countWork(steps);
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw beyondLimit('macro expansion takes', MAX_STEPS, 'steps');
  }
}
