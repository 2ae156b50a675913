import { expect, test } from 'vitest';
import { formatDiagnostic } from '../../src/diagnostics/format.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { MemoryHost } from '../../src/io/memory-host.js';
import { GROWTH, edited } from './faulty.js';

/** The file and the text of each warning's and error's range. */
function marked(text: string, others: Record<string, string> = {}) {
  const files = { ...others, 'm.mod': text };
  const host = new MemoryHost(files);
  const locations = [];
  host.warn = (_, location) => void locations.push(location);
  try {
    new Interpreter({ host, folder: '/' }).run('m.mod');
  } catch (error) {
    locations.push(...[error, ...error.others].map(({ location }) => location));
  }
  return locations.map(({ file, line, column, endLine, endColumn }) => {
    const lines = files[file].split('\n').slice(line - 1, endLine);
    lines.push(lines.pop().slice(0, endColumn - 1));
    return (file === 'm.mod' ? '' : `${file}: `) + lines.join('\n').slice(column - 1);
  });
}

test.each([
  [{ 'k(-1)^alpha': 'kk(-1)^alpha' }, 'kk'],
  [{ 'exp(a)': 'exp(a,\n 2)' }, 'exp(a,\n 2)'],
  [{ 'irf=10': 'irf=many' }, 'irf=many'],
  [{ 'y c;': 'y cc;' }, 'cc'],
  [{ 'rho = 0.9;': 'rho = 0.9 delta;' }, 'delta'],
  [{ 'rho = 0.9;': 'rho = 0.9' }, ''],
  [{ 'rho = 0.9;': 'rho = (1 + nothing)*2;' }, '(1 + nothing)*2'],
  [{ 'a = rho*a(-1) + e;': 'a = rho*a(-1) + e; a = 0;' }, 'model'],
  [{ 'varexo e;': 'varexo e k $k$;' }, 'k'],
  [{ 'steady;': 'x = 1; y = x(2); z = 3;' }, 'y = x(2);'],
  [{ 'steady;': 'if 0\nelseif nothing > 1\n x = 1;\nend' }, 'elseif nothing > 1'],
  [{ 'steady;': 'for k = 1:nothing\n x = 1;\nend' }, 'for k = 1:nothing'],
  [{ 'steady;': "x = 'open" }, "'open"],
])('the range of %j is %j', (edits, expected) => {
  expect(marked(edited(GROWTH, edits))).toEqual([expected]);
});

test('a range leads back through substitutions, loops and includes', () => {
  const model = (equation: string) => `@#define n = "long"\nvar y;\nmodel;\n${equation}\nend;`;
  expect(marked(model('y = 1 + x_@{n}_z;'))).toEqual(['x_@{n}_z']);
  expect(marked(model('y = @{"1 + " + n + " + 2"};'))).toEqual(['@{"1 + " + n + " + 2"}']);
  expect(marked(model('y = @{1 + nothing};'))).toEqual(['nothing']);
  const looped = 'exp(1\n@#for i in 1:3\n, @{i}\n@#endfor\n)';
  expect(marked(model(`y = ${looped};`))).toEqual([looped]);
  expect(marked(model('@#include "e.mod"'), { 'e.mod': '\ny = 2*@{n};' })).toEqual(['e.mod: @{n}']);
  expect(marked(model('y = exp(1,\n@#include "e.mod"'), { 'e.mod': '2);' })).toEqual(['exp(1,\n@#include "e.mod"']);
  expect(marked(model('@#include "e.mod"\n2);'), { 'e.mod': 'y = exp(1,' })).toEqual(['e.mod: exp(1,']);
});

test('the terminal underlines the range, as far as its first line goes', () => {
  const source = new SourceFile('f', 'one two three\nfour');
  const underline = (offset: number, end: number) =>
    formatDiagnostic('error', '', source.locate({ offset, end })).split('\n')[2];
  expect(underline(4, 7)).toBe('        ^~~');
  expect(underline(4, 4)).toBe('        ^');
  expect(underline(8, 16)).toBe('            ^~~~~');
});
