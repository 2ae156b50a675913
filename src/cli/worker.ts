import { providePosterior } from '../interpreter/rebuild-posterior.js';
import { NodeFileSystem } from '../io/node/file-system.js';
import { loadLibrary } from '../io/node/load-library.js';
import { nodeWorkerPort } from '../io/node/workers.js';
import { serve } from '../parallel/serve.js';
import { provideVerifyTasks } from '../verify/task/serve.js';

/** All that a thread or process does when the command line's bundle is started as a worker. */
export function serveAsWorker(): void {
  const posterior = providePosterior(() => ({ disk: new NodeFileSystem([]), loadLibrary }));
  serve(nodeWorkerPort(), [posterior, provideVerifyTasks()]);
}
