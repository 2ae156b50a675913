import { analyseAt } from './library/analyse.js';
import { loadAt } from './library/execute.js';
import { openPlace, readingPlace, withPlace } from './library/node/place.js';
import { runInThread } from './library/node/run.js';
import { hasText, sessionAt } from './library/session.js';
import type { AnalyseOptions, Analysis, LiveSession, SessionOptions } from './library/text-types.js';
import type { LoadOptions, Model, Program, Results, RunOptions } from './library/types.js';

export type { SourceLocation, SourceRange } from './diagnostics/source.js';
export type * from './interpreter/public-types.js';
export * from './library/errors.js';
export { typedFields } from './library/fields/typed-fields.js';
export type * from './library/text-types.js';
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

/**
 * Reads a file as `saddlepath check` does: it runs none of it, and prints and writes nothing. Faults of the text are
 * returned. It throws only for a wrong call, or a file that cannot be read.
 */
export function analyse(program: Program, options: AnalyseOptions = {}): Analysis {
  return analyseAt(readingPlace(program), options);
}

/**
 * Runs a file, or none, and keeps its workspace and model alive for more statements. They run in the calling thread.
 * An error in the file itself is thrown.
 */
export function startSession(program?: Program, options: SessionOptions = {}): LiveSession {
  const place = openPlace(program, options);
  try {
    return sessionAt(place, hasText(program), options);
  } catch (error) {
    place.dispose();
    throw error;
  }
}
