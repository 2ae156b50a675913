/** Files that scripts look for in one place, and that the run wrote in another. */
import type { Runtime } from './runtime.js';

interface Redirection {
  readonly target: string;
  /** Of the file that lay at the old path, if any, when the target was written. */
  readonly stamp: string | undefined;
}

/** By the path, and also by the path in lower case, as a script written on Windows may spell it either way. */
function redirections(): Map<string, Redirection> {
  return new Map();
}

function foldedKey(path: string): string {
  return `any case:${path.toLowerCase()}`;
}

function stampOf({ host }: Runtime, path: string): string | undefined {
  const info = host.files.info(path);
  return info && `${info.modified} ${info.bytes}`;
}

/**
 * From now on, a script that reads `oldPath` gets `target`, until it writes a file there itself. So a Dynare 4 driver
 * finds the results of this run where it expects them, and those that came with the package stay as they are.
 */
export function redirectReads(runtime: Runtime, oldPath: string, target: string): void {
  const redirection = { target, stamp: stampOf(runtime, oldPath) };
  runtime.state(redirections).set(oldPath, redirection).set(foldedKey(oldPath), redirection);
}

/** The path to read for `path`. */
export function redirected(runtime: Runtime, path: string): string {
  const known = runtime.state(redirections);
  const redirection = known.get(path) ?? known.get(foldedKey(path));
  if (!redirection) return path;
  const { target, stamp } = redirection;
  if (![stamp, undefined].includes(stampOf(runtime, path)) || target === path) return path;
  const name = path.slice(path.lastIndexOf('/') + 1);
  const hidden = stamp === undefined ? '' : ', not the older file of that name';
  runtime.warn(`${name} is sought where Dynare 4 put it; this run's ${target} is used${hidden}`, `moved:${target}`);
  return target;
}
