import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as ar from '../commands/estimation/autoregression.js';
import { BIN, HEADER, MODEL, onDisk } from '../verify/support.js';

/** `shell` runs a command line in which `s` stands for Saddlepath, with files limited to so many blocks of 512 bytes. */
function inShell(files: Record<string, string>) {
  const disk = onDisk(files, () => ({ NODE: process.execPath, BIN }));
  const shell = (command: string, blocks: number | 'unlimited' = 'unlimited') =>
    spawnSync('sh', ['-c', `s() { "$NODE" "$BIN" "$@"; }; ulimit -f ${blocks}; ${command}`], {
      ...disk.settings,
      encoding: 'utf8',
    });
  return { ...disk, shell };
}

const lines = (id: string) => `for i = 1:20000, try, fprintf(${id}, '%d\\n', i); end; end\n`;
const TOO_LARGE = /larger than the system allows/;

describe.skipIf(process.platform === 'win32')('a write that fails', () => {
  test('to standard output fails the run, which still writes its files; a closed pipe is no fault', () => {
    const { shell, read } = inShell({ 'a.m': `${lines('1')}x = 1; dlmwrite('x.txt', x);` });
    expect(shell('s a.m --no-report > out.txt', 8)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/standard output: the file would be larger/),
    });
    expect(read('x.txt')).toBe('1\n');
    expect(shell('(s a.m --no-report; echo $? >status) | head -1')).toMatchObject({ stdout: '1\n', stderr: '' });
    expect(read('status')).toBe('0\n');
    expect(shell('s --help > out.txt', 0).status).toBe(1);
  });

  test('of the results leaves the rest of the run to be delivered', () => {
    const { shell, read, folder } = inShell({
      'm.mod': `${MODEL}stoch_simul(order=1);`,
      'd.m': 'dynare m\nafter = 1;',
      'm/Output/m_results.mat/x': '',
    });
    const { status, stderr } = shell('s d.m --json r.json');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/m_results.mat was not saved[^]*not all of its output/),
    ]);
    expect(JSON.parse(read('r.json')).workspace.after).toBe(1);
    expect(existsSync(`${folder}/d/Output/d_report.html`)).toBe(true);
  });

  test.each([
    ['the report', 'x = 1;', '', 'a/Output/a_report.html'],
    ['the JSON', 'x = rand(100);', '--no-report --json r.json', 'r.json'],
    ['save, within try', "x = rand(100); try, save('x.mat', 'x'); end", '--no-report', 'x.mat'],
    ['save -append', "x = rand(100); save('x.txt', 'x', '-ascii', '-append');", '--no-report', 'x.txt'],
    ['fprintf', `f = fopen('x.txt', 'w'); ${lines('f')} fclose(f);`, '--no-report', 'x.txt'],
    ['a workbook', "writematrix(rand(100), 'x.xlsx', 'WriteMode', 'replacefile');", '--no-report', 'x.xlsx'],
    ['a figure', "plot(rand(900, 1)); saveas(gcf, 'x.svg');", '--no-report', 'x.svg'],
  ])('of %s keeps the earlier file', (_, code, flags, name) => {
    const { shell, read, folder } = inShell({ 'a.m': code, [name]: 'good' });
    expect(shell(`s a.m ${flags}`, 8)).toMatchObject({ status: 1, stderr: expect.stringMatching(TOO_LARGE) });
    expect(read(name)).toBe('good');
    expect(readdirSync(folder, { recursive: true }).filter((entry) => /(^|\/)\./.test(String(entry)))).toEqual([]);
  });

  test('of a chain or of the draws fails the command', () => {
    const { shell } = inShell({
      'm.mod': ar.MODEL + ar.PRIORS + ar.estimation('mh_replic=3000, mh_jscale=1.5'),
      'data.csv': ar.DATA,
    });
    expect(shell('s m --no-report', 8)).toMatchObject({ status: 1, stderr: expect.stringMatching(TOO_LARGE) });
    expect(shell('s m --no-report').status).toBe(0);
    expect(shell('s draws m > d.csv', 8)).toMatchObject({ status: 1, stderr: expect.stringMatching(TOO_LARGE) });
  });

  test("of one of verify's reports does not cost the others", () => {
    const { shell, read } = inShell({
      'a.mod': `${MODEL}stoch_simul(order=1);`,
      'a.expected.csv': `${HEADER}\nstd,a,,1.155`,
      'r.json/x': '',
    });
    expect(shell('s verify a --json r.json --junit r.xml')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('r.json: it is a folder'),
    });
    expect(read('r.xml')).toContain('testsuite');
  });
});

test('a file that a script rewrites leaves nothing beside it, closed or not', () => {
  const code =
    "f = fopen('a.txt', 'w'); fprintf(f, 'new'); fclose(f); f = fopen('b.txt', 'w'); fprintf(f, '%d', numel(dir));";
  const { saddlepath, read, folder } = onDisk({ 's.m': code, 'a.txt': 'old', 'b.txt': 'old' });
  expect(saddlepath('s.m', '--no-report').status).toBe(0);
  expect([read('a.txt'), read('b.txt'), readdirSync(folder)]).toEqual(['new', '5', ['a.txt', 'b.txt', 's.m']]);
});
