import type { Option, Statement } from '../../grammar/mod/syntax-tree.js';
import { type RunSettings, Session, activateSession, sessionOf } from '../commands/core/session.js';
import { writeModelJson } from '../commands/setup/model-json.js';
import { steadyStateFlag } from '../commands/steady-state/file.js';
import { InputError, UnsupportedError, throwAll } from '../diagnostics/errors.js';
import { DYNARE_DIALECT } from '../dynare/versions/dialect.js';
import { throwUntestedFailure } from '../dynare/workspace/failed-paths.js';
import { DYNARE_GLOBALS, initialiseGlobals } from '../dynare/workspace/initial-globals.js';
import { setSeed } from '../dynare/workspace/seed.js';
import { extensionOf, folderOf } from '../io/paths.js';
import { toText } from '../matlab/convert.js';
import { Engine, ProgramExit } from '../matlab/engine.js';
import type { Host } from '../matlab/host.js';
import type { BuiltinFamily } from '../matlab/runtime.js';
import type { Value } from '../matlab/values.js';
import { Report } from '../report/report.js';
import { BUILTIN_FAMILIES } from './builtins.js';
import { applyStatementOptions, hoistStatements, leavesState, runStatement } from './dispatch.js';
import { examine } from './examine.js';
import {
  type ExpandedFile,
  type LoadedFile,
  expandFile,
  loadFile,
  loadWithFaults,
  parseFile,
  saveExpansion,
} from './load.js';
import { saveResults } from './results.js';

export interface InterpreterOptions {
  readonly host: Host;
  /** Where relative names start from. Absolute. */
  readonly folder: string;
  readonly forcedOptions?: readonly Option[];
  readonly outputRoot?: string;
  readonly reproduceDynareErrors?: boolean;
  /** Called after each Dynare statement or block has run, to look at what it computed. */
  readonly afterCommand?: (keyword: string, session: Session) => void;
  readonly onResult?: RunSettings['onResult'];
}

/** A .mod file that has begun to run, with what a live session needs to continue it. */
export interface StartedFile {
  readonly session: Session;
  /** As it was before any piece of a live session. */
  readonly file: LoadedFile;
  readonly expanded: ExpandedFile;
  /** Dynare's globals as they stood before its first statement. */
  readonly initialGlobals: ReadonlyMap<string, Value | undefined>;
  /** Whether a statement has run that did more than declare something or set a parameter. */
  hasState: boolean;
}

/** Unwinds the program at the statement where `runUntil` stops. */
class Stopped extends Error {}

/** Runs .mod files and driver scripts in one MATLAB workspace. */
export class Interpreter {
  readonly engine: Engine;
  readonly settings: RunSettings;
  /** The .mod file that `M_` describes: the one that started last. */
  latest: StartedFile | undefined;
  /** The .mod file whose statements are running, and whether they are those of a piece that continues it. */
  private running: { readonly started: StartedFile; readonly isPiece: boolean } | undefined;
  /** Flags from the command line, which also hold for each file that a driver script runs. */
  private inheritedFlags: readonly string[] = [];
  private chooseStop: ((statements: readonly Statement[]) => Statement | undefined) | undefined;
  private readonly afterCommand: InterpreterOptions['afterCommand'];

  constructor({
    host,
    folder,
    forcedOptions = [],
    outputRoot,
    reproduceDynareErrors,
    afterCommand,
    onResult,
  }: InterpreterOptions) {
    this.afterCommand = afterCommand;
    const driver: BuiltinFamily = {
      title: 'Running a .mod file',
      functions: { dynare: (args) => this.dynare(args.map((arg) => toText(arg, 'an argument of dynare'))) },
    };
    this.settings = { forcedOptions, outputRoot, reproduceDynareErrors, onResult, report: new Report() };
    this.engine = new Engine({
      host,
      folder,
      families: [...BUILTIN_FAMILIES, driver],
      dialect: DYNARE_DIALECT,
      runEmbedded: (statement) => this.runEmbedded(statement as Statement),
    });
  }

  /** Runs a .mod file or a .m script from its own folder. `flags` are Dynare's, such as `nograph` or `-DN=2`. */
  run(name: string, flags: readonly string[] = []): void {
    const { engine } = this;
    const path = findProgram(engine.host, engine.folder, name);
    engine.folder = folderOf(path);
    if (isScript(path)) this.runDriver(path, flags);
    else this.runMod(path, flags);
    throwUntestedFailure(engine);
  }

  /**
   * Runs a .mod file up to the statement that `choose` picks, and gives the session as that statement would find it,
   * with its options set. With no statement picked, the file runs to its end.
   */
  runUntil(
    name: string,
    flags: readonly string[],
    choose: (statements: readonly Statement[]) => Statement | undefined,
  ): Session {
    this.chooseStop = choose;
    try {
      this.run(name, flags);
    } catch (thrown) {
      if (!(thrown instanceof Stopped)) throw thrown;
    } finally {
      this.chooseStop = undefined;
    }
    return sessionOf(this.engine, 'load');
  }

