import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, SaddlepathError } from '../../src/diagnostics/errors.js';
import { encodeNumbers } from '../../src/io/binary.js';
import { decodeMatFile } from '../../src/io/mat/read.js';
import { encodeMatFile } from '../../src/io/mat/write.js';
import { concatBytes, encodeText } from '../../src/io/text.js';
import { isEqual } from '../../src/matlab/arrays/equality.js';
import { className, fromText, toText, toVector } from '../../src/matlab/convert.js';
import type { Struct } from '../../src/matlab/values.js';
import { fixture, run } from './support.js';

const FILES = [
  'octave-v4.mat',
  'octave-v6.mat',
  'octave-v7.mat',
  'octave-text.mat',
  'octave-binary.mat',
  'octave-hdf5.mat',
  'octave-zip.mat',
  'v73.mat',
];
const { base: expected } = run(`
  matrix = [1.5 -2 NaN; 4 Inf 6]; word = 'text'; z = [1+2i 3]; thin = [0 5; 0 0; 7 0];
  cube = reshape(1:8, 2, 2, 2); flags = [true false]; small = int16([-3 4]); names = ['abc'; 'def']; nothing = zeros(0, 3);
  list = {1, 'two'; [3 4], {}}; people = struct('age', {30, 40}, 'name', {'x', 'y'}); nested.b.c = 1; nested.a = 'z';
`).engine;

function expectVariables(bytes: Uint8Array, names = expected.names()) {
  const variables = decodeMatFile(bytes, 'file.mat');
  for (const name of names) {
    expect(className(variables.get(name)!), name).toBe(className(expected.get(name)!));
    expect(isEqual(variables.get(name)!, expected.get(name)!, true), name).toBe(true);
  }
  return variables;
}

describe('reading', () => {
  test('version 4', () => void expectVariables(fixture(FILES[0]), ['matrix', 'word', 'z', 'thin']));

  test.each(FILES.slice(1))('%s', (file) => {
    const nested = expectVariables(fixture(file)).get('nested') as Struct;
    // Octave's HDF5 files do not record the order of fields.
    expect([...nested.fields.keys()]).toEqual(file === 'octave-hdf5.mat' ? ['a', 'b'] : ['b', 'a']);
  });

  test.each(['text', 'binary', 'hdf5'])('the types that only Octave has, in its %s format', (format) => {
    const { get, host } = run('load a', { 'a.mat': fixture(`octave-${format}-types.mat`) });
    const values = {
      shared: '4',
      steps: '[0 0.1 0.2 0.3]',
      down: '[5 3 1]',
      diagonal: '[2 0 0; 0 2 0]',
      shuffled: '[0 0 1; 1 0 0; 0 1 0]',
      found: '[1 3]',
      low: 'single([1.5 2])',
      root: '2i',
      yes: 'true',
      tiny: 'int8(-3)',
      marks: '[true false]',
      turned: '[0 1i]',
      place: "'Bélgica'",
      none: "struct('a', {})",
      square: "struct('a', {1, 2; 3, 4})",
      many: "num2cell(1:60)'",
      holder: '{[], 7}',
    };
    for (const [name, value] of Object.entries(values))
      expect(get(`isequal(${name}, ${value}) && strcmp(class(${name}), class(${value}))`), name).toBe(true);
    expect(get("exist('plain', 'var')")).toBe(0);
    expect(host.warnings).toEqual(
      ['holder', 'plain'].map((name) => expect.stringContaining(`function_handle object in ${name}`)),
    );
  });

  test('version 7.3 keeps the order of fields whose names stand in a dataset of their own', () => {
    const wide = decodeMatFile(fixture('v73.mat'), '').get('wide') as Struct;
    expect([...wide.fields]).toEqual([
      ['late', [1]],
      ['early', [2]],
    ]);
  });

  test('version 7.3 with filtered chunks that overhang the array, and an object', () => {
    const { get, host } = run('load v73', { 'v73.mat': fixture('v73.mat') });
    expect(get('isequal(large, reshape(0:34, 5, 7))')).toBe(true);
    expect(host.warnings).toEqual([expect.stringMatching(/datetime object in when is left out/)]);
  });

  test('big-endian, with doubles stored as 16-bit integers in a small element', () => {
    const words = (...numbers: number[]) => encodeNumbers(numbers, 'uint32', false);
    const bytes = concatBytes([
      encodeText(`${'MATLAB 5.0'.padEnd(124)}\x01\x00MI`),
      words(14, 48, 6, 8, 6, 0, 5, 8, 1, 2, 0x10001, 0x78000000, 0x40003),
      encodeNumbers([-2, 300], 'int16', false),
    ]);
    expect([...toVector(decodeMatFile(bytes, 'x.mat').get('x')!)]).toEqual([-2, 300]);
  });
});

describe('writing', () => {
  const variables = expected.names().map((name) => [name, expected.get(name)!] as const);

  test.each([false, true])('keeps every value (compressed: %s)', (compress) => {
    expectVariables(encodeMatFile(variables, { compress }));
  });

  test('keeps text beyond ASCII', () => {
    expect(toText(decodeMatFile(encodeMatFile([['t', fromText('Bélgica €')]]), '').get('t')!)).toBe('Bélgica €');
  });

  test('says when a handle becomes text', () => {
    const { get, host } = run('f = @sin; save a f; load a');
    expect(get('ischar(f)')).toBe(true);
    expect(host.warnings).toEqual([expect.stringMatching(/function_handle in f/)]);
  });

  test('will not drop an object by appending', () => {
    expect(() => run('x = 1; save a x -append', { 'a.mat': fixture('v73.mat') })).toThrow(/would be lost/);
  });
});

describe('a damaged file', () => {
  test.each(FILES)('%s is read or refused, and never crashes', (file) => {
    const original = fixture(file);
    const place = fc.nat(original.length - 1).map((at) => (at * 7919) % original.length);
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
    const survives = fc.property(changes, fc.option(place), (edits, end) => {
      const bytes = original.slice(0, end ?? undefined);
      for (const [at, byte] of edits) bytes[at] = byte;
      try {
        decodeMatFile(bytes, file);
      } catch (error) {
        expect(error).toBeInstanceOf(SaddlepathError);
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 300 });
  });

  test.each([
    ['octave-v7.mat', 1],
    ['octave-zip.mat', 8],
  ])('a changed bit in the compressed data of %s is noticed', (file, back) => {
    const bytes = fixture(file);
    bytes[bytes.length - back] ^= 1;
    expect(() => decodeMatFile(bytes, 'a.mat')).toThrow(
      new InputError('the MAT file a.mat is damaged: its compressed data fail their checksum'),
    );
  });
});
