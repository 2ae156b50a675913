/** Runs one piece of text after another in an interpreter's workspace, as more of the .mod file that ran last. */
import { type ModTree, parseMod } from '../../grammar/mod/parse.js';
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import { rangeAt, shiftRanges } from '../../grammar/text-range.js';
import { Session } from '../commands/core/session.js';
import { faultsOf } from '../diagnostics/collect.js';
import { type SaddlepathError, UnsupportedError, syntaxErrors, throwAll } from '../diagnostics/errors.js';
import { JoinedSource, SourceFile } from '../diagnostics/source.js';
import { throwUntestedFailure } from '../dynare/workspace/failed-paths.js';
import { type Engine, ProgramExit } from '../matlab/engine.js';
import type { CodeFile } from '../matlab/functions/callable.js';
import type { MacroExpansion } from '../macro/expand.js';
import { hoistStatements } from './dispatch.js';
import { examine } from './examine.js';
import { type DynareFlags, parseFlags } from './flags.js';
import type { Interpreter, StartedFile } from './interpreter.js';
import { type ExpandedFile, type LoadedFile, expandText, isFunction, loadWithFaults } from './load.js';
import { canRebuild, carryOver, firstModelChange } from './model-changes.js';
import type { PieceOutcome } from './public-types.js';

/** A piece that is expanded and parsed. Nothing of the session has changed for it yet. */
interface ReadPiece extends MacroExpansion {
  readonly tree: ModTree;
  readonly echoed: string;
}

const FORESIGHT_COMMAND = /^(?:simul|perfect_foresight_\w+|extended_path)$/;

export class PieceRunner {
  private readonly engine: Engine;
  private readonly flags: DynareFlags;
  private pieceCount = 0;
  /** The file that the pieces continue, and what they have added to its macros and its MATLAB functions. */
  private continued: StartedFile | undefined;
  private definitions: MacroExpansion['definitions'];
  private readonly filesWithFunctions: CodeFile[] = [];

  /** `flags` are Dynare's, for a model that the pieces themselves declare. */
  constructor(
    private readonly interpreter: Interpreter,
    flags: readonly string[] = [],
  ) {
    this.engine = interpreter.engine;
    this.flags = parseFlags(flags);
  }

  /** Whether `run` would say so. Runs nothing. */
  isUnfinished(text: string): boolean {
    return isUnfinished(this.read(text, '').faults);
  }

  /** Messages name the piece by `name`. What is no SaddlepathError, such as an interruption, is thrown on. */
  run(text: string, name = `<input ${this.pieceCount + 1}>`): PieceOutcome {
    const piece = this.read(text, name);
    const isOpen = isUnfinished(piece.faults);
    if (!isOpen) this.pieceCount++;
    let exited = false;
    const [error, ...others] = faultsOf(() => {
      throwAll(piece.faults);
      exited = this.execute(piece);
    });
    if (!error) return { status: exited ? 'exited' : 'done' };
    error.location ??= piece.source.locate(rangeAt(0));
    error.others.push(...others);
    return { status: isOpen ? 'unfinished' : 'failed', error };
  }

  private read(text: string, name: string): ReadPiece {
    const { engine } = this;
    this.followLatestFile();
    let echoed = '';
    const lines = new SourceFile(name, text.replace(/\r\n?/g, '\n').replace(/\n?$/, '\n'));
    const expansion = expandText(engine, lines, this.surroundings(), (part) => void (echoed += part));
    const { tree, problems } = parseMod(expansion.source.text, {
      isFunction: (word) => engine.base.has(word) || this.hasFunction(word) || isFunction(engine, word),
      sequel: { statements: this.continued?.session.file.statements ?? [], variables: engine.base.names() },
    });
    const faults = expansion.faults.length > 0 ? expansion.faults : syntaxErrors(problems, expansion.source);
    return { ...expansion, tree, echoed, faults };
  }

  /** A piece may have run a file with `dynare`. */
  private followLatestFile(): void {
    const { latest } = this.interpreter;
    if (!latest || latest === this.continued) return;
    this.continued = latest;
    this.definitions = latest.expanded.definitions;
    this.shareFunctions(this.engine.fileOf(latest.file.program, latest.file.source));
  }

  private surroundings(): Omit<ExpandedFile, 'source'> {
    const { engine, continued, flags, definitions } = this;
    const own = continued?.expanded ?? { path: engine.host.files.resolve(engine.folder, 'session.mod'), flags };
    return { path: own.path, flags: own.flags, definitions };
  }

