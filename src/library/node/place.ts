import { resolve, sep } from 'node:path';
import { UsageError } from '../../diagnostics/errors.js';
import { findProgram } from '../../interpreter/interpreter.js';
import { NodeFileSystem } from '../../io/node/file-system.js';
import { createNodeHost } from '../../io/node/host.js';
import { loadLibrary } from '../../io/node/load-library.js';
import { nodeThreads } from '../../io/node/workers.js';
import { folderOf } from '../../io/paths.js';
import { type Place, checkedThreads, inMemory } from '../execute.js';
import type { Program, RunOptions } from '../types.js';

const absolute = (path: string): string => resolve(path).split(sep).join('/');

/**
 * Gives `action` the program's place. A file on disk may write only in its own folder and in `out`. Runs of this
 * process with different `seat`s respect each other's locks.
 */
export function withPlace<T>(program: Program, { out, threads }: RunOptions, action: (place: Place) => T, seat = 0): T {
  const threadCount = checkedThreads(threads);
  if (typeof program !== 'string') {
    if (typeof program?.text !== 'string') throw new UsageError('give the path of a file, or { text }');
    return action(inMemory(program, { loadLibrary, workers: nodeThreads(threadCount) }));
  }
  const folder = absolute('.');
  const file = findProgram({ files: new NodeFileSystem([]) }, folder, program);
  const outputRoot = out === undefined ? undefined : absolute(out);
  const host = createNodeHost({ writableFolders: [folderOf(file), ...(outputRoot ? [outputRoot] : [])], threadCount });
  const processes = host.processes && { ...host.processes, self: `${host.processes.self}-${seat}` };
  try {
    return action({ abilities: { ...host, processes }, folder, file, outputRoot });
  } finally {
    host.dispose();
  }
}
