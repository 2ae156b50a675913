import { EMPTY } from '../../../matlab/convert.js';
import type { Value } from '../../../matlab/values.js';
import { ByteReader, DamageError } from '../../binary.js';
import { DEEPEST_NESTING, type MatReadOptions } from '../arrays.js';

/** Octave's text and binary formats: one variable after another, with the members of a cell or struct as variables too. */
export abstract class VariableStream extends ByteReader {
  private depth = 0;
  private metHandle = false;

  protected abstract hasVariable(): boolean;
  protected abstract heading(): { name: string; type: string };
  protected abstract value(type: string): Value;
  /** Passes over a function handle, with the variables that it captured. */
  protected abstract skipHandle(): void;

  variables({ wanted, skipped }: MatReadOptions): Map<string, Value> {
    const variables = new Map<string, Value>();
    while (this.hasVariable()) {
      this.metHandle = false;
      const [name, value] = this.variable();
      if (wanted?.(name) === false) continue;
      if (this.metHandle) skipped?.(name, 'function_handle');
      if (value !== undefined) variables.set(name, value);
    }
    return variables;
  }

  protected members(count: number): [string, Value][] {
    if (++this.depth > DEEPEST_NESTING) throw new DamageError('its cells and structs are nested too deeply');
    const members: [string, Value][] = [];
    while (members.length < count) {
      if (!this.hasVariable()) throw new DamageError('a cell or struct is incomplete');
      const [name, value] = this.variable();
      members.push([name, value ?? EMPTY]);
    }
    this.depth--;
    return members;
  }

  protected items(count: number): Value[] {
    return this.members(count).map(([, item]) => item);
  }

  private variable(): [string, Value | undefined] {
    const { name, type } = this.heading();
    if (type !== 'function handle') return [name, this.value(type)];
    this.metHandle = true;
    this.skipHandle();
    return [name, undefined];
  }
}
