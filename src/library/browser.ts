/** The library where there is no disk. Its types are those of src/index.ts. */
import { startWebWorkers, type WebWorkers } from '../parallel/web-workers.js';
import type { Workers } from '../parallel/workers.js';
import { analyseAt } from './analyse.js';
import { UsageError } from './errors.js';
import { type Place, checkedThreads, inMemory, loadAt, runAt } from './execute.js';
import { hasText, sessionAt } from './session.js';
import type { AnalyseOptions, Analysis, LiveSession, SessionOptions } from './text-types.js';
import type { LoadOptions, Model, Program, Results, RunOptions } from './types.js';

export * from './errors.js';
export { typedFields } from './fields/typed-fields.js';

function placeOf(program: Program, workers?: Workers): Place {
  if (typeof program !== 'string') return inMemory(program, { workers });
  throw new UsageError('a browser has no files to read by path', { hint: 'pass { text, files }' });
}

/** Runs in the caller's thread, so `signal` can be aborted only from one of the callbacks. */
export async function run(program: Program, options: RunOptions = {}): Promise<Results> {
  const checkpoint = (): void => options.signal?.throwIfAborted();
  checkpoint();
  const threads = checkedThreads(options.threads) ?? 1;
  const workers = threads > 1 ? await workersFor(threads, options) : undefined;
  try {
    return runAt(placeOf(program, workers), options, { ...options, checkpoint });
  } finally {
    workers?.close();
  }
}

/** Without workers the results are the same, so that is only worth a warning. */
async function workersFor(threads: number, { onWarning }: RunOptions): Promise<WebWorkers | undefined> {
  // Bundlers know this form, and take the worker's file along.
  const create = (): Worker => new Worker(new URL('./browser-worker.js', import.meta.url), { type: 'module' });
  try {
    return await startWebWorkers(create, threads);
  } catch (error) {
    onWarning?.({ message: `the run has only one thread: ${(error as Error).message}` });
    return undefined;
  }
}

export function load(program: Program, options: LoadOptions = {}): Model {
  return loadAt(placeOf(program), options);
}

export function analyse(program: Program, options: AnalyseOptions = {}): Analysis {
  return analyseAt(placeOf(program), options);
}

export function startSession(program?: Program, options: SessionOptions = {}): LiveSession {
  return sessionAt(placeOf(program ?? { text: '' }), hasText(program), options);
}
