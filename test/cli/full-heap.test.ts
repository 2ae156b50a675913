import { expect, test } from 'vitest';
import { onDisk } from '../verify/support.js';

test.each([
  ['a loop', 'c = {};\nwhile true, c{end+1} = struct(); end'],
  ['one call', "x = 1;\nc = arrayfun(@(k) {k}, 1:5e6, 'UniformOutput', false);"],
  ['one array', 'x = 1;\nc = num2cell(zeros(2, 5e6), 1);'],
])('a heap that %s fills is an error at its line', (_, code) => {
  const { saddlepath } = onDisk({ 'a.m': code }, () => ({ NODE_OPTIONS: '--max-old-space-size=100' }));
  expect(saddlepath('a.m')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.m:2:\d+: error: out of memory/),
  });
});
