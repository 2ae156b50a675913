import { expect, test } from 'vitest';
import { MemoryHost } from '../../src/io/memory-host.js';
import { OverlayFileSystem } from '../../src/io/overlay.js';

test('a run reads its own changes, also when resumed, and the disk keeps its files', () => {
  const { files: disk } = new MemoryHost({ '/p/log': 'old', '/p/gone': 'x', '/p/chains/job': 'job' });
  const first = new OverlayFileSystem(disk, '/scratch');
  first.append('/p/log', ' and new');
  first.remove('/p/gone');
  first.move('/p/chains', '/p/earlier/1');
  first.write('/p/chains/other', 'y');

  const resumed = new OverlayFileSystem(disk, '/scratch');
  expect(resumed.list('/p')).toEqual(['chains', 'earlier', 'log']);
  expect(resumed.list('/p/chains')).toEqual(['other']);
  expect([resumed.readText('/p/log'), resumed.readText('/p/earlier/1/job')]).toEqual(['old and new', 'job']);
  expect(() => resumed.readText('/p/gone')).toThrow(/no such file/);
  expect([disk.list('/p'), disk.list('/p/chains'), disk.readText('/p/log')]).toEqual([
    ['chains', 'gone', 'log'],
    ['job'],
    'old',
  ]);
});
