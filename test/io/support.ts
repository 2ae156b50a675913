import { readFileSync } from 'node:fs';
import { parseMatlab } from '../../grammar/matlab/parse.js';
import { syntaxErrors, throwAll } from '../../src/diagnostics/errors.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { TIME_SERIES } from '../../src/dynare/series/index.js';
import { encodeJson } from '../../src/io/json.js';
import { type FileContents, MemoryHost } from '../../src/io/memory-host.js';
import { loadLibrary } from '../../src/io/node/load-library.js';
import { IO_FAMILIES } from '../../src/matlab-io/index.js';
import { CORE_FAMILIES } from '../../src/matlab/builtins/index.js';
import { Engine } from '../../src/matlab/engine.js';

export function fixture(name: string): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
}

/** Runs MATLAB text among the given files. `get` gives an expression's value as it would be in JSON. */
export function run(code: string, files: FileContents = {}) {
  const host = new MemoryHost(files, loadLibrary);
  const engine = new Engine({ host, folder: '/', families: [...CORE_FAMILIES, ...IO_FAMILIES, TIME_SERIES] });
  const source = new SourceFile('main.m', code);
  const { tree, problems } = parseMatlab(code);
  throwAll(syntaxErrors(problems, source));
  engine.run(tree, source);
  return { host, engine, get: (expression: string) => JSON.parse(encodeJson(engine.evaluate(expression))) };
}
