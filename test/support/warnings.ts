import { expect } from 'vitest';
import { analyseFile } from '../../src/interpreter/analyse.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import type { SourceLocation } from '../../src/diagnostics/source.js';
import { MemoryHost } from '../../src/io/memory-host.js';

type Files = Record<string, string>;

function hostOf(text: string, files: Files) {
  const all = Object.entries({ ...files, 'model.mod': text });
  return new MemoryHost(Object.fromEntries(all.map(([name, content]) => [`/project/${name}`, content])));
}

const placed = (message: string, location?: SourceLocation) => `${location?.line}: ${message}`;

/** The warnings of running `text` as model.mod, or of running the script `entry`, each after its line number. */
export function runWarnings(text: string, files: Files = {}, entry = 'model.mod'): string[] {
  const warnings: string[] = [];
  const host = hostOf(text, files);
  host.warn = (message: string, location?: SourceLocation) => void warnings.push(placed(message, location));
  new Interpreter({ host, folder: '/project' }).run(entry);
  return warnings.filter((warning) => !warning.includes('--reproduce-dynare-errors'));
}

/** The same for `saddlepath check`, of a file that has no fault. */
export function checkWarnings(text: string, files: Files = {}): string[] {
  const { warnings, faults } = analyseFile('model.mod', { files: hostOf(text, files).files, folder: '/project' });
  if (faults.length > 0) throw faults[0];
  return warnings.map(({ message, location }) => placed(message, location));
}

/** Both, for a mistake that needs no solve to find. */
export function allWarnings(text: string, files: Files = {}) {
  return { run: runWarnings(text, files), check: checkWarnings(text, files) };
}

/** What `allWarnings` gives for a sound file. */
export const SILENT = { run: [], check: [] };

/** A data file with `count` observations of y. */
export function dataFile(count: number): string {
  return `y\n${Array.from({ length: count }, (_, t) => Math.sin(t * t + 1).toFixed(4)).join('\n')}\n`;
}

/** What `allWarnings` gives for a file that draws this warning and no other. */
export function only(pattern: RegExp) {
  return { run: [expect.stringMatching(pattern)], check: [expect.stringMatching(pattern)] };
}
