/** Web Workers. They share memory only in a page that is cross-origin isolated. */
import type { WorkerOrder, WorkerReply, WorkerHandle, WorkerPort, Workers } from './workers.js';

const GREETING = 'hello';

export interface WebWorkers extends Workers {
  close(): void;
}

/**
 * A Web Worker cannot start while the thread that made it is busy. So all are started here, before the work begins,
 * and one that is stopped is kept for the next use. `close` ends them. Rejects if one cannot be started.
 */
export async function startWebWorkers(create: () => Worker, count: number): Promise<WebWorkers> {
  if (!globalThis.crossOriginIsolated) throw new Error('the page is not cross-origin isolated');
  const all: Worker[] = [];
  const close = (): void => all.forEach((worker) => worker.terminate());
  try {
    while (all.length < count - 1) all.push(create());
    await Promise.all(all.map(untilReady));
  } catch (error) {
    close();
    throw error;
  }
  const idle = [...all];
  const start = (): WorkerHandle | undefined => {
    const worker = idle.pop();
    let onEnd: ((cause: Error) => void) | undefined;
    return (
      worker && {
        post: (order) => worker.postMessage(order),
        listen(onReply, onGone) {
          worker.onmessage = ({ data }) => onReply(data as WorkerReply);
          onEnd = onGone;
        },
        stop() {
          if (!onEnd) return void idle.push(worker);
          worker.terminate();
          onEnd(new Error('the worker was stopped'));
        },
      }
    );
  };
  return { count, start, close };
}

/** Only an answer shows that orders get through: Chromium holds them back for a moment after a worker has loaded. */
function untilReady(worker: Worker): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.onmessage = resolve;
    worker.onerror = () => reject(new Error('the script of a Web Worker could not be loaded'));
    worker.postMessage(GREETING);
  });
}

/** Inside a Web Worker. */
export function webWorkerPort(): WorkerPort {
  return {
    post: (reply) => postMessage(reply),
    listen: (onOrder) =>
      addEventListener('message', ({ data }) =>
        data === GREETING ? postMessage(GREETING) : onOrder(data as WorkerOrder),
      ),
  };
}
