import { describe, expect, test } from 'vitest';
import { UnsupportedError } from '../../src/diagnostics/errors.js';
import { loadLibrary } from '../../src/io/node/load-library.js';
import { IO_FAMILIES } from '../../src/matlab-io/index.js';
import { run } from '../io/support.js';
import { testAgainstOctave } from '../matlab/harness.js';

describe('as in Octave', () => testAgainstOctave('files', { families: IO_FAMILIES }));

test.each([
  ['NaN,NaN\n1,2\n', ['Var1', 'Var2'], [null, 2]],
  ['a,b\nNA,NA\n1,2\n', ['a', 'b'], [null, 2]],
  ['date,b\n1990Q1,\n1990Q2,2\n', ['date', 'b'], [null, 2]],
  ['period,0.5\n1,2\n3,4\n', ['period', 'x0_5'], [2, 4]],
  ['a,b\nnew,2\n3,4\n', ['a', 'b'], [2, 4]],
  ['y,1\nc,2\n', ['Var1', 'Var2'], [1, 2]],
])('readmatrix and readtable find where the data start in %j', (text, names, second) => {
  const { get } = run("m = readmatrix('d.csv'); t = readtable('d.csv');", { 'd.csv': text });
  expect(get('{t.Properties.VariableNames, m(:, 2), t{:, 2}}')).toEqual([names, second, second]);
});

describe('workbooks', () => {
  const make =
    "xlswrite('book', {'a', 'b'}, 'Data', 'B2'); xlswrite('book', [1 NaN; 3 4], 'Data', 'B3'); xlswrite('book', 9, 2);";

  test('xlsread trims what is not a number from the edges', () => {
    const { get } = run(`${make} [n, t, raw] = xlsread('book'); [~, sheets] = xlsfinfo('book');`);
    expect(get('{n, t, size(raw), sheets}')).toEqual([
      [
        [1, null],
        [3, 4],
      ],
      ['a', 'b'],
      [3, 2],
      ['Data', 'Sheet2'],
    ]);
    expect(get("{xlsread('book', 'C1:C9'), xlsread('\\book', 1, 'B3:B4'), xlsread('book', 'sheet2')}")).toEqual([
      4,
      [1, 3],
      9,
    ]);
  });

  test('a first column of dates is text, as on Windows, unless the script was written elsewhere', () => {
    const { utils, write } = loadLibrary('@e965/xlsx') as typeof import('@e965/xlsx');
    const day = (v: number) => ({ t: 'n', v, z: 'yyyy-mm-dd' });
    const sheet = utils.aoa_to_sheet([
      ['date', 'y'],
      [day(36526), 1],
      [day(36617), 2],
    ]);
    const files = { 'b.xlsx': new Uint8Array(write(utils.book_new(sheet, 'S'), { type: 'array', bookType: 'xlsx' })) };
    const serials = [
      [36526, 1],
      [36617, 2],
    ];
    const { get, host } = run("[n, t] = xlsread('b'); s = importdata('b.xlsx');", files);
    expect(get('{n, t(:, 1), s.data}')).toEqual([
      [1, 2],
      ['date', '1/1/2000', '4/1/2000'],
      [1, 2],
    ]);
    expect(host.warnings).toEqual([expect.stringContaining('dates are read as text')]);
    expect(get("{xlsread('b', 1, '', 'basic'), xlsread('b', 'A1:A3')}")).toEqual([serials, [36526, 36617]]);
    expect(run("n = xlsread('b'); # Octave", files).get('n')).toEqual(serials);
  });

  test('importdata gives each sheet a field', () => {
    expect(run(make).get("importdata('book.xls')")).toMatchObject({
      data: { Sheet2: 9 },
      colheaders: { Data: ['a', 'b'] },
    });
  });
});

describe('readtable and its kin', () => {
  const files = { 'd.csv': 'Title\ndate;real gdp;r\n1990Q1;1,5;NA\n\n1990Q2;2,5;4\n' };

  test('find the names, the texts and the numbers', () => {
    const { get } = run('', files);
    expect(get("readtable('d.csv')")).toEqual({ date: ['1990Q1', '1990Q2'], realGdp: [1.5, 2.5], r: [null, 4] });
    expect(get("readmatrix('d.csv')")).toEqual([
      [null, 1.5, null],
      [null, 2.5, 4],
    ]);
    expect(get("readmatrix('d.csv', 'Range', 'B3:B5')")).toEqual([1.5, 2.5]);
    expect(get("readcell('d.csv', 'Range', 'A3:B3')")).toEqual(['1990Q1', 1.5]);
  });

  test('refuse an option that they would otherwise ignore', () => {
    expect(() => run("readtable('d.csv', 'DateLocale', 'de')", files)).toThrow(UnsupportedError);
  });

  test('writetable and writematrix', () => {
    const { host, get } = run(`
      t = table([1; pi], {'a,b'; 'c'}, [1 2; 3 4], 'VariableNames', {'x', 's', 'm'});
      writetable(t, 't.csv'); writetable(t, 't.xlsx'); writematrix([1 NaN], 'm', 'Delimiter', 'tab');`);
    expect(host.files.readText('/t.csv')).toBe('x,s,m_1,m_2\n1,"a,b",1,2\n3.14159265358979,c,3,4\n');
    expect(host.files.readText('/m.txt')).toBe('1\tNaN\n');
    expect(get("readtable('t.xlsx')")).toEqual({ x: [1, Math.PI], s: ['a,b', 'c'], m_1: [1, 3], m_2: [2, 4] });
  });
});

describe('a script is not trusted', () => {
  test('a shell command is skipped with a warning, as if it had succeeded', () => {
    const { get, host } = run("[status, text] = system('pdflatex a'); unix('pdflatex a');");
    expect(get('{status, text}')).toEqual([0, '']);
    expect(host.warnings).toEqual([expect.stringMatching(/pdflatex a.*--allow-shell/)]);
  });

  test('it sees only the environment that it has set', () => {
    expect(run("setenv('A', 'b')").get("{getenv('A'), getenv('PATH')}")).toEqual(['b', '']);
  });

  test("names in JSON and in a file's header mean nothing to JavaScript", () => {
    const { get } = run('', { 'd.csv': '__proto__,constructor\n1,2\n' });
    expect(get(`jsondecode('{"__proto__": 1}')`)).toEqual({ x__proto__: 1 });
    expect(get("readtable('d.csv')")).toEqual({ x__proto__: 1, constructor: 2 });
  });
});

test('diary copies what is printed while it is on', () => {
  const { host } = run('disp a; diary log.txt; disp b; diary off; disp c; diary on; disp d');
  expect(host.files.readText('/log.txt')).toBe('b\nd\n');
});

test('whos lists the variables of a file', () => {
  const { get } = run("b = int8([1 2]); a = 'x'; save f; clear; w = whos('-file', 'f');");
  expect(get('w')).toMatchObject([
    { name: 'a', class: 'char' },
    { name: 'b', size: [1, 2], class: 'int8' },
  ]);
});

test('JSON takes the values that MATLAB refuses', () => {
  expect(run('').get('{1 + 2i, @sin, zeros(0, 2), ones(2, 1, 2)}')).toEqual([
    { real: 1, imag: 2 },
    'sin',
    [],
    [[[1, 1]], [[1, 1]]],
  ]);
});
