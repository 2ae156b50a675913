/** What `dates` and `dseries` share: tables of methods, called as `f(x)`, `x.f()` or `x.f`. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import type { MatlabObject, Subscript, Value } from '../../matlab/values.js';

export type BoundMethod = (args: Value[], nargout: number) => Value[];

/** The fewest and the most arguments, the object among them, and the method. `self` need not be the first. */
export type ClassMethod<T> = readonly [
  fewest: number,
  most: number,
  method: (self: T, args: Value[], nargout: number) => Value | Value[] | undefined,
];

export type MethodTable<T> = Readonly<Record<string, ClassMethod<T>>>;

/** A name with `_` at its end changes the object itself, through `become`. */
export function bindMethod<T extends MatlabObject & { become(other: Value): void }>(
  table: MethodTable<T>,
  self: T,
  fullName: string,
): BoundMethod | undefined {
  const name = fullName.replace(/_$/, '');
  if (!Object.hasOwn(table, name)) return undefined;
  const [fewest, most, method] = table[name];
  return (args, nargout) => {
    if (args.length < fewest) throw new InputError(`${name} of a ${self.className} object needs ${fewest} arguments`);
    if (args.length > most) {
      throw new UnsupportedError(
        `${name} of a ${self.className} object with ${args.length} arguments is not supported`,
      );
    }
    const values = [method(self, args, nargout) ?? []].flat();
    if (name !== fullName) values.forEach((value, i) => (args[i] as T).become(value));
    return name === fullName ? values : args.slice(0, Math.min(nargout, values.length));
  };
}

/** `object.name` or `object.name(...)`. */
export function callThroughDot(
  self: MatlabObject,
  method: BoundMethod,
  next: Subscript | undefined,
  nargout: number,
): { values: Value[]; used: number } {
  const args = next?.kind === 'paren' ? next.args : undefined;
  return { values: method([self, ...(args ?? [])], Math.max(nargout, 1)), used: args ? 2 : 1 };
}

export type Relation = (a: number, b: number) => boolean;

/** The six relational operators, from the way in which a class applies one. */
export function comparisons<T>(entry: (test: Relation) => ClassMethod<T>): MethodTable<T> {
  return {
    eq: entry((a, b) => a === b),
    ne: entry((a, b) => a !== b),
    lt: entry((a, b) => a < b),
    le: entry((a, b) => a <= b),
    gt: entry((a, b) => a > b),
    ge: entry((a, b) => a >= b),
  };
}
