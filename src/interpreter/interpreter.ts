import { parseMatlab } from '../../grammar/matlab/parse.js';
import type { Option, Statement } from '../../grammar/mod/syntax-tree.js';
import { type RunSettings, Session, activateSession, sessionOf } from '../commands/core/session.js';
import { impossiblePriors, warnOfUnsetParameters } from '../commands/explain/foreseen.js';
import { writeModelJson } from '../commands/setup/model-json.js';
import { steadyStateFlag } from '../commands/steady-state/file.js';
import { arrangeFaults, faultsIn } from '../diagnostics/collect.js';
import { InputError, type SaddlepathError, UnsupportedError, syntaxErrors, throwAll } from '../diagnostics/errors.js';
import { DYNARE_DIALECT } from '../dynare/versions/dialect.js';
import { throwUntestedFailure } from '../dynare/workspace/failed-paths.js';
import { DYNARE_GLOBALS, initialiseGlobals } from '../dynare/workspace/initial-globals.js';
import { setSeed } from '../dynare/workspace/seed.js';
import { warnOfTraps } from '../explain/traps.js';
import { extensionOf, folderOf, stemOf } from '../io/paths.js';
import { toText } from '../matlab/convert.js';
import { Engine } from '../matlab/engine.js';
import type { Host } from '../matlab/host.js';
import type { BuiltinFamily } from '../matlab/runtime.js';
import { Report } from '../report/report.js';
import { BUILTIN_FAMILIES } from './builtins.js';
import { applyStatementOptions, checkStatements, hoistStatements, runStatement } from './dispatch.js';
import type { DynareFlags } from './flags.js';
import {
  type ExpandedFile,
  type LoadedFile,
  expandFile,
  isFunction,
  loadFile,
  loadWithFaults,
  readSource,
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

/** Unwinds the program at the statement where `runUntil` stops. */
class Stopped extends Error {}

/** Runs .mod files and driver scripts in one MATLAB workspace. */
export class Interpreter {
  readonly engine: Engine;
  readonly settings: RunSettings;
  /** The .mod file whose statements are running. */
  private running: { readonly session: Session; readonly flags: DynareFlags } | undefined;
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
    if (isScript(path)) {
      this.inheritedFlags = flags;
      engine.runScript(path, engine.base);
    } else this.runMod(path, flags);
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

  /** Throws for the file's faults, and returns what it uses that is not built. Computes nothing. */
  check(name: string, flags: readonly string[] = []): SaddlepathError[] {
    const { engine } = this;
    const path = findProgram(engine.host, engine.folder, name);
    engine.folder = folderOf(path);
    let found: SaddlepathError[];
    try {
      found = isScript(path) ? this.checkScript(path) : this.examine(this.expand(path, flags), true).faults;
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
      found = faultsIn(error);
    }
    if (!found.every((error) => error instanceof UnsupportedError)) throwAll(found);
    return found;
  }

  /** Builds a file's model and its session, and runs none of its statements. */
  open(expanded: ExpandedFile): Session {
    return new Session(this.engine, loadFile(this.engine, expanded), this.settings);
  }

  /** Finds all the faults that need no values, and warns of lines that do not do what they seem to. */
  private examine(
    expanded: ExpandedFile,
    willNotRun = false,
  ): { file: LoadedFile; session: Session; faults: SaddlepathError[] } {
    const { engine } = this;
    const { file, faults } = loadWithFaults(engine, expanded);
    const session = new Session(engine, file, this.settings);
    if (!expanded.flags.switches.has('nowarn')) {
      const context = { ...file, symbols: file.model.symbols, warn: engine.host.warn.bind(engine.host) };
      warnOfTraps(context);
      if (willNotRun && faults.length === 0)
        warnOfUnsetParameters(session, file.program, isFunction(engine, `${file.name}_steadystate`));
    }
    faults.push(
      ...checkStatements(session, faults.length > 0),
      ...(willNotRun ? impossiblePriors(session, file.program) : []),
    );
    return { file, session, faults: arrangeFaults(faults) };
  }

  private checkScript(path: string): SaddlepathError[] {
    const source = readSource(this.engine, path);
    return syntaxErrors(parseMatlab(source.text).problems, source);
  }

  private expand(path: string, flags: readonly string[]): ExpandedFile {
    const expanded = expandFile(this.engine, path, flags);
    const saved = expanded.flags.switches.get('savemacro');
    if (saved !== undefined) {
      const { files } = this.engine.host;
      files.write(
        files.resolve(this.settings.outputRoot ?? folderOf(path), saved || `${stemOf(path)}-macroexp.mod`),
        expanded.source.text,
      );
    }
    return expanded;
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
    const started = Date.now();
    const expanded = this.expand(path, words);
    const { flags } = expanded;
    if (flags.switches.has('onlymacro')) return;
    const { file, session, faults } = this.examine(expanded);
    throwAll(faults);
    this.settings.report.add({ kind: 'model', name: file.name, model: file.model });

    initialiseGlobals(session, session.state(steadyStateFlag));
    // Since Dynare 4.6, scripts run a file again by this name.
    engine.functions.define(`${file.name}.driver`, () => void this.runMod(path, words));
    session.options.set('nograph', flags.switches.has('nograph'));
    const json = flags.switches.get('json');
    if (json !== undefined) writeModelJson(session, json);
    setSeed(engine, 0);
    activateSession(session);
    hoistStatements(session);
    const outer = this.running;
    this.running = { session, flags };
    for (const name of DYNARE_GLOBALS) engine.protectedGlobals.add(name);
    try {
      engine.run(file.program, file.source);
    } finally {
      this.running = outer;
      if (!outer) engine.protectedGlobals.clear();
    }
    if (!flags.switches.has('notime')) session.oo.set('time', (Date.now() - started) / 1000);
    saveResults(session);
  }

  private runEmbedded(statement: Statement): void {
    if (!this.running) return;
    const { session, flags } = this.running;
    if (flags.switches.has('onlymodel') && statement.kind === 'command') return;
    activateSession(session);
    if (statement.kind === 'command' && statement === this.chooseStop?.(session.file.statements)) {
      applyStatementOptions(statement, session);
      throw new Stopped();
    }
    runStatement(statement, session);
    this.afterCommand?.(statement.keyword, session);
  }
}

function isScript(path: string): boolean {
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