  /** Returns whether the piece called `exit`. */
  private execute(piece: ReadPiece): boolean {
    const { engine, interpreter } = this;
    const { tree } = piece;
    if (piece.echoed) engine.print(piece.echoed);
    const earlier = this.continued && JoinedSource.of(this.continued.session.file.source);
    if (earlier) shiftRanges(tree, earlier.nextOffset);
    const source = earlier?.followedBy(piece.source) ?? piece.source;
    this.admit(tree, { ...this.surroundings(), source });
    this.definitions = piece.definitions;
    const code = engine.fileOf(tree.program, source);
    this.shareFunctions(code);
    const run = (): void => engine.runProgram(tree.program, code, engine.base);
    let exited = false;
    try {
      if (this.continued) interpreter.within(this.continued, true, run);
      else run();
    } catch (thrown) {
      engine.base.endOf = undefined;
      exited = thrown instanceof ProgramExit;
      if (!exited) {
        // Forgets a failed simulation whose status this piece did not get to test, or the next piece would report it.
        faultsOf(() => throwUntestedFailure(engine));
        throw thrown;
      }
    }
    throwUntestedFailure(engine);
    return exited;
  }

  /** Checks the piece's Dynare statements and makes them part of the file. Throws before it changes anything. */
  private admit(tree: ModTree, expanded: ExpandedFile): void {
    const { engine, continued } = this;
    const added = tree.statements;
    const statements = [...(continued?.session.file.statements ?? []), ...added];
    if (!continued) return void (added.length > 0 && this.rebuild({ ...tree, statements }, added, expanded));
    const quiet = withSwitch(expanded, 'nowarn');
    const change = firstModelChange(continued, added, () => this.load({ ...tree, statements }, quiet).file.model);
    if (change) {
      if (!canRebuild(continued)) throw refusal(change, expanded);
      return this.rebuild({ ...tree, statements }, added, expanded);
    }
    const { session } = continued;
    const file = { ...session.file, ...tree, statements, source: expanded.source };
    const trial = new Session(engine, file, session.settings);
    throwAll(examine(trial, { file, flags: expanded.flags, faults: [], statements: added }));
    if (added.length === 0) return;
    session.file = file;
    hoistStatements(session, added);
  }

  private rebuild(tree: ModTree, added: readonly Statement[], given: ExpandedFile): void {
    const { engine, interpreter, continued } = this;
    // Later pieces may bring a stochastic command. A model that is built for one also serves under perfect foresight.
    const isForesight = tree.statements.some(({ keyword }) => FORESIGHT_COMMAND.test(keyword));
    const expanded = isForesight ? given : withSwitch(given, 'stochastic');
    const { file, faults } = this.load(tree, expanded);
    const session = new Session(engine, file, interpreter.settings);
    throwAll(examine(session, { file, flags: expanded.flags, faults, statements: added }));
    if (added.some(({ kind }) => kind === 'equations'))
      interpreter.settings.report.add({ kind: 'model', name: file.name, model: file.model });
    const restore = continued && carryOver(continued);
    const { random } = engine;
    this.continued = interpreter.start(session, file, expanded);
    if (!restore) return;
    restore(this.continued);
    engine.random = random;
  }

  private load(tree: ModTree, expanded: ExpandedFile): { file: LoadedFile; faults: SaddlepathError[] } {
    return loadWithFaults(this.engine, expanded, { tree, faults: [] });
  }

  private hasFunction(name: string): boolean {
    return this.filesWithFunctions.some(({ localFunctions }) => localFunctions.has(name));
  }

  /** The file and all pieces see the same functions, and a later definition replaces an earlier one. */
  private shareFunctions(code: CodeFile): void {
    const own = [...code.localFunctions];
    for (const [name, known] of this.filesWithFunctions[0]?.localFunctions ?? []) code.localFunctions.set(name, known);
    if (own.length > 0) this.filesWithFunctions.push(code);
    for (const { localFunctions } of this.filesWithFunctions)
      for (const [name, defined] of own) localFunctions.set(name, defined);
    this.engine.functions.forget();
  }
}

/** No later line of a piece can close a directive that an included file left open. */
function isUnfinished(faults: readonly SaddlepathError[]): boolean {
  return faults.length > 0 && faults.every(({ unfinished, location }) => unfinished && !location?.includedFrom);
}

function withSwitch(expanded: ExpandedFile, name: string): ExpandedFile {
  const { flags } = expanded;
  return { ...expanded, flags: { ...flags, switches: new Map([...flags.switches, [name, '']]) } };
}

function refusal(statement: Statement, { source }: ExpandedFile): UnsupportedError {
  const message = `${statement.keyword} would change the compiled model, which is not supported once more than its parameters and options is set`;
  return new UnsupportedError(message, {
    location: source.locate(statement),
    hint: 'put it in the file, and run that again with `dynare FILE`',
  });
}
