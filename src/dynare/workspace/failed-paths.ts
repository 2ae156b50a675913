/**
 * Dynare 5 goes on when it finds no perfect-foresight path, and leaves it to the script to test
 * `oo_.deterministic_simulation.status`. Here a run goes on only if its code can test that, and fails unless it does.
 */
import type { InputError } from '../../diagnostics/errors.js';
import { engineOf } from '../../matlab/engine.js';
import type { Runtime } from '../../matlab/runtime.js';
import { mayBeRead, onNextRead } from './field-reads.js';

const createRecord = (): { untested?: InputError } => ({});

export function failUnlessTested(runtime: Runtime, error: InputError): void {
  if (!mayBeRead(runtime, 'deterministic_simulation')) throw error;
  runtime.warn(`${error.message}\n  oo_.deterministic_simulation.status is false, and the paths are NaN`);
  error.location ??= engineOf(runtime).currentLocation();
  const record = runtime.state(createRecord);
  record.untested ??= error;
  onNextRead(runtime, 'deterministic_simulation', () =>
    onNextRead(runtime, 'status', () => (record.untested = undefined)),
  );
}

/** For the end of a run: throws the first failure after which no code read the status. */
export function throwUntestedFailure(runtime: Runtime): void {
  const record = runtime.state(createRecord);
  const { untested } = record;
  record.untested = undefined;
  if (untested) throw untested;
}
