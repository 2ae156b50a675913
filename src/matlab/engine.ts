/** Runs MATLAB programs: holds the workspaces and the chain of calls, and is the Runtime of built-in functions. */
import type { Program } from '../../grammar/matlab/syntax-tree.js';
import { InputError, SaddlepathError } from '../diagnostics/errors.js';
import { type Source, SourceFile, type SourceLocation } from '../diagnostics/source.js';
import { countWork } from '../diagnostics/work-meter.js';
import { Random } from '../numeric/random.js';
import { share } from './arrays/indexing.js';
import { VARIABLE, writeThrough } from './arrays/paths.js';
import { ClosureCompiler } from './compile/closure-compiler.js';
import { compileEvalExpression, compileEvalStatements } from './compile/eval.js';
import { toText } from './convert.js';
import type { Dialect } from './dialect.js';
import { Frame, Globals, VariableScope } from './frame.js';
import { type Callable, type CodeFile, type Site, toList } from './functions/callable.js';
import { FunctionTable } from './functions/function-table.js';
import { unknownFunction } from './functions/unknown-name.js';
import type { Host } from './host.js';
import type { Machine } from './machine.js';
import { methodFor } from './operators/operators.js';
import type { BuiltinFamily, FoundFunction, Runtime, Workspace } from './runtime.js';
import { FunctionHandle, type Subscript, type Value } from './values.js';

/** As MATLAB's default recursion limit. */
const MAX_CALL_DEPTH = 500;

export interface EngineOptions {
  readonly host: Host;
  readonly folder: string;
  /** Later families override earlier ones. */
  readonly families: readonly BuiltinFamily[];
  /** Runs a statement that the parser was told is not MATLAB. */
  readonly runEmbedded?: (payload: unknown) => void;
  readonly dialect?: Dialect;
}

/** Thrown by `exit`. It passes every `try`, and the outermost `run` ends quietly. */
export class ProgramExit extends Error {}

function tooDeep(message: string): InputError {
  return new InputError(message, {
    identifier: 'MATLAB:recursionLimit',
    hint: 'look for a function or script that calls itself without end',
  });
}

/** The engine behind a Runtime, for the built-in functions that are part of the language. */
export function engineOf(runtime: Runtime): Engine {
  return runtime as Engine;
}

export class Engine implements Machine {
  readonly host: Host;
  readonly runEmbedded: ((payload: unknown) => void) | undefined;
  readonly dialect: Dialect | undefined;
  readonly startFolder: string;
  readonly globals = new Globals();
  /** Globals that `clear` leaves as they are. */
  readonly protectedGlobals = new Set<string>();
  readonly functions: FunctionTable;
  readonly base: Frame;
  current: Frame;
  random = new Random(0);
  transcript: ((text: string) => void) | undefined = undefined;
  site: Site | undefined = undefined;
  lastError: InputError | undefined = undefined;

  private currentFolder: string;
  private path: readonly string[] = [];
  private readonly callSites: (Site | undefined)[] = [];
  private captured: string[] | undefined = undefined;
  private readonly warned = new Set<string>();
  private readonly states = new Map<unknown, unknown>();
  private readonly programFiles = new WeakMap<Program, CodeFile>();
  private readonly noFile: CodeFile = {
    source: new SourceFile('', ''),
    program: { body: [], isOctave: false },
    path: undefined,
    isOctave: false,
    localFunctions: new Map(),
  };

  constructor(options: EngineOptions) {
    this.host = options.host;
    this.runEmbedded = options.runEmbedded;
    this.dialect = options.dialect;
    this.startFolder = this.currentFolder = options.folder;
    this.functions = new FunctionTable(this, options.families);
    this.current = this.base = new Frame(new VariableScope(), this.globals, undefined, undefined);
  }

  get folder(): string {
    return this.currentFolder;
  }

  set folder(folder: string) {
    this.currentFolder = folder;
    this.functions.forget();
  }

  get searchPath(): readonly string[] {
    return this.path;
  }

  set searchPath(folders: readonly string[]) {
    this.path = folders;
    this.functions.forget();
  }

  get file(): CodeFile {
    return this.site?.file ?? this.noFile;
  }

  /** The file that a parsed script runs as, with its local functions. */
  fileOf(program: Program, source: Source): CodeFile {
    let file = this.programFiles.get(program);
    if (!file) this.programFiles.set(program, (file = this.functions.describeFile(program, source)));
    return file;
  }

  /** Runs a parsed script. A built-in function may call this while another program runs. */
  run(program: Program, source: Source, workspace: Workspace = this.base): void {
    const file = this.fileOf(program, source);
    this.functions.forget();
    try {
      this.runProgram(program, file, workspace as Frame);
    } catch (error) {
      if (!(error instanceof ProgramExit) || this.callSites.length > 0) throw error;
    }
  }

  /** A function file is called without arguments. */
  runScript(path: string, workspace: Workspace): void {
    const { program, file, callable } = this.functions.load(path);
    if (callable.kind === 'script') this.runProgram(program, file, workspace as Frame);
    else callable.invoke([], 0);
  }

  runProgram(program: Program, file: CodeFile, frame: Frame): void {
    const { scope } = frame;
    let code = scope.programs.get(program);
    if (!code) scope.programs.set(program, (code = new ClosureCompiler(this, scope, file).block(program.body)));
    this.enter(frame, code);
  }

