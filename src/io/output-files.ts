/** Where a run writes, and what follows when it cannot. */
import { InputError } from '../diagnostics/errors.js';
import type { FileSystem } from '../matlab/host.js';
import type { Runtime } from '../matlab/runtime.js';
import { baseName, folderOf, joinPath } from './paths.js';

/**
 * The path of a file to write or to delete. A name that is read may be spelt in any letter case, but this one is taken as
 * it stands: irf_R.mat must not replace irf_r.mat.
 */
export function exactPath(files: FileSystem, folder: string, name: string): string {
  const found = files.resolve(folder, name);
  const own = baseName(name);
  return own.normalize().toLowerCase() === baseName(found).normalize().toLowerCase()
    ? joinPath(folderOf(found), own)
    : found;
}

/** As `exactPath`, with a warning if the script may have meant the other file. */
export function pathToWrite(runtime: Runtime, name: string, from = runtime.folder): string {
  const { files } = runtime.host;
  const [path, found] = [exactPath(files, from, name), files.resolve(from, name)];
  if (path !== found)
    runtime.warn(
      `${baseName(path)} is written beside ${baseName(found)}; on Windows and macOS they would be one file`,
      path,
    );
  return path;
}

/** For a file that the rest of the run can do without. If it cannot be written, the run goes on and fails at its end. */
export function saveOrGoOn(runtime: Runtime, what: string, save: () => void): boolean {
  try {
    save();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    runtime.warn(`${what} was not saved: ${error.message}`, error.message);
    runtime.host.noteFailedWrite?.(error.message);
    return false;
  }
}
