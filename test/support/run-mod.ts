import { SaddlepathError, throwAll } from '../../src/diagnostics/errors.js';
import { parseForcedOption } from '../../src/interpreter/forced-options.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { expandFile } from '../../src/interpreter/load.js';
import { resultsJson } from '../../src/interpreter/results.js';
import { MemoryHost } from '../../src/io/memory-host.js';

export interface RunSetup {
  /** Other files, by name in the model's folder. */
  files?: Record<string, string | Uint8Array>;
  flags?: string[];
  /** As after `--option`. */
  options?: string[];
  reproduceDynareErrors?: boolean;
}

function prepare(name: string, text: string, { files = {}, options = [], reproduceDynareErrors }: RunSetup) {
  const contents = Object.entries({ ...files, [name]: text }).map(([file, content]) => [`/project/${file}`, content]);
  const host = new MemoryHost(Object.fromEntries(contents));
  return {
    host,
    interpreter: new Interpreter({
      host,
      folder: '/project',
      forcedOptions: options.map(parseForcedOption),
      reproduceDynareErrors,
    }),
  };
}

/** Runs `text` as the file `name` in memory. `M_`, `oo_`, `options_` and `workspace` come back as in the JSON results. */
export function runFile(name: string, text: string, setup: RunSetup = {}) {
  const { host, interpreter } = prepare(name, text, setup);
  interpreter.run(name, setup.flags);
  return { ...JSON.parse(resultsJson(interpreter.engine)), host, interpreter };
}

export function runMod(text: string, setup: RunSetup = {}) {
  return runFile('model.mod', text, setup);
}

/** The error that running `text` ends with. */
export function failureOf(text: string, setup: RunSetup = {}): SaddlepathError {
  try {
    runMod(text, setup);
  } catch (error) {
    if (error instanceof SaddlepathError) return error;
    throw error;
  }
  throw new Error('the file ran to its end');
}

/** The model of `text`, with none of its statements run. */
export function modelOf(text: string, setup: RunSetup = {}) {
  const { interpreter } = prepare('model.mod', text, setup);
  const expanded = expandFile(interpreter.engine, '/project/model.mod', setup.flags ?? []);
  throwAll(expanded.faults);
  return interpreter.open(expanded).model;
}
