import { loadAt } from './library/execute.js';
import { withPlace } from './library/node/place.js';
import { runInThread } from './library/node/run.js';
import type { LoadOptions, Model, Program, Results, RunOptions } from './library/types.js';

export type { SourceLocation } from './diagnostics/source.js';
export * from './library/errors.js';
export { typedFields } from './library/fields/typed-fields.js';
export type * from './library/types.js';

/** Runs a file to its end, as `saddlepath run` does, in a thread of its own. */
export function run(program: Program, options: RunOptions = {}): Promise<Results> {
  return runInThread(program, options);
}

/**
 * Runs a file up to its first `estimation` or, if it has none, up to its first command that solves or simulates the
 * model, and returns the model as it stands there.
 */
export function load(program: Program, options: LoadOptions = {}): Model {
  return withPlace(program, options, (place) => loadAt(place, options));
}
