/** From the paths on the command line to models and their expected files. */
import { lstatSync } from 'node:fs';
import { InputError } from '../diagnostics/errors.js';
import { findProgram } from '../interpreter/interpreter.js';
import { baseName, extensionOf, folderOf, stemOf } from '../io/paths.js';
import type { FileSystem } from '../matlab/host.js';

export interface FoundModel {
  /** Absolute. It does not exist if an expected file has no model. */
  readonly model: string;
  /** Absent in a survey. */
  readonly expected?: string;
}

export interface Discovery {
  readonly models: readonly FoundModel[];
  /** How many models were passed over, in folders where others have an expected file. */
  readonly uncheckedCount: number;
}

const EXPECTED = /\.expected\.csv$/i;
const MODEL_EXTENSIONS = ['.mod', '.dyn'];

export function expectedPathOf(model: string): string {
  return `${folderOf(model)}/${stemOf(model)}.expected.csv`;
}

/** With `everyModel`, expected files are not looked at. */
export function discover(files: FileSystem, folder: string, paths: readonly string[], everyModel: boolean): Discovery {
  const byPath = new Map<string, FoundModel>();
  let uncheckedCount = 0;
  for (const name of paths) {
    const path = files.resolve(folder, name);
    let found: FoundModel[];
    if (files.info(path)?.isFolder) {
      const all = filesBelow(files, path);
      const models = modelsAmong(files, all);
      const checked = everyModel ? [] : all.filter((each) => EXPECTED.test(each)).map((each) => withModel(files, each));
      found = checked.length > 0 ? checked : models.map((model) => ({ model }));
      if (found.length === 0) throw new InputError(`there are no models in ${name}`);
      uncheckedCount += models.filter((model) => !found.some((each) => each.model === model)).length;
    } else {
      const named = namedModel(files, findProgram({ files }, folder, name));
      found = [everyModel ? { model: named.model } : named];
    }
    for (const each of found) byPath.set(each.expected ?? each.model, each);
  }
  return { models: [...byPath.values()], uncheckedCount };
}

function namedModel(files: FileSystem, path: string): FoundModel {
  if (EXPECTED.test(path)) return withModel(files, path);
  const expected = files.resolve('/', expectedPathOf(path));
  return files.info(expected) ? { model: path, expected } : { model: path };
}

function withModel(files: FileSystem, expected: string): FoundModel {
  const candidates = [...MODEL_EXTENSIONS, '.m'].map((extension) =>
    files.resolve('/', expected.replace(EXPECTED, extension)),
  );
  return { model: candidates.find((path) => files.info(path)) ?? candidates[0], expected };
}

/** Links to folders are not followed, since they may form a loop. */
function filesBelow(files: FileSystem, folder: string): string[] {
  return files
    .list(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .map((name) => `${folder}/${name}`)
    .flatMap((path) => (lstatSync(path).isDirectory() ? filesBelow(files, path) : [path]));
}

/** Leaves out what `savemacro` wrote, and the pieces that other files include, unless they are whole models. */
function modelsAmong(files: FileSystem, paths: readonly string[]): string[] {
  const candidates = paths.filter(
    (path) => MODEL_EXTENSIONS.includes(extensionOf(path)) && !/-macroexp\./.test(baseName(path)),
  );
  const texts = new Map(candidates.map((path) => [path, textOrNothing(files, path)]));
  const included = new Set(
    [...texts].flatMap(([path, text]) =>
      [...text.matchAll(/^[ \t]*@#\s*include\s+"([^"]+)"/gm)].map(([, name]) => files.resolve(folderOf(path), name)),
    ),
  );
  const isWhole = (text: string): boolean =>
    /^[ \t]*model\s*[(;]/m.test(text) && /^[ \t]*(stoch_simul|estimation|simul|perfect_foresight_solver)\b/m.test(text);
  return [...texts].filter(([path, text]) => !included.has(path) || isWhole(text)).map(([path]) => path);
}

/** An unreadable file counts as empty here. Its run will report the cause. */
function textOrNothing(files: FileSystem, path: string): string {
  try {
    return files.readText(path);
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
