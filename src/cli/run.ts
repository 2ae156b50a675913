import { resolve, sep } from 'node:path';
import { parseForcedOption } from '../interpreter/forced-options.js';
import { parseFlags } from '../interpreter/flags.js';
import { Interpreter, findProgram } from '../interpreter/interpreter.js';
import { resultsOf } from '../interpreter/results.js';
import { emitJson } from '../io/json.js';
import { NodeFileSystem } from '../io/node/file-system.js';
import { createNodeHost } from '../io/node/host.js';
import { folderOf } from '../io/paths.js';
import { stopAtFullHeap } from './full-heap.js';
import { RunRecord, enableFigureFiles } from './report.js';
import { type SlurmOptions, sbatchOptions } from './slurm-options.js';

export interface RunFlags extends SlurmOptions {
  readonly define?: readonly string[];
  readonly include?: readonly string[];
  readonly option?: readonly string[];
  readonly json?: string;
  readonly out?: string;
  /** False under `--no-report`. */
  readonly report?: boolean;
  readonly resume?: boolean;
  readonly threads?: number;
  readonly reproduceDynareErrors?: boolean;
  readonly allowShell?: boolean;
  readonly allowWrite?: readonly string[];
}

const absolute = (path: string): string => resolve(path).split(sep).join('/');

/** Sets up an interpreter that may write only where the user said, and hands it the file's path and Dynare's flags. */
export function withInterpreter(
  file: string,
  words: readonly string[],
  options: RunFlags,
  action: (interpreter: Interpreter, path: string, flags: readonly string[]) => void,
): void {
  const { define = [], include = [], option = [], allowWrite = [], allowShell } = options;
  const flags = [...define.map((text) => `-D${text}`), ...include.map((folder) => `-I${absolute(folder)}`), ...words];
  parseFlags(flags);
  const forcedOptions = [...option, ...(options.resume ? ['mh_recover'] : [])].map(parseForcedOption);
  const folder = absolute('.');
  const path = findProgram({ files: new NodeFileSystem([]) }, folder, file);
  const outputRoot = options.out === undefined ? undefined : absolute(options.out);
  const writableFolders = [folderOf(path), ...(outputRoot ? [outputRoot] : []), ...allowWrite.map(absolute)];
  const record = options.report ? new RunRecord(path) : undefined;
  const hostOptions = { writableFolders, allowShell, threadCount: options.threads, sbatch: sbatchOptions(options) };
  const host = createNodeHost(hostOptions, record);
  try {
    const interpreter = new Interpreter({
      host,
      folder,
      forcedOptions,
      outputRoot,
      reproduceDynareErrors: options.reproduceDynareErrors,
    });
    stopAtFullHeap({ location: () => interpreter.engine.currentLocation(), cleanUp: () => host.dispose() });
    if (record) record.around(interpreter, () => action(interpreter, path, flags));
    else action(interpreter, path, flags);
  } finally {
    host.dispose();
  }
}

export function runFile(file: string, words: readonly string[], options: RunFlags): void {
  withInterpreter(file, words, options, (interpreter, path, flags) => {
    enableFigureFiles(interpreter);
    interpreter.run(path, flags);
    if (options.json === undefined) return;
    // The user named this file, so it may lie where the script itself may not write.
    const target = absolute(options.json);
    new NodeFileSystem([folderOf(target)]).writePieces(target, (emit) => emitJson(resultsOf(interpreter.engine), emit));
  });
}
