import { resolve, sep } from 'node:path';
import { UsageError } from '../../diagnostics/errors.js';
import { findProgram } from '../../interpreter/interpreter.js';
import { NodeFileSystem } from '../../io/node/file-system.js';
import { createNodeHost } from '../../io/node/host.js';
import { loadLibrary } from '../../io/node/load-library.js';
import { nodeThreads } from '../../io/node/workers.js';
import { folderOf } from '../../io/paths.js';
import { type Place, checkedThreads, inMemory } from '../execute.js';
import type { InMemoryProgram, Program, RunOptions } from '../types.js';

const absolute = (path: string): string => resolve(path).split(sep).join('/');

function checkedProgram(program: InMemoryProgram): InMemoryProgram {
  if (typeof program?.text === 'string') return program;
  throw new UsageError('give the path of a file, or { text }');
}

/**
 * The program's place, or without one the working folder, and what ends its use. A file on disk may write only in its
 * own folder and in `out`. Runs of this process with different `seat`s respect each other's locks.
 */
export function openPlace(
  program: Program | undefined,
  { out, threads }: RunOptions,
  seat = 0,
): Place & { dispose(): void } {
  const threadCount = checkedThreads(threads);
  if (program !== undefined && typeof program !== 'string')
    return { ...inMemory(checkedProgram(program), { loadLibrary, workers: nodeThreads(threadCount) }), dispose() {} };
  const folder = absolute('.');
  const file = program === undefined ? '' : findProgram({ files: new NodeFileSystem([]) }, folder, program);
  const outputRoot = out === undefined ? undefined : absolute(out);
  const writableFolders = [file ? folderOf(file) : folder, ...(outputRoot ? [outputRoot] : [])];
  const host = createNodeHost({ writableFolders, threadCount });
  const processes = host.processes && { ...host.processes, self: `${host.processes.self}-${seat}` };
  return { abilities: { ...host, processes }, folder, file, outputRoot, dispose: () => host.dispose() };
}

export function withPlace<T>(program: Program, options: RunOptions, action: (place: Place) => T, seat = 0): T {
  const place = openPlace(typeof program === 'string' ? program : checkedProgram(program), options, seat);
  try {
    return action(place);
  } finally {
    place.dispose();
  }
}

/** For reading only. The file need not be on disk yet. */
export function readingPlace(program: Program): Place {
  if (typeof program !== 'string') return inMemory(checkedProgram(program));
  return { abilities: { files: new NodeFileSystem([]) }, folder: absolute('.'), file: program };
}
