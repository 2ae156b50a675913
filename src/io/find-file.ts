import { InputError } from '../diagnostics/errors.js';
import { redirected } from '../matlab/redirections.js';
import type { Runtime } from '../matlab/runtime.js';
import { baseName, stemOf } from './paths.js';

/** The files that `name` may mean with each of `extensions` (the empty one among them), from the first folder that has any. */
export function findFiles(runtime: Runtime, name: string, extensions: readonly string[] = ['']): string[] {
  const { files } = runtime.host;
  for (const folder of [runtime.folder, ...runtime.searchPath]) {
    const found = extensions
      .map((extension) => redirected(runtime, files.resolve(folder, name + extension)))
      .filter((path) => files.info(path)?.isFolder === false);
    if (found.length > 0) return found;
  }
  // Old releases of MATLAB on Windows looked for \name in the current folder.
  return name.startsWith('\\') ? findFiles(runtime, name.slice(1), extensions) : [];
}

/** A file to read, in the current folder or on the search path. */
export function requireFile(runtime: Runtime, name: string, extensions: readonly string[] = ['']): string {
  const [path] = findFiles(runtime, name, extensions);
  if (path === undefined) throw fileNotFound(runtime, name, extensions);
  warnOfOtherCase(runtime, name, path);
  return path;
}

/** The file is most likely the one that an author on Windows meant, but irf_r.mat is no stand-in for irf_R.mat. */
export function warnOfOtherCase(runtime: Runtime, name: string, path: string): void {
  const [asked, found] = [stemOf(name), stemOf(path)];
  if (asked !== found && asked.toLowerCase() === found.toLowerCase())
    runtime.warn(
      `there is no ${baseName(name)}: reading ${baseName(path)}, which differs in letter case`,
      `case ${path}`,
    );
}

export function fileNotFound(runtime: Runtime, name: string, extensions: readonly string[]): InputError {
  const endings = extensions.filter(Boolean);
  const tried = endings.length > 0 && !/\.\w+$/.test(name) ? ` (also tried with ${endings.join(', ')})` : '';
  return new InputError(`cannot find the file ${name} in ${runtime.folder}${tried}`, {
    identifier: 'MATLAB:load:couldNotReadFile',
    hint: /^[A-Za-z]:[\\/]/.test(name) ? 'the path names a Windows drive: give one from the current folder' : undefined,
  });
}
