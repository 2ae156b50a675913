import type { SourceLocation } from '../diagnostics/source.js';
import type { Workers } from '../parallel/workers.js';

/** All that a run may do to the world outside. The command line gives one on Node; tests give one in memory. */
export interface Host {
  /** Results: standard output. */
  print(text: string): void;
  /** Diagnostics and a script's own `fprintf(2, ...)`: standard error. */
  printError(text: string): void;
  warn(message: string, location?: SourceLocation): void;
  /** Is told of output that could not be written, after a warning of it. The run goes on, and fails at its end. */
  readonly noteFailedWrite?: (message: string) => void;
  /** Replaces the progress line; `null` takes it away. */
  progress(line: string | null): void;
  /** The next line of standard input, if there is one. */
  readonly readLine?: () => string | undefined;
  readonly files: FileSystem;
  /** Runs a shell command in `folder`. Absent unless the user allowed the shell. */
  readonly shell?: (command: string, folder: string) => { status: number; output: string };
  /** Loads a large package on its first use. Absent where there is no way to, as in a plain browser page. */
  readonly loadLibrary?: (name: string) => unknown;
  /** Absent where all work must be done in turn. */
  readonly workers?: Workers;
  /** Absent where no other process shares the files. */
  readonly processes?: Processes;
  /** Present when the user sends long work to a cluster whose nodes share the files. */
  readonly cluster?: Cluster;
}

export interface Cluster {
  /** Returns when each task is done or has failed for good, with the cause of each failure by task. */
  run(work: ClusterWork): Map<number, string>;
}

/** Tasks that can be stopped at any moment and started again. */
export interface ClusterWork {
  /** For the job script and the logs. */
  readonly folder: string;
  /** Of Saddlepath's own command line. With the number of a task after them, they do that task. */
  readonly args: readonly string[];
  readonly nodeOptions?: readonly string[];
  readonly tasks: readonly number[];
  isDone(task: number): boolean;
  /** A count that grows when a task saves work which its next attempt will not repeat. */
  savedWork(task: number): number;
  beforeResuming?(task: number): void;
  /** Called every few seconds, with the state of the queue. */
  report(line: string): void;
}

export interface Processes {
  /** The name of this process, fit for a file name. */
  readonly self: string;
  /** Undefined for a process on another machine. */
  isRunning(name: string): boolean | undefined;
}

export interface OldContents {
  /** Leaves the path as it was. */
  restore(): void;
  discard(): void;
}

export interface FileInfo {
  readonly isFolder: boolean;
  readonly bytes: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

/**
 * Paths are absolute, with `/` between their parts, as `resolve` returns them. A failure is an InputError, and so is a
 * change outside the folders that the run may write to.
 */
export interface FileSystem {
  /** The path that a user's `name` means from `folder`. Takes `\` for `/`, and another letter case if only that exists. */
  resolve(folder: string, name: string): string;
  info(path: string): FileInfo | undefined;
  list(folder: string): string[];
  readBytes(path: string): Uint8Array;
  /** Decoded whatever its encoding, with `\n` line ends. */
  readText(path: string): string;
  /** Replaces the file in one step, making its folder if need be. */
  write(path: string, contents: Uint8Array | string): void;
  append(path: string, contents: Uint8Array | string): void;
  /** For a file about to be written piece by piece: keeps what it holds, at most until the run ends. */
  setAside?(path: string): OldContents;
  makeFolder(path: string): void;
  /** A file, or a folder with all it holds. */
  remove(path: string): void;
  move(from: string, to: string): void;
  /** A private folder that lasts as long as the run. */
  temporaryFolder(): string;
  /** Every file by its path. Present where they lie in this thread's memory, which no other can see. */
  contents?(): Record<string, Uint8Array>;
}
