/** What is fuzzed, and what must hold for any input. The working folder is the project's. */
import assert from 'node:assert';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parseMacroFile } from '../../grammar/macro/parse.js';
import { parseMatlab } from '../../grammar/matlab/parse.js';
import { parseMod } from '../../grammar/mod/parse.js';
import { faultsOf } from '../../src/diagnostics/collect.js';
import type { SaddlepathError } from '../../src/diagnostics/errors.js';
import { formatError } from '../../src/diagnostics/format.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { analyseFile, diagnosticsOf } from '../../src/interpreter/analyse.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { PieceRunner } from '../../src/interpreter/live-session.js';
import { outlineDeclarations, outlineStatements } from '../../src/interpreter/outline.js';
import { decodeMatFile } from '../../src/io/mat/read.js';
import { MemoryFileSystem, MemoryHost } from '../../src/io/memory-host.js';
import { expandMacros } from '../../src/macro/expand.js';
import { rangeFaults } from '../grammar/nodes.js';
import type { Mutator } from './mutations.js';
import { DATA, RUNNABLE } from './runnable.js';
import { SAMPLES } from './samples.js';
import { type Target, runTrials } from './trial-process.js';

function filesIn(folder: string, pattern: RegExp): [string, Buffer][] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => pattern.test(name));
  return names.sort().map((name) => [name, readFileSync(join(folder, name))]);
}

const MODELS = Object.fromEntries(filesIn('mod-files', /\.(mod|m)$/).map(([name, bytes]) => [name, String(bytes)]));
const SHORT = { ...RUNNABLE, ...SAMPLES };
const FIXTURES = filesIn('test/io/fixtures', /\.mat$/).map(([, bytes]) => bytes);

/** Mostly a short sample, so that most edits fall on syntax. */
function damagedFile(mutator: Mutator, fits: (name: string, text: string) => boolean) {
  const files = Object.entries(mutator.oneIn(10) ? MODELS : SHORT).filter(([name, text]) => fits(name, text));
  const [name, text] = mutator.pick(files.length > 0 ? files : Object.entries(SAMPLES));
  return { name, text: mutator.oneIn(100) ? mutator.flood(text) : mutator.text(text) };
}

function checkLocation(location, what: string): void {
  assert(location, `no place: ${what}`);
  const { line, column, endLine, endColumn, sourceLine } = location;
  const isOrdered = endLine > line ? endColumn >= 1 : endLine === line && endColumn >= column;
  const isInside = column <= sourceLine.length + 1 && (endLine > line || endColumn <= sourceLine.length + 1);
  assert(line >= 1 && column >= 1 && isOrdered && isInside, `${line}:${column}-${endLine}:${endColumn}: ${what}`);
}

/** Formatting works out the notes, which may fail too. Returns whether there is any fault. */
function checkFaults(faults: readonly SaddlepathError[]): boolean {
  for (const fault of faults) checkLocation(fault.location, formatError(fault));
  return faults.length > 0;
}

/** Even the tree of a faulty text has sound ranges. */
function checkParsed({ tree, problems }, text: string): boolean {
  assert.deepEqual(rangeFaults([tree, problems].flat(), text.length), []);
  return problems.length > 0;
}

const macro: Target<{ text: string }> = {
  damage: (mutator) => damagedFile(mutator, (_, text) => text.includes('@#')),
  attempt({ text }) {
    checkParsed(parseMacroFile(text), text);
    const readInclude = (name: string) => (Object.hasOwn(SHORT, name) ? new SourceFile(name, SHORT[name]) : undefined);
    const options = { defines: [], includePaths: [], readInclude, print() {} };
    const { source, faults } = expandMacros(new SourceFile('m.mod', text), options);
    const { length } = source.text;
    for (let k = 0; k < 8; k++)
      checkLocation(source.locate({ offset: (k * length) >> 3, end: ((k + 1) * length) >> 3 }), 'expanded text');
    return checkFaults(faults);
  },
};

const mod: Target<{ text: string }> = {
  damage: (mutator) => damagedFile(mutator, (name, text) => name.endsWith('.mod') && !text.includes('@#')),
  attempt({ text }) {
    const { tree, problems } = parseMod(text, { isFunction: () => false });
    return checkParsed({ tree: tree.program.body, problems }, text);
  },
};

