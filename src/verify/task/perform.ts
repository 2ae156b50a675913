/** Does the work of a task in this process. */
import type { Session } from '../../commands/core/session.js';
import { InputError, SaddlepathError, UnsupportedError } from '../../diagnostics/errors.js';
import { formatLocation } from '../../diagnostics/format.js';
import { parseForcedOption } from '../../interpreter/forced-options.js';
import { Interpreter } from '../../interpreter/interpreter.js';
import { decodeMatFile } from '../../io/mat/read.js';
import { struct } from '../../matlab/convert.js';
import type { FileSystem, Host } from '../../matlab/host.js';
import type { Runtime } from '../../matlab/runtime.js';
import { compareResults } from '../against/compare.js';
import { ResultStructs } from '../against/results.js';
import { reasonOf } from '../expected/query.js';
import { findingsOf } from '../quantities/findings.js';
import { Observer } from '../quantities/observer.js';
import { Recorder } from '../quantities/recorder.js';
import type { Stop } from '../report.js';
import type { Task, TaskResult, Work } from './task.js';

type Outcome = Omit<TaskResult, 'seconds'>;

interface Follower {
  afterCommand?(command: string, session: Session): void;
  finish(runtime: Runtime): Outcome;
}

const RESULT_STRUCTS = ['M_', 'oo_', 'options_'];

export function performTask(task: Task, host: Host): TaskResult {
  const started = performance.now();
  let outcome: Outcome;
  try {
    outcome = run(task, host);
  } catch (error) {
    outcome = { stop: stopOf(error) };
  }
  return { seconds: (performance.now() - started) / 1000, ...outcome };
}

function run({ model, folder, flags, defines, forcedOptions, work }: Task, host: Host): Outcome {
  const follower = followerOf(work, host.files);
  const unmentioned = new Set(defines.map((define) => define.split('=')[0]));
  const interpreter = new Interpreter({
    host: overriding(host, { files: strikingOff(unmentioned, host.files) }),
    folder,
    forcedOptions: forcedOptions.map(parseForcedOption),
    onResult: (result, session) => findingsOf(session).onResult(result),
    afterCommand(command, session) {
      findingsOf(session).afterCommand(command);
      follower.afterCommand?.(command, session);
    },
  });
  interpreter.run(model, [...flags, ...defines.map((define) => `-D${define}`)]);
  // A misspelt define would have the rows of a variant checked against the plain model.
  for (const name of unmentioned) throw new InputError(`the model never mentions the define ${name}`);
  return follower.finish(interpreter.engine);
}

/** Takes from `names` each one that stands in a text that is read. */
function strikingOff(names: Set<string>, files: FileSystem): FileSystem {
  const readText = (path: string): string => {
    const text = files.readText(path);
    if (names.size > 0) for (const [word] of text.matchAll(/\w+/g)) names.delete(word);
    return text;
  };
  return overriding(files, { readText });
}

/** Unlike a spread, this keeps the methods of a class. */
function overriding<T extends object>(base: T, members: Partial<T>): T {
  return Object.assign(Object.create(base) as T, members);
}

function followerOf(work: Work, files: FileSystem): Follower {
  if (work.kind === 'compare') {
    const saved = readSavedResults(files, work.path);
    return { finish: (runtime) => ({ comparison: compareResults(resultsOf(runtime), saved, work.tolerance) }) };
  }
  if (work.kind === 'record') {
    const recorder = new Recorder();
    return {
      afterCommand: (command, session) => recorder.afterCommand(command, session),
      finish: (runtime) => ({ recorded: recorder.finish(runtime) }),
    };
  }
  const observer = new Observer(work.queries);
  return {
    afterCommand: (command, session) => observer.afterCommand(command, session),
    finish: (runtime) => ({ readings: observer.finish(runtime) }),
  };
}

function readSavedResults(files: FileSystem, path: string): ResultStructs {
  const variables = decodeMatFile(files.readBytes(path), path, { wanted: (name) => RESULT_STRUCTS.includes(name) });
  if (variables.has('M_') && variables.has('oo_')) return new ResultStructs(struct(variables));
  throw new InputError(`${path} holds no M_ and oo_`, { hint: 'Dynare saves them in FILE/Output/FILE_results.mat' });
}

function resultsOf(runtime: Runtime): ResultStructs {
  return new ResultStructs(struct(RESULT_STRUCTS.map((name) => [name, runtime.getGlobal(name) ?? struct()] as const)));
}

function stopOf(error: unknown): Stop {
  if (error instanceof SaddlepathError) {
    const place = error.location ? `${formatLocation(error.location)}: ` : '';
    return { kind: error instanceof UnsupportedError ? 'unsupported' : 'error', message: place + reasonOf(error) };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (/call stack/.test(message)) return { kind: 'error', message: 'the file nests expressions or calls too deeply' };
  if (/allocation failed|Invalid string length/.test(message))
    return { kind: 'memory', message: 'the file needs more memory than there is' };
  return { kind: 'crash', message: `internal error: ${message}` };
}
