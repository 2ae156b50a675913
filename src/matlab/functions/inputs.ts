/** The inputs and outputs that a named or an anonymous function declares. */
import { InputError } from '../../diagnostics/errors.js';
import type { Frame } from '../frame.js';
import { Cell, type Value } from '../values.js';

/** The number of names; negative if the last is `rest`. */
export function declaredCount(names: readonly string[], rest: string): number {
  return names.at(-1) === rest ? -names.length : names.length;
}

/** Puts the arguments of a call in the slots of its inputs. */
export function bindInputs(frame: Frame, slots: readonly number[], hasRest: boolean, args: readonly Value[]): void {
  const named = hasRest ? slots.length - 1 : slots.length;
  for (let i = 0; i < named && i < args.length; i++) frame.values[slots[i]] = args[i];
  if (!hasRest) return;
  const rest = args.slice(named);
  frame.values[slots[named]] = new Cell([rest.length > 0 ? 1 : 0, rest.length], rest);
}

export function tooMany(what: 'input' | 'output', name: string): InputError {
  const identifier = what === 'input' ? 'MATLAB:TooManyInputs' : 'MATLAB:TooManyOutputs';
  return new InputError(`too many ${what} arguments for ${name}`, { identifier });
}
