import type { Program } from '../../../grammar/matlab/syntax-tree.js';
import type { Expression, Name, Option, Statement, Word } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { InputError, SaddlepathError, notDeclared } from '../../diagnostics/errors.js';
import { formatLocation } from '../../diagnostics/format.js';
import type { Source, SourceLocation } from '../../diagnostics/source.js';
import { carryOldOptions } from '../../dynare/versions/old-options.js';
import type { DynareGlobals } from '../../dynare/workspace/globals.js';
import { LiveStruct } from '../../dynare/workspace/live-struct.js';
import { toMatlab } from '../../dynare/workspace/to-matlab.js';
import { exactPath } from '../../io/output-files.js';
import { joinPath } from '../../io/paths.js';
import { isText, toNumber, toText, toTexts } from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import type { Model } from '../../model/model.js';
import { KIND_NAMES, type ModelSymbol, type SymbolKind } from '../../model/symbols.js';
import type { Display } from '../../report/display.js';
import { longNamesOf, type Figure } from '../../report/figure.js';
import { latexTable } from '../../report/latex/table.js';
import type { Report } from '../../report/report.js';
import { formatTable, type Table } from '../../report/table.js';
import { plainValue } from './plain-arithmetic.js';
import type { PublishedResult, ResultKind, ResultTypes } from './results.js';

/** What holds for a whole run, whatever files it goes through. */
export interface RunSettings {
  /** From `--option`. */
  readonly forcedOptions: readonly Option[];
  /** From `--out`: absolute. */
  readonly outputRoot?: string;
  /** From `--reproduce-dynare-errors`. */
  readonly reproduceDynareErrors?: boolean;
  readonly report: Report;
  /** Hears of each result as it is computed. */
  readonly onResult?: (result: PublishedResult, session: Session) => void;
}

/** A .mod file that was expanded, parsed and built. */
export interface ModFile {
  /** Without folder or extension: `M_.fname`. */
  readonly name: string;
  /** Absolute. */
  readonly folder: string;
  readonly source: Source;
  /** The flags that change the equations, without which the source builds another model. */
  readonly modelFlags: readonly string[];
  readonly program: Program;
  readonly statements: readonly Statement[];
  readonly model: Model;
}

