import { describe, expect, test } from 'vitest';
import { readDataset } from '../../src/io/data/dataset.js';
import { run } from '../io/support.js';
import { runFile } from '../support/run-mod.js';

describe('text that looks like a formula', () => {
  const texts = ['=1+1', '+a', '-b', '@SUM(A1)', '=HYPERLINK("x","y")', '="x"', "'=1", '-', 'a=b'];
  const column = `{${texts.map((text) => `'${text.replaceAll("'", "''")}'`).join('; ')}}`;

  test('is protected in a CSV file, and numbers are not', () => {
    const { host } = run("writecell({'=1+1', -1, '-2.5', '=a,b', -Inf}, 'a.csv');");
    expect(host.files.readText('/a.csv')).toBe(`"'=1+1",-1,-2.5,"'=a,b",-Inf\n`);
  });

  test.each(['csv', 'xlsx', 'xls', 'ods'])('comes back as it was from a %s file', (kind) => {
    const { get } = run(`c = ${column};
      writecell([c c], 'a.${kind}'); a = readcell('a.${kind}'); [~, ~, raw] = xlsread('a.${kind}');
      writetable(table(c, (1:numel(c))', 'VariableNames', {'=x', 'n'}), 'b.${kind}');
      b = readtable('b.${kind}', 'VariableNamingRule', 'preserve');`);
    for (const read of ['a(:,1)', 'raw(:,2)', 'b{:,1}']) expect(get(read).flat(), read).toEqual(texts);
    expect(get('b.Properties.VariableNames{1}')).toBe('=x');
  });

  test('is protected as the name of a series', () => {
    const { get, host } = run(
      "d = dseries([1 2; 3 4], '2000Q1', {'=a'; 'b,c'}); d.save('d', 'csv'); e = dseries('d.csv');",
    );
    expect(host.files.readText('/d.csv')).toMatch(/^,"'=a","b,c"\n/);
    expect(get('e.name').flat()).toEqual(['=a', 'b,c']);
  });
});

describe('names that differ only in letter case', () => {
  test.each([
    "save(name, 'x', '-ascii')",
    'dlmwrite(name, x)',
    'writematrix(x, name)',
    "f = fopen(name, 'w'); fprintf(f, '%d', x); fclose(f)",
    "dlmwrite('t.txt', x); copyfile('t.txt', name)",
    "dlmwrite('t.txt', x); movefile('t.txt', name)",
  ])('are two files after %s', (write) => {
    const { get, host } = run(`name = 'r.txt'; x = 1; ${write}; name = 'R.txt'; x = 4; ${write};`);
    expect(get("[load('r.txt'), load('R.txt')]").flat()).toEqual([1, 4]);
    expect(host.warnings).toEqual([expect.stringContaining('R.txt is written beside r.txt')]);
  });

  test('are read for each other with a warning, and never deleted for each other', () => {
    const { get, host } = run("delete('R.txt'); x = load('R.txt');", { 'r.txt': '1' });
    expect(get('x')).toBe(1);
    expect(host.warnings).toEqual([expect.stringContaining('cannot delete'), expect.stringContaining('reading r.txt')]);
  });

  test('keep the results of two models apart', () => {
    const model = (value: number) => `var y; varexo e; parameters p; p = ${value}; model; y = p*e; end;`;
    const { workspace } = runFile(
      'main.m',
      "dynare rbc; dynare RBC; a = load('rbc_results'); b = load('RBC/Output/RBC_results'); got = [a.M_.params b.M_.params];",
      {
        files: { 'rbc.mod': model(1), 'RBC.mod': model(2) },
      },
    );
    expect(workspace.got.flat()).toEqual([1, 2]);
  });
});

function read(name: string, text: string) {
  const { engine, host } = run('', { [name]: text });
  return { y: [...readDataset(engine, name, { series: ['y'] }).columns[0]], warnings: host.warnings };
}

describe('a quotation mark', () => {
  test.each([
    'y,note\n1,"a"\n2,"b\n3,"c"\n4,"d"\n',
    'y,note\n1,a\n2,"b\n3,c\n4,d"\n5,e\n',
    'note;y\na;1\n"b;2,5\nc";3\n',
    'note,more,y\na,a,1\n"b,"c",2\n',
  ])('that takes in data is refused: %j', (text) => {
    expect(() => read('a.csv', text)).toThrow(/row 3, column \d: a quotation mark is not closed/);
  });

  test('around a note of several lines is not', () => {
    expect(read('a.csv', 'y,"note\n(free, text)"\n1,"revised in\n2019"\n2,"a ""b"", c"\n3,5" disk\n').y).toEqual([
      1, 2, 3,
    ]);
  });
});

describe('decimal commas in a script', () => {
  test.each(['y = [\n1,07\n-0,05\n];', "y = [1,5 2,25 3]';", 'y = [1,5; 2; 3,5];'])(
    'are refused in a series: %j',
    (text) => {
      expect(() => read('a.m', text)).toThrow(/y seems to be written with decimal commas/);
    },
  );

  test('are warned of in a table from which the series is taken', () => {
    expect(read('a.m', 'data = [1,5 2,5; 3,5 4,5]; y = data(:,1);').warnings).toEqual([
      expect.stringContaining('1,5 as two'),
    ]);
  });

  test.each(['y = [1,2];', 'y = [1,2,3,4];', 'y = [1, 2, 3];', 't = [1990,01; 1990,02]; y = [0.5,1.5];'])(
    'are not seen in %j',
    (text) => {
      expect(read('a.m', text).warnings).toEqual([]);
    },
  );
});