  /** Builds a file's model and its session, and runs none of its statements. */
  open(expanded: ExpandedFile): Session {
    return new Session(this.engine, loadFile(this.engine, expanded), this.settings);
  }

  /** Sets Dynare's globals for a file that has passed its checks, and does what holds in the whole of it. */
  start(session: Session, file: LoadedFile, expanded: ExpandedFile): StartedFile {
    const { engine } = this;
    const { switches } = expanded.flags;
    const initialGlobals = new Map<string, Value | undefined>();
    this.latest = { session, file, expanded, initialGlobals, hasState: false };
    initialiseGlobals(session, session.state(steadyStateFlag));
    session.options.set('nograph', switches.has('nograph'));
    const json = switches.get('json');
    if (json !== undefined) writeModelJson(session, json);
    setSeed(engine, 0);
    activateSession(session);
    hoistStatements(session);
    for (const name of DYNARE_GLOBALS) initialGlobals.set(name, engine.getGlobal(name));
    return this.latest;
  }

  /** Runs `action`, in which Dynare's statements are those of `started`. */
  within(started: StartedFile, isPiece: boolean, action: () => void): void {
    const { engine, running: outer } = this;
    this.running = { started, isPiece };
    for (const name of DYNARE_GLOBALS) engine.protectedGlobals.add(name);
    try {
      action();
    } finally {
      this.running = outer;
      if (!outer) engine.protectedGlobals.clear();
    }
  }

  private runDriver(path: string, flags: readonly string[]): void {
    this.inheritedFlags = flags;
    try {
      this.engine.runScript(path, this.engine.base);
    } catch (thrown) {
      if (!(thrown instanceof ProgramExit)) throw thrown;
    }
  }

  /** MATLAB's `dynare FILE FLAGS...`. The script's own variables stay, as in MATLAB since R2015b. */
  private dynare([name, ...flags]: readonly string[]): undefined {
    const { engine } = this;
    if (name === undefined) throw new InputError('dynare needs the name of a .mod file');
    const path = findProgram(engine.host, engine.folder, name, ['.mod', '.dyn']);
    this.runMod(path, [...flags, ...this.inheritedFlags]);
  }

  private runMod(path: string, words: readonly string[]): void {
    const { engine } = this;
    const startTime = Date.now();
    const expanded = expandFile(engine, path, words);
    const { flags } = expanded;
    throwAll(expanded.faults);
    saveExpansion(engine.host.files, expanded, this.settings.outputRoot);
    if (flags.switches.has('onlymacro')) return;
    const { file, faults } = loadWithFaults(engine, expanded, parseFile(engine, expanded.source));
    const session = new Session(engine, file, this.settings);
    throwAll(examine(session, { file, flags, faults }));
    this.settings.report.add({ kind: 'model', name: file.name, model: file.model });
    // Since Dynare 4.6, scripts run a file again by this name.
    engine.functions.define(`${file.name}.driver`, () => void this.runMod(path, words));
    this.within(this.start(session, file, expanded), false, () => engine.run(file.program, file.source));
    if (!flags.switches.has('notime')) session.oo.set('time', (Date.now() - startTime) / 1000);
    saveResults(session);
  }

  private runEmbedded(statement: Statement): void {
    if (!this.running) return;
    const { started, isPiece } = this.running;
    const { session, expanded } = started;
    if (isPiece && started !== this.latest)
      throw new UnsupportedError('a Dynare statement in the same piece as a run of another file is not supported', {
        hint: 'give it in a piece of its own',
      });
    if (!isPiece && expanded.flags.switches.has('onlymodel') && statement.kind === 'command') return;
    activateSession(session);
    if (statement.kind === 'command' && statement === this.chooseStop?.(session.file.statements)) {
      applyStatementOptions(statement, session);
      throw new Stopped();
    }
    runStatement(statement, session);
    started.hasState ||= leavesState(statement);
    this.afterCommand?.(statement.keyword, session);
  }
}

export function isScript(path: string): boolean {
  return extensionOf(path).toLowerCase() === '.m';
}

/** The absolute path of a file named with or without its extension. */
export function findProgram(
  { files }: Pick<Host, 'files'>,
  folder: string,
  name: string,
  extensions = ['.mod', '.dyn', '.m'],
): string {
  const named = extensionOf(name) === '' ? [...extensions, ''] : ['', ...extensions];
  const path = named
    .map((extension) => files.resolve(folder, name + extension))
    .find((each) => files.info(each)?.isFolder === false);
  if (path !== undefined) return path;
  throw new InputError(`cannot find the file ${name}${extensionOf(name) === '' ? '.mod' : ''}`);
}
