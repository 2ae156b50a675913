import { expect, test } from 'vitest';
import { InputError } from '../../src/diagnostics/errors.js';
import { MemoryHost } from '../../src/io/memory-host.js';
import { JobArray } from '../../src/io/node/slurm/job-array.js';
import { shellQuoted } from '../../src/io/node/slurm/job-script.js';
import { type Queue, checkSbatchOptions } from '../../src/io/node/slurm/queue.js';

type Fate = 'done' | 'saves and is killed' | 'is killed' | 'gives up' | 'is done, and shows a minute later';

/**
 * Each task is in the queue for one poll, and then meets the fate of that attempt. The first `silent` polls fail,
 * and so do the calls of sbatch whose number, from 1, `refuses` accepts.
 */
function play(fates: Fate[][], silent = 0, refuses = (_call: number) => false) {
  const { files } = new MemoryHost({});
  const [submitted, done, saved] = [[] as number[][], new Set<number>(), fates.map(() => 0)];
  let queued: [id: string, task: number][] = [];
  let isClosed = false;
  let [calls, now] = [0, 0];
  const showsAt = new Map<number, number>();
  const queue: Queue = {
    largestArray: 1000,
    submit(_script, tasks) {
      if (refuses(++calls)) throw new InputError('sbatch failed: busy');
      const job = String(submitted.push([...tasks]));
      queued.push(...tasks.map((task, k): [string, number] => [`${job}_${k}`, task]));
      return job;
    },
    poll() {
      if (silent-- > 0) throw new InputError('no answer');
      const shown = queued;
      queued = [];
      for (const [, task] of shown) {
        const fate = fates[task - 1].shift();
        if (fate === 'done') done.add(task);
        if (fate === 'saves and is killed') saved[task - 1]++;
        if (fate === 'gives up') files.write(`/w/slurm/task-${task}.log`, 'a bad model');
        if (fate === 'is done, and shows a minute later') showsAt.set(task, now + 60_000);
        else if (fate !== 'is killed')
          files.write(`/w/slurm/task-${task}.status`, { done: '0', 'gives up': '1' }[fate as string] ?? '137');
      }
      return new Map(shown.map(([id]) => [id, true]));
    },
    close: () => void (isClosed = true),
  };
  const work = {
    folder: '/w',
    args: [],
    tasks: fates.map((_, k) => k + 1),
    isDone: (task: number) => done.has(task) || now >= showsAt.get(task)!,
    savedWork: (task: number) => saved[task - 1],
    report() {},
  };
  const failures = new JobArray(work, { queue, files, tell() {}, sleep: (time) => void (now += time) }).run(['true']);
  return { failures: [...failures], submitted, isClosed };
}

test('a task is resumed for as long as it makes progress', () => {
  const { failures, submitted, isClosed } = play([['done'], [...Array(5).fill('saves and is killed'), 'done']]);
  expect([failures, submitted, isClosed]).toEqual([[], [[1, 2], ...Array(5).fill([2])], true]);
});

test('a task that makes none is given up, and one that fails by itself is not sent again', () => {
  const { failures, submitted } = play([Array(9).fill('is killed'), ['gives up'], ['done']]);
  expect(submitted).toEqual([[1, 2, 3], [1], [1]]);
  expect(failures).toEqual([
    [2, 'its job ended with status 1: a bad model'],
    [1, expect.stringContaining('3 times')],
  ]);
});

test('a controller that does not answer for a while costs no task', () => {
  expect(play([['done']], 20)).toMatchObject({ failures: [], submitted: [[1]] });
  expect(() => play([['done']], Infinity)).toThrow('no answer');
});

test('a result that the shared disk shows a minute late is waited for', () => {
  expect(play([['is done, and shows a minute later']])).toMatchObject({ failures: [], submitted: [[1]] });
});

test('a refused resubmission is tried again, and at worst costs its own task', () => {
  const fates = (): Fate[][] => [['done'], ['saves and is killed', 'done']];
  expect(play(fates(), 0, (call) => call === 2 || call === 3)).toMatchObject({
    failures: [],
    submitted: [[1, 2], [2]],
  });
  expect(play(fates(), 0, (call) => call > 1).failures).toEqual([[2, 'it could not be sent: sbatch failed: busy']]);
  expect(() => play(fates(), 0, () => true)).toThrow('busy');
});

test('many tasks go as several arrays', () => {
  const { failures, submitted } = play(Array.from({ length: 1500 }, () => ['done']));
  expect([failures, submitted.map(({ length }) => length)]).toEqual([[], [1000, 500]]);
});

test('options and names that would break the job are refused', () => {
  for (const option of ['--array=1-2', '-Jname', '--wrap=ls', 'script.sh'])
    expect(() => checkSbatchOptions([option])).toThrow();
  expect(() => checkSbatchOptions(['--time=10', '-pshort', '--wait-all-nodes=1', '--account=x'])).not.toThrow();
  expect(() => shellQuoted('a\n#SBATCH --exclusive')).toThrow(/line break/);
});
