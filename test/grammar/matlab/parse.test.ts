import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseMatlab } from '../../../grammar/matlab/parse.js';
import { MatlabParser } from '../../../grammar/matlab/statement-parser.js';

function faultLines(text: string): number[] {
  return parseMatlab(text).problems.map(({ offset }) => text.slice(0, offset).split('\n').length);
}

test("the grammar passes Chevrotain's own checks", () => {
  expect(() => new MatlabParser(true)).not.toThrow();
});

test('an embedded statement stands inside a loop', () => {
  const text = "for k = 1:2\n  simul(a='; x = 1;\nend";
  const { tree, problems } = parseMatlab(text, [{ offset: 14, end: 24 }]);
  expect(problems).toEqual([]);
  expect(tree.body).toMatchObject([
    { kind: 'for', body: [{ kind: 'embedded', payload: { offset: 14 }, end: 24 }, { kind: 'assignment' }] },
  ]);
});

test('a date is a literal only in a .mod file', () => {
  expect(parseMatlab('d = 1990Q1;', []).problems).toEqual([]);
  expect(faultLines('d = 1990Q1;')).toEqual([1]);
});

test('each faulty line is reported, and only those', () => {
  expect(faultLines('a = 1 +;\nif a\n  b = (2;\n  c = 3;\nend\nend\nd = 4 5')).toEqual([1, 3, 6, 7]);
  expect(faultLines("x = 1;\ny = 'open\n")).toEqual([2]);
  expect(faultLines('x = 1;\nwhile x\ny = 2;')).toEqual([2]);
});

test('a class definition is refused as not built', () => {
  expect(parseMatlab('classdef a\nend').problems).toMatchObject([{ unsupported: true }]);
});

test.each(['(', '[', '{', '- ', 'f(', '@() ', '2^'])('absurd nesting of %s is a located fault', (opener) => {
  expect(parseMatlab(`x = ${opener.repeat(20_000)}1`).problems.at(-1)?.message).toMatch(/nested more than/);
});

test('mutated code gives nothing but located faults', () => {
  const lines = readFileSync(new URL('../../matlab/cases/syntax.txt', import.meta.url), 'utf8').split('\n');
  const insert = fc.constantFrom(...`()[]{}'",;=@.:~!%\n`, '...', ' end ', ' if ', 'function ', 'catch ', '');
  const mutation = fc.property(fc.constantFrom(...lines), fc.nat(80), fc.nat(4), insert, (line, at, cut, piece) => {
    const text = line.slice(0, at) + piece + line.slice(at + cut);
    return parseMatlab(text).problems.every(({ offset }) => offset >= 0 && offset <= text.length);
  });
  fc.assert(mutation, { seed: 1, numRuns: 1000 });
});