/** One run of one .mod file: what every command works on. */
export class Session implements DynareGlobals, Display {
  readonly M: LiveStruct;
  readonly oo: LiveStruct;
  readonly options: LiveStruct;
  readonly model: Model;
  /** The latest result of each kind. */
  readonly results: { -readonly [Kind in ResultKind]?: ResultTypes[Kind] } = {};
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly runtime: Runtime,
    /** A live session replaces it by one with more statements and the same model. */
    public file: ModFile,
    readonly settings: RunSettings,
  ) {
    this.model = file.model;
    this.M = new LiveStruct(runtime, 'M_');
    this.oo = new LiveStruct(runtime, 'oo_');
    this.options = new LiveStruct(runtime, 'options_');
  }

  /** A path under the folder that holds what this file writes, such as `outputPath('latex', 'static.tex')`. */
  outputPath(...parts: string[]): string {
    const root = this.settings.outputRoot ?? this.file.folder;
    return joinPath(exactPath(this.runtime.host.files, root, this.M.text('dname') || this.file.name), ...parts);
  }

  /** What some commands keep for the length of this file's run, made on first use. */
  state<T>(create: (session: Session) => T): T {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as T;
  }

  /** Hands a result to whoever follows the run. Storing it in `oo_` and showing it are the command's own steps. */
  publish<Kind extends ResultKind>(kind: Kind, value: ResultTypes[Kind]): void {
    this.results[kind] = value;
    this.settings.onResult?.({ kind, value } as PublishedResult, this);
  }

  locate(at: TextRange): SourceLocation {
    return this.file.source.locate(at);
  }

  /** An error to throw about a part of a statement. */
  fault(message: string, at: TextRange, hint?: string): InputError {
    return new InputError(message, { location: this.locate(at), hint });
  }

  /** An error to throw about an unknown name, with the nearest one of `kinds` as its hint. */
  undeclared(name: string, at?: TextRange, kinds?: readonly SymbolKind[]): InputError {
    return notDeclared(name, { location: at && this.locate(at), hint: this.model.symbols.suggest(name, kinds) });
  }

  /** The symbol that a name in a statement, or a text from the workspace, stands for. It must be of one of `kinds`. */
  symbol(at: Name | Word | string, ...kinds: SymbolKind[]): ModelSymbol {
    const name = typeof at === 'string' ? at : 'name' in at ? at.name : at.text;
    const symbol = this.model.symbols.get(name);
    if (symbol && kinds.includes(symbol.kind)) return symbol;
    const range = typeof at === 'string' ? undefined : at;
    if (!symbol) throw this.undeclared(name, range, kinds);
    const wanted = kinds.map((kind) => KIND_NAMES[kind]).join(' or ');
    throw new InputError(`'${name}' is ${KIND_NAMES[symbol.kind]}, not ${wanted}`, {
      location: range && this.locate(range),
    });
  }

  /** An expression outside the model: parameters and variables have their present values, other names are MATLAB's. */
  evaluate(expression: Expression): Value {
    const plain = plainValue(expression, (name) => this.realParameter(name));
    if (!Number.isNaN(plain)) return plain;
    return this.at(expression, () => this.runtime.evaluate(toMatlab(expression, this.model.symbols)));
  }

  /** NaN for any other name. */
  private realParameter(name: string): number {
    const symbol = this.model.symbols.get(name);
    return symbol?.kind === 'parameter' ? (this.M.element('params', symbol.index) ?? NaN) : NaN;
  }

  number(expression: Expression): number {
    return this.at(expression, () => toNumber(this.evaluate(expression)));
  }

  /** Runs `action`, and places an error from it at a part of the statement, unless it arose in another file. */
  at<T>(part: TextRange, action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof SaddlepathError && error.trail.length === 0) error.location = this.locate(part);
      throw error;
    }
  }

  /** Prints a table and keeps it for the report. */
  showTable(table: Table): void {
    this.runtime.print(formatTable(table));
    this.settings.report.add({ kind: 'table', table });
  }

  presentTable(table: Table, texName?: string): void {
    if (!this.options.flag('noprint')) this.showTable(table);
    if (texName && this.options.flag('TeX')) this.writeLatexTable(texName, table);
  }

  /** Writes FILE/latex/`name`.tex. */
  writeLatex(name: string, text: string): void {
    this.runtime.host.files.write(this.outputPath('latex', `${name}.tex`), text);
  }

  /** Writes FILE/latex/FILE_`name`.tex. */
  writeLatexTable(name: string, table: Table): void {
    this.writeLatex(`${this.file.name}_${name}`, latexTable(table, name));
  }

  /** Once for each key `once`, and by default once for each text and statement, however often a loop comes back. */
  warn(message: string, once?: string): void {
    const location = engineOf(this.runtime).currentLocation();
    this.runtime.warn(message, once ?? `${location && formatLocation(location)} ${message}`);
  }

  /** Prints a line or two of results, and keeps them for the report. */
  showText(text: string): void {
    this.runtime.print(text);
    this.settings.report.add({ kind: 'text', text: text.trim() });
  }

  /** Keeps a figure for the report and writes the files that `graph_format` asks for, unless `nograph` is on. */
  showFigure(make: () => Figure, formats = this.options.get('graph_format')): void {
    if (this.options.flag('nograph')) return;
    const { report } = this.settings;
    const figure = make();
    report.add({ kind: 'figure', figure });
    // Dynare's default is the text 'eps', and the option stores a cell: nobody asked for the default.
    if (formats === undefined || (isText(formats) && toText(formats) === 'eps')) return;
    const wanted = toTexts(formats, 'graph_format').filter((format) => format !== 'none');
    const longNames = longNamesOf(this.model.symbols.ofKind('endogenous', 'exogenous', 'parameter'));
    report.figureFiles?.writeCommandFigure(figure, longNames, this.outputPath('graphs', `${this.file.name}_`), wanted);
  }
}

const createSlot = (): { session?: Session } => ({});

/** Makes `session` the one that Dynare's MATLAB functions work on, from now until another file runs. */
export function activateSession(session: Session): void {
  session.runtime.state(createSlot).session = session;
}

/** The .mod file that runs or ran last, for a built-in function called `caller`. */
export function sessionOf(runtime: Runtime, caller: string): Session {
  const { session } = runtime.state(createSlot);
  if (!session) throw new InputError(`${caller} needs a model, and no .mod file has run yet`);
  carryOldOptions(session);
  return session;
}
