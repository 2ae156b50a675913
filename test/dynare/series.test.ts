import { describe, expect, test } from 'vitest';
import { datasetOfDseries } from '../../src/dynare/series/index.js';
import { decodeText } from '../../src/io/text.js';
import { fixture, run } from '../io/support.js';

const SETUP =
  "a = dseries([1 2; 2 5; 4 7; 7 8; 9 13; 12 14], '1990Q1', {'x', 'y_1'}); b = dseries([3; 4; 6], '1990Q3', 'z');";

describe('dseries, as recorded from Dynare 5.3', () => {
  const recorded: [string, string, string[], (number | null)[]][] = JSON.parse(decodeText(fixture('dseries.json')));

  test.each(recorded)('%s', (expression, start, names, data) => {
    const { get } = run(`${SETUP} r = ${expression};`);
    const numbers = data.map((x) => (x === null ? null : expect.closeTo(x, 9)));
    expect(get('{char(r.firstdate), r.name, r.data(:)}')).toEqual([start, names, numbers]);
  });
});

describe('dseries', () => {
  test('centring on the geometric mean', () => {
    expect(run('').get('center(dseries([1; 4]), true).data')).toEqual([0.5, 2]);
  });

  test('selection by loops and patterns', () => {
    expect(run(SETUP).get("{a{'@y_1,x@'}.name, a{'y_[0-9]'}.name}")).toEqual([['y_1', 'x'], ['y_1']]);
  });

  test('assignment by name and by date', () => {
    const { get } = run(
      `${SETUP} a.w = b; a{'x'} = a.x * 2; a(dates('1990Q2')) = [0 0 0]; a.x(dates('1990Q3')) = 77; a{'y_1'} = [];`,
    );
    expect(get("{a.name, a.data'}")).toEqual([
      ['w', 'x'],
      [
        [null, 0, 3, 4, 6, null],
        [2, 0, 77, 14, 18, 24],
      ],
    ]);
  });

  test('a method with an underscore works in place, also for those who share the object', () => {
    expect(run(`${SETUP} c = b; d = copy(b); b.lag_();`).get('{c.data, d.data}')).toEqual([
      [null, 3, 4],
      [3, 4, 6],
    ]);
  });

  test.each(['mat', 'csv', 'm'])('is read back from a %s file', (format) => {
    expect(run(`${SETUP} c = [a / 3, b]; c.save('f', '${format}');`).get(`isequal(c, dseries('f.${format}'))`)).toBe(
      true,
    );
  });

  test('gives the data of an estimation', () => {
    const { engine } = run(SETUP);
    const { columns, firstDate } = datasetOfDseries(engine, engine.evaluate('[a b]'), ['z']);
    expect([[...columns[0]], firstDate]).toEqual([[NaN, NaN, 3, 4, 6, NaN], { frequency: 4, count: 7960 }]);
  });

  test('is displayed with its dates', () => {
    expect(run(`${SETUP} b`).host.output).toBe(
      '\nb is a dseries object:\n\n       | z\n1990Q3 | 3\n1990Q4 | 4\n1991Q1 | 6\n\n',
    );
  });

  test.each([
    ["a(dates('1980Q1'))", '1980Q1 is outside the sample, which runs from 1990Q1 to 1991Q2'],
    ['a + dseries(1)', 'different frequencies'],
    ['[a a]', 'two variables named x'],
    ['a.mdiff()', 'not defined'],
    ['a.gdp', 'its variables are x, y_1'],
  ])('%s is refused', (code, message) => expect(() => run(SETUP + code)).toThrow(message));
});

describe('dates', () => {
  test.each([
    ['d + 5', ['1951Q2']],
    ['-d', ['1949Q4']],
    ['d:2:d+4', ['1950Q1', '1950Q3', '1951Q1']],
    ['union(d + 1, d, d + 1)', ['1950Q1', '1950Q2']],
    ['setdiff(d:d+2, d + 1)', ['1950Q1', '1950Q3']],
    ['r(end-1:end)', ['1950Q4', '1951Q1']],
    ['unique([d + 1, d, d + 1])', ['1950Q1', '1950Q2']],
    ["dates('M', [1999; 2000], [12; 1])", ['1999M12', '2000M1']],
    ['qq(2009, 2)', ['2009Q2']],
    ["dates('2020-02-28') + 2", ['2020-03-01']],
    ["dates('1990s2') + 1", ['1991H1']],
  ])('%s', (code, labels) => {
    expect(run("d = dates('1950Q1'); r = d:d+4; qq = dates('Q');").get(`strings(${code})`)).toEqual(labels);
  });

  test('as numbers', () => {
    const { get } = run("d = dates('1950Q2', '1951Q1');");
    expect(get("{d - dates('1950Q1'), d < d(2), double(d), d.year, d.subperiod(), d.freq, length(d)}")).toEqual([
      [1, 4],
      [true, false],
      [1950.25, 1951],
      [1950, 1951],
      [2, 1],
      4,
      2,
    ]);
  });
});
