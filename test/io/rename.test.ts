import { expect, test } from 'vitest';
import { rename } from '../../src/io/node/rename.js';

/** Returns how often the system was asked. `codes` gives the error of each call, if it fails. */
function attempts(platform: string, codes: (call: number) => string | undefined) {
  let calls = 0;
  const renameSync = () => {
    const code = codes(calls++);
    if (code) throw Object.assign(new Error(code), { code });
  };
  rename('absent-a', 'absent-b', { platform, renameSync, pause() {} });
  return calls;
}

test('on Windows, a rename waits for a program that holds the file open', () => {
  expect(attempts('win32', (call) => ['EPERM', 'EACCES', 'EBUSY'][call])).toBe(4);
});

test('but not for ever, not for other errors, and not elsewhere', () => {
  expect(() => attempts('win32', () => 'EBUSY')).toThrow('EBUSY');
  expect(() => attempts('win32', (call) => ['ENOENT'][call])).toThrow('ENOENT');
  expect(() => attempts('linux', (call) => ['EPERM'][call])).toThrow('EPERM');
});
