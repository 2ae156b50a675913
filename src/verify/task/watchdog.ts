/**
 * The entry point of a thread that ends its process at a task's limits. The interpreter never yields, so its own
 * thread cannot keep the time; and Node's heap limit does not count the arrays, which are most of a model's memory.
 */
import { nodeWorkerPort } from '../../io/node/workers.js';
import { serve } from '../../parallel/serve.js';
import { WATCHDOG_SERVICE } from './services.js';
import { type Limits, limitStop, writeResult } from './task.js';

const POLL_MILLISECONDS = 50;

function enforce(limits: Limits, resultPath: string): void {
  const seconds = process.uptime();
  const isLarge = process.memoryUsage.rss() > limits.megabytes * 2 ** 20;
  if (!isLarge && seconds <= limits.seconds) return;
  try {
    writeResult(resultPath, { seconds, stop: limitStop(isLarge ? 'memory' : 'time', limits) });
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}

serve(nodeWorkerPort(), [
  WATCHDOG_SERVICE.provide(({ limits, resultPath }) => {
    setInterval(() => enforce(limits, resultPath), POLL_MILLISECONDS);
    return {};
  }),
]);
