/** A script may catch the failure of a command and go on. `oo_` then still holds what that command gave before. */
import { InputError } from '../../diagnostics/errors.js';
import type { Value } from '../../matlab/values.js';
import { RESULT_FIELDS, type WatchedField, onNextRead } from './field-reads.js';
import type { DynareGlobals } from './globals.js';

interface Failures {
  /** For each command, the fields that it has set. */
  readonly written: Map<string, Set<WatchedField>>;
  /** The fields that a command failed to renew, with that command. */
  readonly stale: Map<WatchedField, string>;
}

const createRecord = (): Failures => ({ written: new Map(), stale: new Map() });

/** Runs a command. If it fails, the first code that reads one of its earlier results gets a warning. */
export function followingResults<T>(globals: DynareGlobals, command: string, run: () => T): T {
  const { oo } = globals;
  const { written, stale } = globals.state(createRecord);
  const fields = written.get(command) ?? new Set();
  written.set(command, fields);
  const before = new Map(RESULT_FIELDS.map((field) => [field as WatchedField, oo.get(field)]));
  try {
    const result = run();
    for (const [field, value] of before) if (!Object.is(value, oo.get(field))) fields.add(field);
    for (const field of fields) stale.delete(field);
    return result;
  } catch (error) {
    for (const field of error instanceof InputError ? fields : []) {
      const value = oo.get(field);
      if (value === undefined || value !== before.get(field)) continue;
      stale.set(field, command);
      watch(globals, field, value);
    }
    throw error;
  }
}

function watch(globals: DynareGlobals, field: WatchedField, kept: Value): void {
  onNextRead(globals.runtime, field, (value) => {
    const command = globals.state(createRecord).stale.get(field);
    if (command === undefined) return;
    // Another struct may have a field of the same name.
    if (value !== kept) return watch(globals, field, kept);
    globals.runtime.warn(
      `oo_.${field} still holds an earlier result, because the last ${command} failed; read it inside the try block`,
      `stale:${command}`,
    );
  });
}
