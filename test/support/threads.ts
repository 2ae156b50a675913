import { onTestFinished, vi } from 'vitest';
import { startThread } from '../../src/io/node/workers.js';
import { Mailbox } from '../../src/parallel/mailbox.js';
import type { WorkerOrder } from '../../src/parallel/workers.js';

const BUNDLE = new URL('../../dist/cli.cjs', import.meta.url).href;

/**
 * One worker from the built bundle. It is sure to take part, because the caller is held up until it has answered the
 * first jobs. `alter` may change what it is sent, and `results` counts the jobs that it has finished.
 */
export function nodeBundleThreads(alter = (order: WorkerOrder) => order) {
  const receive = vi.spyOn(Mailbox.prototype, 'receive');
  onTestFinished(() => receive.mockRestore());
  return {
    count: 2,
    results: () => receive.mock.results.filter(({ value }) => value?.kind === 'result').length,
    start() {
      const worker = startThread(BUNDLE);
      let written: Int32Array;
      const post = (order: WorkerOrder) => {
        worker.post(alter(order));
        if (order.kind === 'open') written = new Int32Array(order.mailbox!, 0, 1);
        else while (Atomics.load(written, 0) === 0) Atomics.wait(written, 0, 0, 5);
      };
      return { ...worker, post };
    },
  };
}
