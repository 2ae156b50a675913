/** What `run` and `load` do on any platform. */
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import { statePolicy } from '../commands/policy/planner.js';
import { UsageError } from '../diagnostics/errors.js';
import { parseForcedOption } from '../interpreter/forced-options.js';
import { Interpreter, type InterpreterOptions } from '../interpreter/interpreter.js';
import { resultsJson } from '../interpreter/results.js';
import { MemoryFileSystem } from '../io/memory-host.js';
import type { Abilities } from '../io/silent-host.js';
import type { Host } from '../matlab/host.js';
import { LoadedModel } from './model.js';
import { ResultHistory } from './results/history.js';
import type { InMemoryProgram, LoadOptions, Model, Results, RunOptions, Warning } from './types.js';

/** Where a program lives, and what it may do there. */
export interface Place {
  readonly abilities: Abilities;
  readonly folder: string;
  readonly file: string;
  readonly outputRoot?: string;
}

export interface Listeners extends Pick<RunOptions, 'onOutput' | 'onProgress' | 'onWarning'> {
  /** Called often. Throws to end the run. */
  checkpoint?(): void;
}

/** Where `load` stops in a file with no `estimation`. */
const COMPUTING = new Set(
  `check stoch_simul simul perfect_foresight_setup extended_path calib_smoother identification osr ramsey_policy
  discretionary_policy occbin_setup`.split(/\s+/),
);

export function inMemory(
  { text, name = 'model.mod', files = {} }: InMemoryProgram,
  abilities: Omit<Abilities, 'files'> = {},
): Place {
  return {
    abilities: { ...abilities, files: new MemoryFileSystem({ ...files, [name]: text }) },
    folder: '/',
    file: name,
  };
}

export function checkedThreads(threads: number | undefined): number | undefined {
  if (threads === undefined || (Number.isInteger(threads) && threads >= 1)) return threads;
  throw new UsageError(`threads must be a whole number, at least 1, not ${threads}`);
}

export function interpreterAt(
  { abilities, folder, outputRoot }: Place,
  { options = {} }: LoadOptions,
  listeners: Listeners,
  onResult?: InterpreterOptions['onResult'],
): Interpreter {
  const { onOutput, onProgress, onWarning, checkpoint } = listeners;
  const host: Host = {
    ...abilities,
    print: (text) => onOutput?.(text),
    printError: (text) => onWarning?.({ message: text.trimEnd() }),
    warn: (message, location) => onWarning?.({ message, location }),
    progress(line) {
      if (line === null) return;
      onProgress?.(line);
      checkpoint?.();
    },
  };
  const forcedOptions = Object.entries(options).map(([name, value]) => parseForcedOption(`${name}=${value}`));
  return new Interpreter({ host, folder, forcedOptions, outputRoot, afterCommand: checkpoint, onResult });
}

export function flagsOf({ defines = {}, flags = [] }: LoadOptions): string[] {
  return [...Object.entries(defines).map(([name, value]) => `-D${name}=${value}`), ...flags];
}

export function runAt(place: Place, options: RunOptions, listeners: Listeners): Results {
  let output = '';
  const warnings: Warning[] = [];
  const history = new ResultHistory(options.historyLimit);
  const recording: Listeners = {
    ...listeners,
    onOutput(text) {
      output += text;
      listeners.onOutput?.(text);
    },
    onWarning(warning) {
      warnings.push(warning);
      listeners.onWarning?.(warning);
    },
  };
  const interpreter: Interpreter = interpreterAt(place, options, recording, (result, session) =>
    history.add(result, session, interpreter.engine.currentLocation()),
  );
  interpreter.run(place.file, flagsOf(options));
  return { ...(JSON.parse(resultsJson(interpreter.engine)) as Results), output, warnings, ...history.finish() };
}

function stopOf(statements: readonly Statement[]): Statement | undefined {
  return (
    statements.find(({ keyword }) => keyword === 'estimation') ??
    statements.find(({ keyword }) => COMPUTING.has(keyword))
  );
}

export function loadAt(place: Place, options: LoadOptions): Model {
  const interpreter = interpreterAt(place, options, { onWarning: options.onWarning });
  const session = interpreter.runUntil(place.file, [...flagsOf(options), 'nograph'], stopOf);
  const stop = stopOf(session.file.statements);
  // These commands state the planner's problem before they solve it.
  if (stop?.kind === 'command' && ['ramsey_policy', 'discretionary_policy'].includes(stop.keyword))
    statePolicy(stop, session);
  return new LoadedModel(session);
}
