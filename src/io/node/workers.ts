/** Node's threads and processes as workers. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker, parentPort } from 'node:worker_threads';
import type { WorkerOrder, WorkerReply, WorkerHandle, WorkerPort, Workers } from '../../parallel/workers.js';
import { ownCommand } from './own-command.js';

/** The only argument of a worker that runs the command line's bundle. */
const WORKER_WORD = '--as-worker';

const KEPT_CHARACTERS = 4000;

/** Threads that run the command line's bundle. Undefined where there is none, as when the sources run unbundled. */
export function nodeThreads(count?: number): Workers | undefined {
  if (!existsSync(entryPath('cli.cjs'))) return undefined;
  return {
    get count() {
      return count ?? availableParallelism();
    },
    start: () => startThread('cli.cjs'),
  };
}

/** `entry` is a file that the build puts beside this code. A thread keeps the process alive only if it is listened to. */
export function startThread(entry: string): WorkerHandle {
  // The caller's own flags, such as --input-type or a loader, are not meant for the thread.
  const worker = new Worker(entryPath(entry), { argv: [WORKER_WORD], execArgv: [] });
  let cause = new Error('the thread ended without a result');
  worker.on('error', (error: Error) => (cause = error));
  worker.unref();
  return {
    post: (order) => worker.postMessage(order),
    listen(onReply, onEnd) {
      worker.on('message', onReply).once('exit', () => onEnd(cause));
      worker.ref();
    },
    stop: () => void worker.terminate(),
  };
}

/** For a job that may take all the memory or never end: a process can be measured and killed on its own. */
export function startProcess(nodeOptions: readonly string[]): WorkerHandle {
  const [program, ...args] = ownCommand([WORKER_WORD], nodeOptions);
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe', 'ipc'], serialization: 'advanced' });
  let errors = '';
  child.stderr?.on('data', (chunk) => (errors = (errors + String(chunk)).slice(0, KEPT_CHARACTERS)));
  return {
    // A process that cannot be reached has ended, and its end tells why.
    post: (order) => void child.send?.(order, () => {}),
    listen(onReply, onEnd) {
      child.on('message', (reply) => onReply(reply as WorkerReply));
      child.once('error', (error) => onEnd(new Error(`its process could not start: ${error.message}`)));
      child.once('close', (status, signal) => {
        onEnd(new Error(`its process ended with ${signal ?? `status ${status}`}${errors && `: ${errors.trim()}`}`));
      });
    },
    stop: () => void child.kill('SIGKILL'),
  };
}

export function isWorker(): boolean {
  // The word is tested first, because the module of threads is slow to load.
  return process.argv[2] === WORKER_WORD && (parentPort !== null || process.send !== undefined);
}

/** Inside a thread or process that was started here. */
export function nodeWorkerPort(): WorkerPort {
  return {
    post: (reply) => void (parentPort ? parentPort.postMessage(reply) : process.send?.(reply)),
    listen: (onOrder) => void (parentPort ?? process).on('message', (order) => onOrder(order as WorkerOrder)),
  };
}

function entryPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}
