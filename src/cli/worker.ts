import { workerData } from 'node:worker_threads';
import type { PointTask } from '../commands/estimation/mode/shared-points.js';
import type { ChainMessage, ChainTask } from '../commands/estimation/sampling/run-chains.js';
import { runChainTask, runPointTask } from '../interpreter/thread-tasks.js';
import { createNodeHost } from '../io/node/host.js';
import type { ThreadData } from '../io/node/threads.js';

/** All that a thread does. */
export function serveThread(): void {
  const { task, port, hostOptions } = workerData as ThreadData & { task: ChainTask | PointTask };
  const send = (message: ChainMessage): void => port.postMessage(message);
  const host = createNodeHost(hostOptions);
  // The main thread has shown the same warnings, and it alone has the terminal.
  const ignore = (): void => {};
  const quiet = { ...host, print: ignore, printError: ignore, warn: ignore, progress: ignore };

  let outcome: ChainMessage = { kind: 'done' };
  try {
    if ('board' in task) runPointTask(quiet, task);
    else runChainTask(quiet, task, (progress) => send({ kind: 'progress', ...progress }));
    host.dispose();
  } catch (error) {
    outcome = { kind: 'failed', cause: error instanceof Error ? error.message : String(error) };
  }
  send(outcome);
}
