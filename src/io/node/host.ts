import { InputError } from '../../diagnostics/errors.js';
import { formatDiagnostic } from '../../diagnostics/format.js';
import type { Host } from '../../matlab/host.js';
import { decodeText } from '../text.js';
import { noteFailedWrite } from './failed-writes.js';
import { NodeFileSystem } from './file-system.js';
import { loadLibrary } from './load-library.js';
import { createProcesses } from './processes.js';
import { createSlurm } from './slurm/slurm.js';
import { Terminal, readLine, wantsColour } from './terminal.js';
import { nodeThreads } from './workers.js';

/** Is told what a run reads and what it warns of. */
export interface Watcher {
  readonly noteRead: (path: string, bytes: Uint8Array) => void;
  readonly noteWarning: Host['warn'];
}

export interface NodeHostOptions {
  /** The folders whose contents the run may change. They need not exist yet. */
  readonly writableFolders: readonly string[];
  readonly allowShell?: boolean;
  /** By default, one for each processor. */
  readonly threadCount?: number;
  /** The user's options for sbatch, if chains are to go to Slurm. */
  readonly sbatch?: readonly string[];
}

/** The real terminal and disk. `dispose` clears the progress line and deletes the temporary folder. */
export function createNodeHost(options: NodeHostOptions, watcher?: Watcher): Host & { dispose(): void } {
  const { writableFolders, allowShell, sbatch, threadCount } = options;
  const terminal = new Terminal();
  const files = new NodeFileSystem(writableFolders, watcher?.noteRead);
  return {
    print: (text) => terminal.print(text),
    printError: (text) => terminal.printError(text),
    warn(message, location) {
      watcher?.noteWarning(message, location);
      terminal.printError(formatDiagnostic('warning', message, location, wantsColour()));
    },
    noteFailedWrite,
    progress: (line) => terminal.progress(line),
    readLine,
    files,
    shell: allowShell ? runShell : undefined,
    loadLibrary,
    workers: nodeThreads(threadCount),
    processes: createProcesses(),
    cluster: sbatch && createSlurm({ options: sbatch, most: threadCount, tell: (text) => terminal.printError(text) }),
    dispose() {
      terminal.progress(null);
      files.dispose();
    },
  };
}

function runShell(command: string, folder: string): { status: number; output: string } {
  const { spawnSync } = loadLibrary('node:child_process') as typeof import('node:child_process');
  if (command.includes('\0')) throw new InputError('a shell command cannot hold a null character');
  if (!command.trim()) return { status: 0, output: '' };
  const { status, stdout, stderr, error } = spawnSync(command, { cwd: folder, shell: true, maxBuffer: 2 ** 28 });
  if (error) throw new InputError(`cannot run the shell: ${error.message}`);
  return { status: status ?? 1, output: decodeText(stdout) + decodeText(stderr) };
}
