/**
 * Runs the bundle from V8's code cache, which halves the time to start. The cache belongs to one version of Node, so a
 * run that finds none that fits leaves a new one, if it may write beside the bundle.
 */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(new URL('saddlepath.bundle.js', import.meta.url));
const cacheFile = fileURLToPath(new URL('saddlepath.cache', import.meta.url));
const requireHere = createRequire(filename);
const SLOW_MODULES = /^node:(?:child_process|crypto|os|tty|worker_threads)$/;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cacheFile);
  } catch {
    // A read-only installation only starts more slowly.
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Modules that few runs need are loaded when one of their members is first read. */
function requireLazily(name: string): unknown {
  const load = (): Record<PropertyKey, unknown> =>
    name.startsWith('node:') ? requireHere(name) : requireHere('./libraries.cjs')[name];
  if (name.startsWith('node:') && !SLOW_MODULES.test(name)) return load();
  let loaded: Record<PropertyKey, unknown> | undefined;
  return new Proxy({}, { get: (_, key) => (loaded ??= load())[key] });
}

const cachedData = readCache();
// The build writes the bundle as one function, in ASCII, so that its text is neither decoded nor joined to more.
const script = new Script(readFileSync(filename).toString('latin1'), { filename, cachedData });
const run = script.runInThisContext() as (require: (name: string) => unknown, filename: string) => void;
run(requireLazily, filename);
if (!cachedData || script.cachedDataRejected) writeCache(script);
