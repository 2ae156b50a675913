import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startThread } from '../../src/io/node/workers.js';
import { delegate } from '../../src/parallel/delegate.js';
import { Mailbox } from '../../src/parallel/mailbox.js';
import { Pool } from '../../src/parallel/pool.js';
import { Signals } from '../../src/parallel/signals.js';
import { ARITHMETIC, arithmetic } from './arithmetic.js';

const folder = mkdtempSync(join(tmpdir(), 'saddlepath-'));
afterAll(() => rmSync(folder, { recursive: true }));
const outfile = join(folder, 'worker.mjs');
const entryPoints = [fileURLToPath(new URL('arithmetic.ts', import.meta.url))];
buildSync({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
const start = () => startThread(pathToFileURL(outfile).href);
const newGate = () => new Int32Array(new SharedArrayBuffer(4));

function poolOf(size: number, gate = newGate()) {
  const failures: string[] = [];
  const pool = new Pool({
    workers: { count: 2, start },
    own: arithmetic(gate),
    request: () => ARITHMETIC.request(gate),
    onFailure: (cause) => failures.push(cause),
  });
  onTestFinished(() => pool.close());
  pool.grow(size);
  return { pool, failures };
}

test('a mailbox keeps every bit, however often its ring wraps around', () => {
  const buffer = new SharedArrayBuffer(8 + 2048);
  // The counts of bytes overflow during the test.
  new Int32Array(buffer, 0, 2).fill(2 ** 31 - 5000);
  const [near, far] = [new Mailbox(buffer), new Mailbox(buffer)];
  const messages = fc.record(
    {
      text: fc.string({ unit: 'grapheme' }),
      number: fc.double(),
      arrays: fc.array(fc.float64Array(), { maxLength: 3 }),
    },
    { noNullPrototype: true },
  );
  const property = fc.property(messages, (message) => {
    far.send(message, () => expect.unreachable());
    expect(near.receive()).toEqual(message);
    expect(near.receive()).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('a pool', () => {
  test('gives the results in the order of the jobs, whoever did them', () => {
    const { pool } = poolOf(2);
    const jobs = [0, -Infinity, NaN, ...Array.from({ length: 500 }, (_, k) => k + 1)];
    const [first, second] = [pool.map('reciprocal', jobs), pool.map('reciprocal', jobs.toReversed())];
    expect(first.map(({ value }) => value)).toEqual(jobs.map((x) => 1 / x));
    expect(second.map(({ value }) => value)).toEqual(jobs.map((x) => 1 / x).reverse());
    expect(new Set(first.map(({ isMainThread }) => isMainThread)).size).toBe(2);
  });

  test('works alone until it grows', () => {
    const { pool } = poolOf(1, newGate().fill(2));
    expect(pool.map('reciprocal', [2, 4])).toEqual([0.5, 0.25].map((value) => ({ value, isMainThread: true })));
  });

  test('passes on reports in their order, also ones that are larger than a mailbox', () => {
    const job = { length: 700_000, count: 3 };
    const seen: number[][] = [[], []];
    const results = poolOf(2).pool.map('ramps', [job, job], {
      onReport(index, ramp) {
        expect(ramp.length === job.length && ramp.every((value, i) => value === ramp[0] + i / 3)).toBe(true);
        seen[index].push(ramp[0]);
      },
    });
    expect([results, ...seen]).toEqual([
      [3, 3],
      [0, 1, 2],
      [0, 1, 2],
    ]);
  });

  test.for([
    ['throw', 'no luck'],
    ['exit', 'it no longer answers'],
  ] as const)('finishes the job of a worker that ends by %s', ([how, cause]) => {
    const { pool, failures } = poolOf(2);
    const seen: number[][] = [[], []];
    const job = { from: 0, how };
    pool.map('failsInWorker', [job, job], {
      onReport(index, step) {
        seen[index].push(step);
        // Once the worker has said its last word, five minutes of silence pass at once.
        if (how === 'exit' && seen.flat().length === 6) vi.spyOn(Signals.prototype, 'awaitMail').mockReturnValue(false);
      },
      remainderOf: (index) => ({ how, from: seen[index].length }),
    });
    vi.restoreAllMocks();
    expect([failures, ...seen]).toEqual([[cause], [0, 1, 2, 3], [0, 1, 2, 3]]);
  });
});

describe('a job that is delegated', () => {
  const request = () => ARITHMETIC.request(newGate().fill(2));

  test('is done in another thread', async () => {
    const result = await delegate(start(), { request: request(), method: 'reciprocal', job: 8 });
    expect(result).toEqual({ value: 0.125, isMainThread: false });
  });

  test.for([
    ['throw', 'no luck'],
    ['exit', 'ended without a result'],
  ] as const)('fails if its worker ends by %s', async ([how, cause]) => {
    const job = { from: 0, how };
    await expect(delegate(start(), { request: request(), method: 'failsInWorker', job })).rejects.toThrow(cause);
  });

  test.for([true, false])('can be aborted (it looks for that itself: %s)', async (isPolite) => {
    const [gate, controller] = [newGate(), new AbortController()];
    const job = delegate(start(), {
      request: ARITHMETIC.request(gate),
      method: 'forever',
      job: isPolite,
      signal: controller.signal,
      graceMilliseconds: isPolite ? 60_000 : 10,
      onReport: () => controller.abort(new Error('enough')),
    });
    await expect(job).rejects.toThrow('enough');
    expect(gate[0]).toBe(isPolite ? -1 : 0);
  });
});
