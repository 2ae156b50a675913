/** `onCleanup`: a task that runs when its object is cleared, or when the function that holds it ends in any way. */
import { InputError } from '../../diagnostics/errors.js';
import { Cell, type FunctionHandle, MatlabObject, Struct, type Subscript, type Value } from '../values.js';

export class Cleanup extends MatlabObject {
  readonly className = 'onCleanup';

  constructor(readonly task: FunctionHandle) {
    super();
  }

  read([step]: readonly Subscript[]): { values: Value[]; used: number } {
    if (step.kind === 'field' && step.name === 'task') return { values: [this.task], used: 1 };
    throw new InputError('an onCleanup object has only the property task');
  }

  isWithin(value: Value | undefined): boolean {
    const parts =
      value instanceof Cell ? value.items : value instanceof Struct ? [...value.fields.values()].flat() : [];
    return value === this || parts.some((part) => this.isWithin(part));
  }
}
