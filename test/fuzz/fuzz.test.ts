import { afterAll, describe, expect, test } from 'vitest';
import { runFile } from '../support/run-mod.js';
import { Mutator } from './mutations.js';
import { DATA, RUNNABLE } from './runnable.js';
import { Fuzzer, TARGETS } from './supervisor.js';

test.each(Object.entries(RUNNABLE))('%s runs to its end when it is not damaged', (name, text) => {
  expect(() => runFile(name, text, { files: { 'data.csv': DATA } })).not.toThrow();
});

describe('damaged input gives located errors, and no crash, hang or runaway memory', () => {
  const fuzzer = new Fuzzer();
  afterAll(() => fuzzer.close());

  test.each(Object.entries(TARGETS))('%s, %i trials', (target, count) => {
    const { trials, refused, faults } = fuzzer.run(target, { count });
    expect(faults).toEqual([]);
    expect(trials).toBe(count);
    expect(refused).toBeGreaterThan(count / 5);
    expect(refused).toBeLessThan(count);
  });
});

describe('the fuzzer names the seed of a planted fault, and goes on', () => {
  const fuzzer = new Fuzzer('planted.ts');
  afterAll(() => fuzzer.close());
  const seeds = [1, 2, 3, 4].filter((seed) => new Mutator(seed).oneIn(3));

  test.each([
    ['crash', 'crash'],
    ['exit', 'crash'],
    ['hang', 'hang'],
    ['heap', 'memory'],
    ['buffer', 'memory'],
  ])('%s', (target, kind) => {
    const limits = { seconds: kind === 'hang' ? 0.5 : 60, megabytes: 250 };
    const { trials, faults } = fuzzer.run(target, { count: 4, limits });
    expect(trials).toBe(4);
    expect(seeds).not.toEqual([]);
    expect(faults).toMatchObject(seeds.map((seed) => ({ seed, kind })));
  });
});
