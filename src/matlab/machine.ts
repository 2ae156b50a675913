/** What compiled code and the table of functions need of the engine that runs them. */
import type { Program } from '../../grammar/matlab/syntax-tree.js';
import type { InputError } from '../diagnostics/errors.js';
import type { Dialect } from './dialect.js';
import type { Frame, Globals } from './frame.js';
import type { Callable, CodeFile, Site } from './functions/callable.js';
import type { Runtime } from './runtime.js';

export interface FunctionLookup {
  /** Changes whenever earlier answers may no longer hold, so that compiled code can keep them until then. */
  readonly epoch: number;
  /** `name` may be dotted, for a function in a +package. */
  find(name: string, from?: CodeFile): Callable | undefined;
  /** For a name that `find` missed: its file may be new. */
  findAgain(name: string, from?: CodeFile): Callable | undefined;
  definesPackage(name: string): boolean;
  /** Drops all earlier answers. */
  forget(): void;
}

export interface Machine extends Runtime {
  readonly current: Frame;
  readonly globals: Globals;
  readonly functions: FunctionLookup;
  readonly dialect: Dialect | undefined;
  /** Runs a statement that the parser was told is not MATLAB. */
  readonly runEmbedded: ((payload: unknown) => void) | undefined;
  /** Files below this folder are named from it in messages. */
  readonly startFolder: string;
  /** The statement that is running. */
  site: Site | undefined;
  /** The file of the running statement. */
  readonly file: CodeFile;
  /** The last error that `try` caught. */
  lastError: InputError | undefined;

  /** The function that `name` means to code of `from`. */
  requireFunction(name: string, from?: CodeFile): Callable;
  runProgram(program: Program, file: CodeFile, frame: Frame): void;
  /** Runs `code` in `frame` as one more step in the chain of calls. */
  enter<Result>(frame: Frame, code: (frame: Frame) => Result): Result;
  /** What was thrown, with the place of the running statement if it had none. */
  located(error: unknown): unknown;
}