const matlab: Target<{ text: string }> = {
  damage: (mutator) => damagedFile(mutator, (name) => name.endsWith('.m')),
  attempt({ text }) {
    const { tree, problems } = parseMatlab(text);
    return checkParsed({ tree: tree.body, problems }, text);
  },
};

const analyse: Target<{ name: string; text: string }> = {
  damage(mutator) {
    if (mutator.oneIn(2)) return damagedFile(mutator, () => true);
    const [text, other] = [0, 1].map(() => mutator.pick(Object.values(SHORT)));
    return { name: 'm.mod', text: mutator.meaning(mutator.graft(text, other)) };
  },
  attempt({ name, text }) {
    const files = new MemoryFileSystem({ ...(name in MODELS ? MODELS : SHORT), [name]: text });
    const analysis = analyseFile(name, { files, folder: '/' });
    const { tree, source } = analysis;
    const checkAll = (items) => {
      for (const { location, message, children = [] } of items) {
        checkLocation(location, message ?? 'the outline');
        checkAll(children);
      }
    };
    checkAll(diagnosticsOf(analysis));
    checkAll(outlineDeclarations(tree.statements, source));
    checkAll(outlineStatements(tree.program.body, source));
    return checkFaults(analysis.faults);
  },
};

const interpreterOf = (file: string) =>
  new Interpreter({ host: new MemoryHost({ 'data.csv': DATA, 'm.mod': file }), folder: '/' });

const run: Target<string> = {
  damage(mutator) {
    const [text, other] = [0, 1].map(() => mutator.pick(Object.values(RUNNABLE)));
    return mutator.oneIn(3) ? mutator.graft(text, other) : mutator.meaning(text);
  },
  attempt: (text) => checkFaults(faultsOf(() => interpreterOf(text).run('m.mod'))),
};

/** The pieces are of a damaged file. They go into an empty session, or follow that file or another one. */
const live: Target<{ file?: string; pieces: string[] }> = {
  damage(mutator) {
    const [text, other] = [0, 1].map(() => mutator.pick(Object.values(RUNNABLE)));
    const damaged = mutator.oneIn(2) ? mutator.text(text, true) : mutator.meaning(text);
    return { file: mutator.pick([undefined, undefined, text, other]), pieces: mutator.pieces(damaged) };
  },
  attempt({ file, pieces }) {
    const interpreter = interpreterOf(file ?? '');
    if (file) interpreter.run('m.mod');
    const session = new PieceRunner(interpreter);
    let pending = '';
    let failures = 0;
    for (const piece of pieces) {
      pending += piece;
      const isUnfinished = session.isUnfinished(pending);
      const { status, error } = session.run(pending);
      assert.equal(status === 'unfinished', isUnfinished);
      if (error) checkFaults([error, ...error.others]);
      if (status === 'failed') failures++;
      if (!isUnfinished) pending = '';
    }
    assert.equal(session.run('alive_ = 1;').status, 'done');
    return failures > 0;
  },
};

const isHdf5 = (bytes: Buffer) => [0, 512].some((at) => bytes.toString('latin1', at + 1, at + 4) === 'HDF');

function damagedData(mutator: Mutator, bytes: Buffer): Uint8Array {
  // Damage to compressed bytes seldom gets past the decompression.
  if (bytes[0] === 0x1f && bytes[1] === 0x8b && !mutator.oneIn(4))
    return gzipSync(damagedData(mutator, gunzipSync(bytes)));
  if (bytes.toString('latin1', 0, 1) !== '#' || mutator.oneIn(4)) return mutator.bytes(bytes);
  const kind = mutator.oneIn(50) ? 'flood' : mutator.pick(['text', 'count'] as const);
  return Buffer.from(mutator[kind](bytes.toString('latin1')), 'latin1');
}

const dataTarget = (fixtures: Buffer[]): Target<Uint8Array> => ({
  damage: (mutator) => damagedData(mutator, mutator.pick(fixtures)),
  attempt(bytes) {
    const faults = faultsOf(() => decodeMatFile(bytes, 'damaged.mat'));
    for (const { message } of faults) assert(message.includes('damaged.mat'), `no file is named: ${message}`);
    return faults.length > 0;
  },
});

const mat = dataTarget(FIXTURES.filter((bytes) => !isHdf5(bytes)));
const hdf5 = dataTarget(FIXTURES.filter(isHdf5));

runTrials({ macro, mod, matlab, analyse, run, live, mat, hdf5 });
