/** File names, and the search path. */
import { baseName } from '../io/paths.js';
import { MANY, type Signatures } from '../matlab/builtins/signature.js';
import { textArray, textsLike } from '../matlab/builtins/text/text-array.js';
import { fromText, isText, toNumber, toText } from '../matlab/convert.js';
import type { Runtime } from '../matlab/runtime.js';
import { Cell, StringArray, type Value } from '../matlab/values.js';
import { folderTree } from './wildcards.js';

function fullfile(args: Value[]): Value {
  const parts = args.map((arg) => textArray(arg, 'a part of a file name'));
  const shape = parts.find(({ items }) => items.length > 1) ?? { dims: [1, 1], items: [''] };
  const items = shape.items.map((_, i) => {
    const names = parts.map((part) => part.items[part.items.length > 1 ? i : 0]).filter(Boolean);
    return names.join('/').replace(/(?<!^)\/{2,}/g, '/');
  });
  const model =
    args.find((arg) => arg instanceof StringArray) ?? args.find((arg) => arg instanceof Cell) ?? fromText('');
  return textsLike(model, { dims: shape.dims, items });
}

function fileparts([value]: Value[]): Value[] {
  const { dims, items } = textArray(value, 'the file name');
  const split = items.map((path) => {
    const name = baseName(path);
    const folder = path.slice(0, path.length - name.length).replace(/(?<=.)[\\/]$/, '');
    const dot = name.includes('.') ? name.lastIndexOf('.') : name.length;
    return [folder, name.slice(0, dot), name.slice(dot)];
  });
  return [0, 1, 2].map((k) => textsLike(value, { dims, items: split.map((parts) => parts[k]) }));
}

function temporaryNames(): { count: number } {
  return { count: 0 };
}

function tempname([folder]: Value[], _: number, runtime: Runtime): Value {
  const { files } = runtime.host;
  const parent = folder === undefined ? files.temporaryFolder() : files.resolve(runtime.folder, toText(folder));
  const names = runtime.state(temporaryNames);
  while (files.info(`${parent}/tp${++names.count}`));
  return fromText(`${parent}/tp${names.count}`);
}

/** A list has `:` or `;` between its folders; the colon of a drive is not one of those. */
function foldersIn(runtime: Runtime, lists: readonly Value[]): string[] {
  return lists
    .flatMap((list) => toText(list, 'a folder').split(/;|(?<!(?:^|[:;])[A-Za-z]):|:(?![\\/])/))
    .filter(Boolean)
    .map((name) => runtime.host.files.resolve(runtime.folder, name));
}

function setSearchPath(runtime: Runtime, folders: readonly string[], nargout: number): Value | undefined {
  const old = runtime.searchPath.join(':');
  runtime.searchPath = [...new Set(folders)];
  return nargout ? fromText(old) : undefined;
}

/** Dynare's own folder is passed over: its functions are built in here, and its files cannot run. */
function addpath(args: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const { files } = runtime.host;
  const isFlag = (arg: Value): boolean => !isText(arg) || /^-(begin|end|frozen)$/.test(toText(arg));
  const atEnd = args.filter(isFlag).some((flag) => (isText(flag) ? toText(flag) === '-end' : toNumber(flag) === 1));
  const added = foldersIn(
    runtime,
    args.filter((arg) => !isFlag(arg)),
  ).filter((folder) => {
    const exists = files.info(folder)?.isFolder;
    if (!exists && !/dynare/i.test(baseName(folder.replace(/(\/[\d.]+)?\/matlab$/, '')))) {
      runtime.warn(`addpath: there is no folder ${folder}`, `addpath ${folder}`);
    }
    return exists && !files.info(`${folder}/dynare_config.m`);
  });
  const kept = runtime.searchPath.filter((folder) => !added.includes(folder));
  return setSearchPath(runtime, atEnd ? [...kept, ...added] : [...added, ...kept], nargout);
}

function rmpath(args: Value[], nargout: number, runtime: Runtime): Value | undefined {
  const removed = foldersIn(runtime, args);
  return setSearchPath(
    runtime,
    runtime.searchPath.filter((folder) => !removed.includes(folder)),
    nargout,
  );
}

function path(args: Value[], nargout: number, runtime: Runtime): Value | undefined {
  if (args.length === 0) return fromText(runtime.searchPath.join(':'));
  const old = setSearchPath(runtime, [], nargout);
  addpath(args, 0, runtime);
  return old;
}

function genpath([name]: Value[], _: number, runtime: Runtime): Value {
  const root = runtime.host.files.resolve(runtime.folder, toText(name, 'the folder'));
  const isOrdinary = (folder: string): boolean => !/\/([@+]|private(\/|$))/.test(folder.slice(root.length));
  return fromText(
    folderTree(runtime, root)
      .filter(isOrdinary)
      .map((folder) => `${folder}:`)
      .join(''),
  );
}

export const FILE_NAMES: Signatures = {
  fullfile: [1, MANY, fullfile],
  fileparts: [1, 1, fileparts],
  filesep: [0, 0, () => fromText('/')],
  pathsep: [0, 0, () => fromText(':')],
  tempdir: [0, 0, (_args, _nargout, { host }) => fromText(`${host.files.temporaryFolder()}/`)],
  tempname: [0, 1, tempname],
  addpath: [1, MANY, addpath],
  rmpath: [1, MANY, rmpath],
  path: [0, 2, path],
  genpath: [1, 1, genpath],
  restoredefaultpath: [0, 0, (_args, _nargout, runtime) => setSearchPath(runtime, [], 0)],
};
