/** From a path to a built model: macros, syntax, symbols and equations. Computes nothing. */
import { type ModTree, parseMod } from '../../grammar/mod/parse.js';
import { rangeAt } from '../../grammar/text-range.js';
import type { ModFile } from '../commands/core/session.js';
import { MOST_FAULTS, arrangeFaults, faultsIn, faultsOf } from '../diagnostics/collect.js';
import { type SaddlepathError, syntaxErrors, throwAll } from '../diagnostics/errors.js';
import { type Source, SourceFile } from '../diagnostics/source.js';
import { exactPath } from '../io/output-files.js';
import { folderOf, isInside, stemOf } from '../io/paths.js';
import { type MacroExpansion, type MacroState, expandMacros } from '../macro/expand.js';
import { toTensor } from '../matlab/convert.js';
import type { Engine } from '../matlab/engine.js';
import type { FileSystem } from '../matlab/host.js';
import { type BuildOptions, buildModel, declaredModel, faultsInNames } from '../model/build.js';
import { type ExternalCall, ExternalFunctions } from '../model/external-functions.js';
import type { Model } from '../model/model.js';
import { equationSelection } from './equation-selection.js';
import { type DynareFlags, flagsInFile, flagsLine, parseFlags } from './flags.js';

export interface ExpandedFile {
  /** Absolute. */
  readonly path: string;
  readonly source: Source;
  readonly flags: DynareFlags;
  readonly definitions?: MacroState;
}

export type LoadedFile = ModFile & ModTree;

export interface ParsedFile {
  readonly tree: ModTree;
  readonly faults: readonly SaddlepathError[];
}

export function readSource({ host, startFolder }: Engine, path: string): SourceFile {
  const shown = isInside(path, startFolder) ? path.slice(startFolder.length).replace(/^\//, '') : path;
  return new SourceFile(shown, host.files.readText(path));
}

/** The command line's flags come after those of the file's first line, and so win. */
export function expandFile(engine: Engine, path: string, words: readonly string[]): ExpandedFile & MacroExpansion {
  const file = readSource(engine, path);
  if (!/\S/.test(file.text)) engine.host.warn(`${file.file} is empty`, file.locate(rangeAt(0)));
  const own = flagsInFile(file.text);
  const faults = faultsOf(() => parseFlags(own));
  for (const fault of faults) fault.location = file.locate(flagsLine(file.text));
  const flags = parseFlags(faults.length > 0 ? words : [...own, ...words]);
  const expansion = expandText(engine, file, { path, flags }, (text) => engine.print(text));
  return { ...expansion, path, flags, faults: [...faults, ...expansion.faults] };
}

/** Included files are looked for from the folder of `path`. */
export function expandText(
  engine: Engine,
  text: SourceFile,
  { path, flags, definitions }: Omit<ExpandedFile, 'source'>,
  print: (text: string) => void,
): MacroExpansion {
  const { files } = engine.host;
  const readInclude = (name: string, searchFolders: readonly string[]): SourceFile | undefined => {
    const folders = [folderOf(path), ...searchFolders.map((folder) => files.resolve(folderOf(path), folder))];
    const found = folders
      .map((folder) => files.resolve(folder, name))
      .find((each) => files.info(each)?.isFolder === false);
    return found === undefined ? undefined : readSource(engine, found);
  };
  return expandMacros(text, { ...flags, definitions, readInclude, print });
}

/** Writes the expanded text, if the flag savemacro asks for it. */
export function saveExpansion(files: FileSystem, { path, source, flags }: ExpandedFile, folder = folderOf(path)): void {
  const name = flags.switches.get('savemacro');
  if (name !== undefined) files.write(exactPath(files, folder, name || `${stemOf(path)}-macroexp.mod`), source.text);
}

export function parseFile(engine: Engine, source: Source): ParsedFile {
  const { tree, problems } = parseMod(source.text, { isFunction: (name) => isFunction(engine, name) });
  return { tree, faults: syntaxErrors(problems, source) };
}

/** Throws for a file whose model cannot be built. */
export function loadFile(engine: Engine, expanded: ExpandedFile): LoadedFile {
  const { file, faults } = loadWithFaults(engine, expanded, parseFile(engine, expanded.source));
  throwAll(arrangeFaults(faults));
  return file;
}

/** Goes on after faults as far as makes sense. If there are any, the model has its symbols and no equations. */
export function loadWithFaults(
  engine: Engine,
  { path, source, flags }: ExpandedFile,
  parsed: ParsedFile,
): { file: LoadedFile; faults: SaddlepathError[] } {
  const { tree } = parsed;
  const faults = [...parsed.faults];
  if (tree.loss === 'rest') throwAll(faults);
  const { files } = engine.host;
  const selection = equationSelection(flags, (name) => {
    const list = files.resolve(folderOf(path), name);
    return files.info(list)?.isFolder === false ? files.readText(list) : undefined;
  });
  const options = (isQuiet: boolean): BuildOptions => ({
    source,
    externals: new ExternalFunctions(callInto(engine)),
    nostrict: flags.switches.has('nostrict'),
    stochastic: flags.switches.has('stochastic'),
    selection,
    warn: isQuiet ? () => {} : (message, location) => engine.host.warn(message, location),
  });
  let model: Model | undefined;
  try {
    if (tree.loss) faults.push(...faultsInNames(tree.statements, options(true)));
    else model = buildModel(tree.statements, options(flags.switches.has('nowarn')));
  } catch (thrown) {
    faults.push(...faultsIn(thrown));
  }
  if (faults.length >= MOST_FAULTS) throwAll(arrangeFaults(faults));
  model ??= declaredModel(tree.statements, options(true));
  const modelFlags = [...flags.switches].flatMap(([name, value]) => (name.endsWith('_eqs') ? `${name}=${value}` : []));
  return { file: { name: stemOf(path), folder: folderOf(path), source, modelFlags, model, ...tree }, faults };
}

/** A function file that has faults of its own is still a function. */
export function isFunction(engine: Engine, name: string): boolean {
  try {
    return engine.findFunction(name) !== undefined;
  } catch (thrown) {
    return faultsIn(thrown).length > 0;
  }
}

/** The model works in real numbers, so a complex result becomes NaN. */
function callInto(engine: Engine): ExternalCall {
  return (name, args, outputCount) =>
    engine.call(name, [...args], outputCount).map((result) => {
      const { re, im } = toTensor(result, `the result of ${name}`);
      return im ? re.map((part, i) => (im[i] === 0 ? part : NaN)) : re;
    });
}
