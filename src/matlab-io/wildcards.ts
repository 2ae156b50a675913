import { baseName, folderOf, joinPath } from '../io/paths.js';
import { escapeRegExp } from '../matlab/format/sscanf.js';
import { redirected } from '../matlab/redirections.js';
import type { Runtime } from '../matlab/runtime.js';

/** `*` stands for any characters, and `?` for one. */
export function wildcardPattern(pattern: string): RegExp {
  return new RegExp(
    `^${escapeRegExp(pattern)
      .replace(/(\\\*)+/g, '.*')
      .replaceAll('\\?', '.')}$`,
    's',
  );
}

export function hasWildcard(name: string): boolean {
  return /[*?]/.test(name);
}

/** The existing files and folders that a name, perhaps with wildcards, means. A part `**` is any depth of folders. */
export function expandWildcards(runtime: Runtime, name: string): string[] {
  const { files } = runtime.host;
  const entries = (folder: string): string[] =>
    files.info(folder)?.isFolder ? files.list(folder).map((entry) => joinPath(folder, entry)) : [];
  const expand = (path: string): string[] => {
    if (files.info(path)) return [path];
    if (!hasWildcard(path)) return [];
    const folders = expand(folderOf(path));
    if (baseName(path) === '**') return folders.flatMap((folder) => folderTree(runtime, folder));
    const pattern = wildcardPattern(baseName(path));
    return folders.flatMap(entries).filter((entry) => pattern.test(baseName(entry)));
  };
  return name === '' ? [] : expand(redirected(runtime, files.resolve(runtime.folder, name)));
}

/** Bounds a walk through links that lead back up. */
const DEEPEST_FOLDER = 16;

/** A folder and those below it, apart from hidden ones. */
export function folderTree(runtime: Runtime, folder: string, depth = 0): string[] {
  const { files } = runtime.host;
  if (depth > DEEPEST_FOLDER || !files.info(folder)?.isFolder) return [];
  const visible = files.list(folder).filter((name) => !name.startsWith('.'));
  return [folder, ...visible.flatMap((name) => folderTree(runtime, joinPath(folder, name), depth + 1))];
}
