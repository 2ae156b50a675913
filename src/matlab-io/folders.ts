/** Listing, making, copying and deleting files and folders. */
import { InputError } from '../diagnostics/errors.js';
import { exactPath, pathToWrite } from '../io/output-files.js';
import { baseName, folderOf, isInside, joinPath } from '../io/paths.js';
import { MANY, type Signatures, toChoice } from '../matlab/builtins/signature.js';
import { textArray } from '../matlab/builtins/text/text-array.js';
import { charMatrix, className, fromText, toText, toTexts, unbox } from '../matlab/convert.js';
import { createFigures } from '../matlab/figures/figures.js';
import { EPOCH } from '../matlab/objects/time/datetime.js';
import { redirected } from '../matlab/redirections.js';
import type { Builtin, Runtime } from '../matlab/runtime.js';
import { Struct, Tensor, type Value } from '../matlab/values.js';
import { expandWildcards, hasWildcard } from './wildcards.js';

/** The absolute path that an argument names. */
function nameArgument(value: Value): string {
  const name = toText(value, 'a file name');
  if (name === '') throw new InputError('the file name is empty');
  return name;
}

function pathArgument(runtime: Runtime, value: Value): string {
  return runtime.host.files.resolve(runtime.folder, nameArgument(value));
}

/** The path of a file that a function is to write. */
export function outputArgument(runtime: Runtime, value: Value): string {
  return pathToWrite(runtime, nameArgument(value));
}

function isFolder(runtime: Runtime, path: string): boolean {
  return runtime.host.files.info(path)?.isFolder === true;
}

function entryTest(folder: boolean): Builtin {
  return ([names], _, runtime) => {
    const { files } = runtime.host;
    const { dims, items } = textArray(names);
    const test = (name: string): number =>
      +(name !== '' && files.info(redirected(runtime, files.resolve(runtime.folder, name)))?.isFolder === folder);
    return unbox(new Tensor(dims, Float64Array.from(items, test), 'logical'));
  };
}

/** With outputs, a failure is `[status, message, id]` and no error. */
function withStatus(action: (args: Value[], runtime: Runtime) => void): Builtin {
  return (args, nargout, runtime) => {
    try {
      action(args, runtime);
    } catch (error) {
      if (nargout === 0 || !(error instanceof InputError)) throw error;
      // Scripts seldom look at the status, and the user should know what was denied.
      if (error.message.includes('--allow-write')) runtime.warn(error.message, error.message);
      return [false, fromText(error.message), fromText(error.identifier)];
    }
    return nargout ? [true, fromText(''), fromText('')] : undefined;
  };
}

function listing(runtime: Runtime, pattern: string): { name: string; folder: string }[] {
  const { files } = runtime.host;
  const path = files.resolve(runtime.folder, pattern);
  if (isFolder(runtime, path)) return ['.', '..', ...files.list(path)].map((name) => ({ name, folder: path }));
  return expandWildcards(runtime, pattern).map((match) => ({ name: baseName(match), folder: folderOf(match) }));
}

function dir([pattern]: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const entries = listing(runtime, pattern === undefined ? '.' : toText(pattern));
  if (nargout === 0) return void runtime.print(entries.map(({ name }) => `${name}\n`).join(''));
  const infos = entries.map(({ name, folder }) => runtime.host.files.info(joinPath(folder, name)));
  const days = infos.map((info) => {
    const modified = new Date(info?.modified ?? 0);
    return (modified.getTime() / 60_000 - modified.getTimezoneOffset()) / 1440 + EPOCH;
  });
  const fields = new Map<string, Value[]>([
    ['name', entries.map(({ name }) => fromText(name))],
    ['folder', entries.map(({ folder }) => fromText(folder))],
    ['date', days.map((day) => runtime.call('datestr', [day, 0], 1)[0])],
    ['bytes', infos.map((info) => (info?.isFolder === false ? info.bytes : 0))],
    ['isdir', infos.map((info) => info?.isFolder === true)],
    ['datenum', days],
  ]);
  return new Struct([entries.length, 1], fields);
}

function ls(args: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const patterns = args.map((arg) => toText(arg)).filter((word) => !word.startsWith('-'));
  const names = (patterns.length > 0 ? patterns : ['.'])
    .flatMap((pattern) => listing(runtime, pattern).map(({ name }) => name))
    .filter((name) => !name.startsWith('.'));
  return nargout ? charMatrix(names) : void runtime.print(names.map((name) => `${name}\n`).join(''));
}

