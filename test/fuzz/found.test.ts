/** One input for each kind of fault that damage has shown. */
import { expect, test } from 'vitest';
import { analyseFile } from '../../src/interpreter/analyse.js';
import { MemoryFileSystem } from '../../src/io/memory-host.js';
import { decodeText, toBytes } from '../../src/io/text.js';

const faultsOfText = (text: string, name = 'm.mod') =>
  analyseFile(name, { files: new MemoryFileSystem({ [name]: text }), folder: '/' }).faults.map(
    ({ message }) => message,
  );

// At this length, work that grows with the square of it would take far longer than any test may.
test.each([
  ['verbatim;\n', '%{\n', 'end;', []],
  ['x = 1 ', '.../*\n', ';', []],
  ['// --+ options: -Dx=', '[', '+--', []],
  ['// --+ options: exclude_eqs=[a', ' ', 'b] +--', [expect.stringContaining('no equation has the tag')]],
])('after %j, %j is read a million times over', (before, unit, after, faults) => {
  expect(faultsOfText(before + unit.repeat(1e6) + after)).toEqual(faults);
});

test('a long run of subscripts in a macro is refused, since it makes a deep tree', () => {
  const text = (count: number) => `@#define f(x) = x${'[1]'.repeat(count)} + x[1][1]\n@#echomacrovars`;
  expect(faultsOfText(text(20_000))).toEqual(['a macro expression is nested more than 100 deep']);
  expect(faultsOfText(text(98))).toEqual([]);
});

test('a long run of carriage returns is as many line ends, or one before a line feed', () => {
  const run = '\r'.repeat(2_000_000);
  expect(decodeText(toBytes(`a${run}b${run}\nc`)) === `a${'\n'.repeat(run.length)}b\nc`).toBe(true);
});
