/** Runs tasks on this machine, each in a process of its own. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { startProcess } from '../../io/node/workers.js';
import { delegate } from '../../parallel/delegate.js';
import type { WorkerHandle } from '../../parallel/workers.js';
import type { Stop } from '../report.js';
import { TASK_SERVICE } from './services.js';
import { type Task, TaskFolder, type TaskResult, limitStop } from './task.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Node's own limit on the heap must not come before the task's. */
const HEAP_MARGIN = 256;

export function heapOptions({ limits }: Task): string[] {
  return [`--max-old-space-size=${Math.ceil(limits.megabytes) + HEAP_MARGIN}`];
}

export async function runLocally(
  tasks: readonly Task[],
  processCount: number,
  progress: (line: string) => void,
): Promise<TaskResult[]> {
  const root = mkdtempSync(join(tmpdir(), 'saddlepath-verify-')).replaceAll(sep, '/');
  const running = new Set<WorkerHandle>();
  const results: TaskResult[] = [];
  let [started, done] = [0, 0];

  function cleanUp(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    for (const worker of running) worker.stop();
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
  function interrupt(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }
  async function work(): Promise<void> {
    while (started < tasks.length) {
      const index = started++;
      const folder = new TaskFolder(root, index + 1);
      folder.writeTask(tasks[index]);
      const began = performance.now();
      const worker = startProcess(heapOptions(tasks[index]));
      running.add(worker);
      const ending = await delegate(worker, {
        request: TASK_SERVICE.request(root),
        method: 'perform',
        job: index + 1,
      }).then(
        () => 'its result is missing',
        (error: Error) => error.message,
      );
      running.delete(worker);
      const seconds = (performance.now() - began) / 1000;
      results[index] = folder.readResult() ?? { seconds, stop: stopWithoutResult(tasks[index], ending) };
      rmSync(folder.path, { recursive: true, force: true, maxRetries: 3 });
      progress(`${++done} of ${tasks.length} runs done`);
    }
  }

  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await Promise.all(Array.from({ length: Math.min(processCount, tasks.length) }, work));
    return results;
  } finally {
    cleanUp();
  }
}

export function stopWithoutResult({ limits }: Task, ending: string): Stop {
  return /out of memory/i.test(ending) ? limitStop('memory', limits) : { kind: 'crash', message: ending };
}
