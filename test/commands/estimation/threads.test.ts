import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { sessionOf } from '../../../src/commands/core/session.js';
import { EstimationRun } from '../../../src/commands/estimation/run.js';
import { encodeContext } from '../../../src/commands/estimation/sampling/context.js';
import { readSample } from '../../../src/commands/observation/sample.js';
import { PointBoard } from '../../../src/estimation/mode/point-board.js';
import { Interpreter } from '../../../src/interpreter/interpreter.js';
import { resultsJson } from '../../../src/interpreter/results.js';
import { MemoryHost } from '../../../src/io/memory-host.js';
import { THREAD_WORD } from '../../../src/io/node/threads.js';
import { DATA, estimation, MODEL, PRIORS, run } from './autoregression.js';

const text = MODEL + PRIORS + estimation('mh_jscale=1.5, mh_replic=300');

test.for([
  ['reports a failure', [{ kind: 'failed', cause: 'no luck' }], 'no luck'],
  ['dies without a word', [{ kind: 'progress', chain: 1, draws: 0, acceptance: NaN }], 'it no longer answers'],
] as const)('the chains of a thread that %s are finished by the main one', ([, messages, cause]) => {
  const queue = [...messages];
  const warnings: string[] = [];
  const host = Object.assign(new MemoryHost({ '/project/model.mod': text, '/project/data.csv': DATA }), {
    threads: { count: 2, start: () => ({ receive: () => queue.shift(), stop() {} }), sleep() {} },
    warn: (message: string) => void warnings.push(message),
  });
  const interpreter = new Interpreter({ host, folder: '/project' });
  interpreter.run('model.mod');
  expect(warnings.join()).toContain(cause);
  expect(JSON.parse(resultsJson(interpreter.engine)).oo_.posterior_mean).toEqual(run(text).oo_.posterior_mean);
});

test('a thread that joins a mode search gives the bits of the main one', async () => {
  const session = sessionOf(run(MODEL + PRIORS + estimation('mh_replic=0')).interpreter.engine, 'estimation');
  const { posterior, snapshot, sample } = new EstimationRun(session, readSample(session));
  const points = Array.from({ length: 300 }, (_, k) => Float64Array.of(0.5 + k / 1000, 0.5));
  const expected = points.map((x) => posterior.logDensity(x));
  const board = new PointBoard(2);
  const reference = { x: points[0], logDensity: expected[0] };
  const task = { context: encodeContext(session, snapshot, sample), board: board.buffer, reference };
  const { port1: port } = new MessageChannel();
  const worker = new Worker(new URL('../../../dist/cli.cjs', import.meta.url), {
    argv: [THREAD_WORD],
    workerData: { task, port, hostOptions: { writableFolders: [] } },
    transferList: [port],
  });
  onTestFinished(() => void worker.terminate());

  for (let own = points.length, round = 0; own === points.length; round++) {
    expect(round).toBeLessThan(3000);
    await sleep(10);
    own = 0;
    expect(board.evaluate(points, (x) => (own++, posterior.logDensity(x)))).toEqual(expected);
  }
  expect(expected.every(Number.isFinite)).toBe(true);
});