  enter<Result>(frame: Frame, code: (frame: Frame) => Result): Result {
    const { site, current, callSites } = this;
    if (callSites.length >= MAX_CALL_DEPTH) throw tooDeep(`calls are nested more than ${MAX_CALL_DEPTH} deep`);
    countWork(1);
    callSites.push(site);
    this.current = frame;
    try {
      return code(frame);
    } catch (thrown) {
      const error = this.located(thrown);
      if (error instanceof SaddlepathError && site && site !== this.site) {
        error.trail.push({ relation: 'called from', location: site.file.source.locate(site) });
      }
      throw error;
    } finally {
      callSites.pop();
      this.current = current;
      this.site = site;
    }
  }

  located(error: unknown): unknown {
    if (error instanceof RangeError) {
      if (error.message.includes('call stack')) error = tooDeep('calls are nested too deeply');
      else if (/allocation failed|Invalid string length|maximum size exceeded/.test(error.message))
        error = new InputError('out of memory: the result is too large');
    }
    if (error instanceof SaddlepathError) error.location ??= this.currentLocation();
    return error;
  }

  currentLocation(): SourceLocation | undefined {
    return this.site?.file.source.locate(this.site);
  }

  /** The running statement, then those that called it. */
  callStack(): SourceLocation[] {
    const sites = new Set([this.site, ...this.callSites.toReversed()]);
    return [...sites].flatMap((site) => (site ? [site.file.source.locate(site)] : []));
  }

  /** The files of the running statement and of those that called it. */
  runningFiles(): CodeFile[] {
    return [...new Set([this.site, ...this.callSites].flatMap((site) => site?.file ?? []))];
  }

  globalNames(): string[] {
    return [...this.globals.boxes.keys()];
  }

  getGlobal(name: string): Value | undefined {
    return share(this.peekGlobal(name));
  }

  peekGlobal(name: string): Value | undefined {
    return this.globals.boxes.get(name)?.value;
  }

  updateGlobal(name: string, subscripts: readonly Subscript[], value: Value): void {
    const box = this.globals.declare(name);
    box.value = writeThrough(box.value, subscripts, share(value), VARIABLE);
  }

  setGlobal(name: string, value: Value): void {
    this.globals.declare(name).value = share(value);
  }

  requireFunction(name: string, from: CodeFile = this.file): Callable {
    const { functions } = this;
    const callable = functions.find(name, from) ?? functions.findAgain(name, from) ?? functions.findIgnoringCase(name);
    if (!callable) throw unknownFunction(name, [...this.current.names(), ...functions.knownNames()]);
    return callable;
  }

  call(callee: string | Value, args: Value[], nargout: number): Value[] {
    if (callee instanceof FunctionHandle) return callee.call(args, nargout);
    const name = typeof callee === 'string' ? callee : toText(callee, 'a function');
    if (name.startsWith('@')) return this.call(this.evaluate(name), args, nargout);
    const method = methodFor(name, args);
    return method ? method(args, nargout) : toList(this.requireFunction(name).invoke(args, nargout));
  }

  findFunction(name: string): FoundFunction | undefined {
    const callable = this.functions.find(name, this.file) ?? this.functions.findAgain(name, this.file);
    if (!callable) return undefined;
    const { kind, path, inputCount, outputCount } = callable;
    return { kind, path, inputCount, outputCount, call: (args, nargout) => toList(callable.invoke(args, nargout)) };
  }

  inNewWorkspace(action: (workspace: Workspace) => void): Workspace {
    // One scope for all of them, so that a script that runs in one after another is compiled once.
    const frame = new Frame(this.state(newScope), this.globals, this.current, undefined);
    this.enter(frame, action);
    return frame;
  }

  evaluate(expression: string): Value {
    const [value] = this.evaluateIn(this.current, expression, 1);
    if (value === undefined) throw new InputError(`'${expression}' has no value`);
    return value;
  }

  /** As `[a, b] = eval(text)`. */
  evaluateIn(frame: Frame, text: string, nargout: number): Value[] {
    const code = compileEvalExpression(text, new ClosureCompiler(this, frame.scope, this.file));
    return this.enter(frame, () => code(frame, nargout));
  }

  /** As the statement `eval(text)`. */
  executeIn(frame: Frame, text: string): void {
    this.enter(frame, compileEvalStatements(text, new ClosureCompiler(this, frame.scope, this.file)));
  }

  print(text: string): void {
    if (this.captured) return void this.captured.push(text);
    this.host.print(text);
    this.transcript?.(text);
  }

  /** What `action` prints, as for `evalc`. */
  capture(action: () => void): string {
    const outer = this.captured;
    const parts: string[] = (this.captured = []);
    try {
      action();
    } finally {
      this.captured = outer;
    }
    return parts.join('');
  }

  warn(message: string, once?: string): void {
    if (once !== undefined) {
      if (this.warned.has(once)) return;
      this.warned.add(once);
    }
    this.host.warn(message, this.currentLocation());
  }

  state<T>(create: (runtime: Runtime) => T): T {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as T;
  }
}

function newScope(): VariableScope {
  return new VariableScope();
}
