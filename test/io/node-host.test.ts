import * as fs from 'node:fs';
import { EOL, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { InputError } from '../../src/diagnostics/errors.js';
import { createNodeHost } from '../../src/io/node/host.js';

let root: string;
let inside: string;
let outside: string;
let host: ReturnType<typeof createNodeHost>;

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'host-'));
  [inside, outside] = [join(root, 'model'), join(root, 'model-other')];
  fs.mkdirSync(inside);
  fs.mkdirSync(outside);
  fs.writeFileSync(join(outside, 'kept.txt'), 'kept');
  host = createNodeHost({ writableFolders: [inside] });
});

afterEach(() => {
  host.dispose();
  const survivors = fs.readdirSync(outside).map((name) => [name, fs.readFileSync(join(outside, name), 'utf8')]);
  fs.rmSync(root, { recursive: true });
  expect(survivors).toEqual([['kept.txt', 'kept']]);
});

test('writes, appends, moves and deletes inside its folder', () => {
  const { files } = host;
  files.write(`${inside}/a/b.txt`, 'one\r\n');
  files.append(`${inside}/a/b.txt`, 'two');
  files.move(`${inside}/a`, `${inside}/c`);
  expect(files.list(`${inside}/c`)).toEqual(['b.txt']);
  expect(files.readText(files.resolve(inside, 'C\\B.TXT'))).toBe('one\ntwo');
  files.remove(`${inside}/c`);
  expect(files.list(inside)).toEqual([]);
});

test('changes nothing outside, and names the option that would let it', () => {
  const { files } = host;
  files.write(`${inside}/mine.txt`, 'x');
  for (const change of [
    () => files.write(`${inside}/../model-other/new.txt`, 'x'),
    () => files.append(`${outside}/kept.txt`, 'x'),
    () => files.makeFolder(`${outside}/new`),
    () => files.remove(`${outside}/kept.txt`),
    () => files.move(`${outside}/kept.txt`, `${inside}/taken.txt`),
    () => files.move(`${inside}/mine.txt`, `${outside}/kept.txt`),
    () => files.write(`${inside}/.git/config`, 'x'),
  ]) {
    expect(change).toThrow('--allow-write');
  }
  expect(() => files.remove(inside)).toThrow(InputError);
});

test('sees where links lead', () => {
  const { files } = host;
  fs.symlinkSync(outside, `${inside}/folder`);
  fs.symlinkSync(`${outside}/absent.txt`, `${inside}/dangling`);
  fs.symlinkSync('loop', `${inside}/loop`);
  fs.linkSync(`${outside}/kept.txt`, `${inside}/hard`);
  expect(() => files.write(`${inside}/folder/new.txt`, 'x')).toThrow('--allow-write');
  expect(() => files.append(`${inside}/dangling`, 'x')).toThrow('--allow-write');
  expect(() => files.remove(`${inside}/folder/kept.txt`)).toThrow('--allow-write');
  expect(() => files.write(`${inside}/loop`, 'x')).toThrow('loop');
  files.append(`${inside}/hard`, '!');
  expect(files.readText(`${inside}/hard`)).toBe('kept!');
  files.remove(`${inside}/folder`);
});

test('has a temporary folder for the length of the run', () => {
  const folder = host.files.temporaryFolder();
  host.files.write(`${folder}/a.txt`, 'x');
  host.dispose();
  expect(fs.existsSync(folder)).toBe(false);
});

test('gives the cause of a failure', () => {
  expect(() => host.files.readBytes(`${inside}/absent`)).toThrow(/cannot read .*absent: no such file/);
  expect(() => host.files.readBytes(inside)).toThrow('it is a folder');
});

test('has a shell only when allowed', () => {
  expect(host.shell).toBeUndefined();
  const { shell } = createNodeHost({ writableFolders: [], allowShell: true });
  expect(shell?.('echo hello&& exit 3', inside)).toEqual({ status: 3, output: `hello${EOL}` });
});
