/** Reads a file without running it: for `saddlepath check`, and for editors. */
import { parseMatlab } from '../../grammar/matlab/parse.js';
import type { ModTree } from '../../grammar/mod/parse.js';
import { rangeAt } from '../../grammar/text-range.js';
import { Session } from '../commands/core/session.js';
import { arrangeFaults, faultsOf } from '../diagnostics/collect.js';
import { type SaddlepathError, UnsupportedError, syntaxErrors, throwAll } from '../diagnostics/errors.js';
import type { Source, SourceLocation, SourceRange } from '../diagnostics/source.js';
import { folderOf } from '../io/paths.js';
import { ReadOnlyFileSystem } from '../io/read-only-files.js';
import type { FileSystem, Host } from '../matlab/host.js';
import { examine } from './examine.js';
import { Interpreter, findProgram, isScript } from './interpreter.js';
import { type ExpandedFile, expandFile, loadWithFaults, parseFile, readSource } from './load.js';
import type { Diagnostic } from './public-types.js';

export interface AnalysisRequest {
  readonly files: FileSystem;
  /** Where relative names start from. Absolute. */
  readonly folder: string;
  /** Dynare's flags, such as `nostrict` or `-DN=2`. */
  readonly flags?: readonly string[];
  /** Texts to read in place of files, by name: what an editor has not saved. */
  readonly unsaved?: Readonly<Record<string, string>>;
}

export interface TextAnalysis {
  /** Mistakes first, then what is not supported. Each has a location. */
  readonly faults: readonly SaddlepathError[];
  readonly warnings: readonly { readonly message: string; readonly location: SourceLocation }[];
  /** As far as the text could be read. Its ranges are in `source`. */
  readonly tree: Pick<ModTree, 'program' | 'statements'>;
  readonly source: Source;
  /** What `@#echo` would have printed. */
  readonly echoed: string;
  /** Absent for a MATLAB script, and after a fault of a macro. */
  readonly expanded?: ExpandedFile;
}

/** Throws only for a file that cannot be read, or for wrong `flags`. */
export function analyseFile(name: string, { files, folder, flags = [], unsaved }: AnalysisRequest): TextAnalysis {
  let echoed = '';
  const warnings: { message: string; location?: SourceLocation }[] = [];
  const host: Host = {
    files: new ReadOnlyFileSystem(files, folder, unsaved),
    print: (text) => void (echoed += text),
    printError() {},
    warn: (message, location) => void warnings.push({ message, location }),
    progress() {},
  };
  const interpreter = new Interpreter({ host, folder });
  const path = findProgram(host, folder, name);
  interpreter.engine.folder = folderOf(path);
  const found = isScript(path) ? readScript(interpreter, path) : readMod(interpreter, path, flags);
  // What concerns the whole file, such as a flag that selects no equation, stands at its start.
  const start = (): SourceLocation => readSource(interpreter.engine, path).locate(rangeAt(0));
  for (const fault of found.faults) fault.location ??= start();
  return { ...found, echoed, warnings: warnings.map(({ message, location = start() }) => ({ message, location })) };
}

type FileReading = Omit<TextAnalysis, 'warnings' | 'echoed'>;

function readScript({ engine }: Interpreter, path: string): FileReading {
  const source = readSource(engine, path);
  const { tree, problems } = parseMatlab(source.text);
  return { source, tree: { program: tree, statements: [] }, faults: syntaxErrors(problems, source) };
}

function readMod({ engine, settings }: Interpreter, path: string, words: readonly string[]): FileReading {
  const expanded = expandFile(engine, path, words);
  const { source, flags } = expanded;
  const parsed = parseFile(engine, source);
  const { tree } = parsed;
  if (expanded.faults.length > 0) {
    // The text stops at the macro's fault, so whatever it leaves open may well be closed further on.
    const sure = parsed.faults.filter(({ unfinished }) => !unfinished);
    return { source, tree, faults: arrangeFaults([...expanded.faults, ...sure]) };
  }
  const faults = faultsOf(() => {
    const loaded = loadWithFaults(engine, expanded, parsed);
    throwAll(examine(new Session(engine, loaded.file, settings), { ...loaded, flags, willNotRun: true }));
  });
  return { source, tree, faults, expanded };
}

/** The warnings, then the faults, as plain data. */
export function diagnosticsOf({ warnings, faults }: TextAnalysis): Diagnostic[] {
  const ranged = (at: SourceLocation): SourceRange => ({
    ...at,
    endLine: at.endLine ?? at.line,
    endColumn: at.endColumn ?? at.column,
  });
  return [
    ...warnings.map(({ message, location }) => ({ severity: 'warning' as const, message, location: ranged(location) })),
    ...faults.map((fault) => ({
      severity: fault instanceof UnsupportedError ? ('unsupported' as const) : ('error' as const),
      message: fault.message,
      location: ranged(fault.location!),
      equation: fault.equation,
      hint: fault.hint,
      undeclaredName: fault.undeclaredName,
    })),
  ];
}