function mkdir(args: Value[], runtime: Runtime): void {
  const name = args
    .map((arg) => toText(arg, 'a folder name'))
    .filter(Boolean)
    .join('/');
  runtime.host.files.makeFolder(outputArgument(runtime, fromText(name)));
}

function rmdir([name, flag]: Value[], runtime: Runtime): void {
  const { files } = runtime.host;
  const folders = expandWildcards(runtime, toText(name)).filter((path) => isFolder(runtime, path));
  if (folders.length === 0) throw new InputError(`cannot remove ${toText(name)}: no such folder`);
  if (flag !== undefined) toChoice('rmdir', flag, ['s']);
  for (const folder of folders) {
    if (flag === undefined && files.list(folder).length > 0) {
      throw new InputError(`cannot remove ${folder}: it is not empty`);
    }
    files.remove(folder);
  }
}

function deleteFiles(args: Value[], _: number, runtime: Runtime): undefined {
  // `delete` also takes graphics handles, which are numbers.
  const handles = args.filter((arg) => className(arg) === 'double');
  const figures = runtime.state(createFigures);
  for (const handle of handles) figures.find(handle)?.forEach((object) => figures.remove(object));
  for (const name of args.filter((arg) => !handles.includes(arg)).flatMap((arg) => toTexts(arg, 'a file name'))) {
    const isMeant = (path: string): boolean =>
      hasWildcard(name) || baseName(path) === baseName(exactPath(runtime.host.files, runtime.folder, name));
    const paths = expandWildcards(runtime, name).filter((path) => !isFolder(runtime, path) && isMeant(path));
    if (paths.length === 0 && !hasWildcard(name)) runtime.warn(`cannot delete ${name}: no such file`, `delete ${name}`);
    for (const path of paths) runtime.host.files.remove(path);
  }
}

/** Each source with the path it will have. Several files go into the target; so does one, if the target is a folder. */
function transfers([source, target]: Value[], runtime: Runtime): { from: string; to: string; inside: boolean }[] {
  const sources = expandWildcards(runtime, toText(source, 'the source'));
  if (sources.length === 0) throw new InputError(`cannot find ${toText(source)}`);
  const destination = target === undefined ? runtime.folder : pathArgument(runtime, target);
  const inside = sources.length > 1 || isFolder(runtime, destination) || /[\\/]$/.test(toText(target));
  return sources.map((from) => ({
    from,
    to: inside ? joinPath(destination, baseName(from)) : outputArgument(runtime, target),
    inside,
  }));
}

function copyTree(runtime: Runtime, from: string, to: string): void {
  const { files } = runtime.host;
  if (to === from || isInside(to, from)) throw new InputError(`cannot copy ${from} onto itself`);
  if (!isFolder(runtime, from)) return files.write(to, files.readBytes(from));
  files.makeFolder(to);
  for (const name of files.list(from)) copyTree(runtime, joinPath(from, name), joinPath(to, name));
}

function copyfile(args: Value[], runtime: Runtime): void {
  for (const { from, to, inside } of transfers(args, runtime)) {
    // Of a folder named outright, MATLAB copies the contents.
    const contentsOnly = inside && isFolder(runtime, from) && !hasWildcard(toText(args[0]));
    copyTree(runtime, from, contentsOnly ? folderOf(to) : to);
  }
}

function movefile(args: Value[], runtime: Runtime): void {
  for (const { from, to } of transfers(args, runtime)) runtime.host.files.move(from, to);
}

function cd([name]: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const old = runtime.folder;
  if (name === undefined && nargout === 0) runtime.print(`${old}\n`);
  if (name !== undefined && toText(name, 'the folder') !== '') {
    const path = pathArgument(runtime, name);
    if (!isFolder(runtime, path)) throw new InputError(`cannot change to ${toText(name)}: no such folder in ${old}`);
    runtime.folder = path;
  }
  return nargout ? fromText(old) : undefined;
}

export const FOLDERS: Signatures = {
  cd: [0, 1, cd],
  chdir: [0, 1, cd],
  pwd: [0, 0, (_args, _nargout, runtime) => fromText(runtime.folder)],
  dir: [0, 1, dir],
  ls: [0, MANY, ls],
  isfile: [1, 1, entryTest(false)],
  isfolder: [1, 1, entryTest(true)],
  isdir: [1, 1, entryTest(true)],
  mkdir: [1, 2, withStatus(mkdir)],
  rmdir: [1, 2, withStatus(rmdir)],
  copyfile: [1, 3, withStatus(copyfile)],
  movefile: [1, 3, withStatus(movefile)],
  delete: [1, MANY, deleteFiles],
  unlink: [1, 1, deleteFiles],
};
