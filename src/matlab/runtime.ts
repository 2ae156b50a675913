import type { Random } from '../numeric/random.js';
import type { Host } from './host.js';
import type { Subscript, Value } from './values.js';

/** Returns one value, several, or none. Throws InputError for bad arguments, UnsupportedError for a form not built. */
export type Builtin = (args: Value[], nargout: number, runtime: Runtime) => Value | Value[] | undefined;

/** Built-in functions that belong together, by name. */
export interface BuiltinFamily {
  /** Its heading in the manual. */
  readonly title: string;
  readonly functions: Readonly<Record<string, Builtin>>;
}

/** The variables of the base workspace or of one function call. */
export interface Workspace {
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
  delete(name: string): void;
  names(): string[];
  /** As the statement `global name`. */
  declareGlobal(name: string): void;
}

/** What a built-in function or a Dynare command sees of the running MATLAB program. */
export interface Runtime {
  readonly host: Host;
  /** The stream behind `rand` and `randn`. */
  random: Random;
  /** The current folder, absolute. */
  folder: string;
  /** Folders searched for .m files after the current one. */
  searchPath: readonly string[];

  readonly base: Workspace;
  /** The workspace of the code that is running: for a built-in function, that of its caller. */
  readonly current: Workspace;
  globalNames(): string[];
  getGlobal(name: string): Value | undefined;
  setGlobal(name: string, value: Value): void;
  /** As `getGlobal`, for a look that keeps nothing: any part of the value may later be updated in place. */
  peekGlobal(name: string): Value | undefined;
  /** As `name<subscripts> = value`, which copies nothing if no one else holds the global. */
  updateGlobal(name: string, subscripts: readonly Subscript[], value: Value): void;

  /** Calls a function by name, or a value that is a handle or a name. */
  call(callee: string | Value, args: Value[], nargout: number): Value[];
  /** The function that a name means now (a file before a built-in one), with its declared counts; negative if variable. */
  findFunction(name: string): FoundFunction | undefined;
  /** Runs the script file at `path` in `workspace`. */
  runScript(path: string, workspace: Workspace): void;
  /** Runs `action` with a fresh, empty workspace as the current one, and returns that workspace. */
  inNewWorkspace(action: (workspace: Workspace) => void): Workspace;
  /** The value of a MATLAB expression in the current workspace. Compiled once for each text. */
  evaluate(expression: string): Value;

  /** Standard output, or the capture of `evalc`. */
  print(text: string): void;
  /** Receives a copy of standard output, as `diary` asks. */
  transcript?: (text: string) => void;
  /** A warning at the statement that is running. With `once`, only the first with that key is shown. */
  warn(message: string, once?: string): void;
  /** State that a family of functions keeps for the length of a run: open files, figures, timers. */
  state<T>(create: (runtime: Runtime) => T): T;
}

export interface FoundFunction {
  readonly kind: 'builtin' | 'function' | 'script';
  /** Absent for a built-in function. */
  readonly path?: string;
  readonly inputCount: number;
  readonly outputCount: number;
  call(args: Value[], nargout: number): Value[];
}
