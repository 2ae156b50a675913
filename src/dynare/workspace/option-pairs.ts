import { InputError } from '../../diagnostics/errors.js';
import { toNumber, toText } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import type { DynareGlobals } from './globals.js';

/** A list of names and values such as `optim=('MaxIter', 200)`. Letter case does not matter in the names. */
export class OptionPairs {
  private readonly unread = new Map<string, string>();
  private readonly values = new Map<string, Value>();

  /** `field` is the path in `options_` that holds the list as text, and `option` its name for the user. */
  constructor(
    { options, runtime }: DynareGlobals,
    field: string,
    private readonly option: string,
  ) {
    const list = options.has(field) ? runtime.evaluate(`{${options.text(field)}}`) : undefined;
    const items = list instanceof Cell ? list.items : [];
    if (items.length % 2 !== 0) throw new InputError(`${option} must be a list of names and values`);
    for (let k = 0; k < items.length; k += 2) {
      const name = toText(items[k], `a name in ${option}`);
      this.unread.set(name.toLowerCase(), name);
      this.values.set(name.toLowerCase(), items[k + 1]);
    }
  }

  get(name: string): Value | undefined {
    this.unread.delete(name.toLowerCase());
    return this.values.get(name.toLowerCase());
  }

  number(name: string, isValid = (value: number): boolean => value >= 0): number | undefined {
    const given = this.get(name);
    const value = given === undefined ? undefined : toNumber(given, `'${name}' in ${this.option}`);
    if (value === undefined || isValid(value)) return value;
    throw new InputError(`'${name}' in ${this.option} cannot be ${value}`);
  }

  text(name: string): string | undefined {
    const given = this.get(name);
    return given === undefined ? undefined : toText(given, `'${name}' in ${this.option}`);
  }

  /** The names that have not been read yet, as the user wrote them. */
  get rest(): string[] {
    return [...this.unread.values()];
  }
}
