/** A service for the tests of this folder. Bundled, this file is also the entry point of their threads. */
import { isMainThread } from 'node:worker_threads';
import { nodeWorkerPort } from '../../src/io/node/workers.js';
import { serve } from '../../src/parallel/serve.js';
import { defineService, type JobLink } from '../../src/parallel/service.js';

/** Has every job wait until two have begun, so that both the caller and a worker must take part. */
function meet(gate: Int32Array) {
  Atomics.add(gate, 0, 1);
  Atomics.notify(gate, 0);
  while (Atomics.load(gate, 0) < 2) Atomics.wait(gate, 0, 1);
}

export const arithmetic = (gate: Int32Array) => ({
  reciprocal: (x: number) => (meet(gate), { value: 1 / x, isMainThread }),
  ramps({ length, count }: { length: number; count: number }, link: JobLink<Float64Array>) {
    meet(gate);
    for (let k = 0; k < count; k++) link.report(new Float64Array(length).map((_, i) => k + i / 3));
    return count;
  },
  failsInWorker({ from, how }: { from: number; how: 'throw' | 'exit' }, link: JobLink<number>) {
    meet(gate);
    for (let k = from; k < 4; k++) {
      if (k === 2 && !isMainThread && how === 'exit') process.exit();
      if (k === 2 && !isMainThread) throw new Error('no luck');
      link.report(k);
    }
  },
  forever(isPolite: boolean, link: JobLink<string>) {
    link.report('begun');
    try {
      for (;;) if (isPolite) link.checkpoint();
    } finally {
      gate[0] = -1;
    }
  },
});

export const ARITHMETIC = defineService<Int32Array, ReturnType<typeof arithmetic>>('arithmetic');

if (process.argv[2] === '--as-worker') serve(nodeWorkerPort(), [ARITHMETIC.provide(arithmetic)]);
