/** The process in which trials run. supervisor.js starts it, and reads from its log how far it came. */
import { openSync, writeFileSync, writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { Mutator } from './mutations.js';

export interface Target<Input> {
  damage(mutator: Mutator): Input;
  /** Returns whether the input was refused with a proper error. Anything that it throws is a fault. */
  attempt(input: Input): boolean;
}

/** A trial that never returns cannot watch itself. Time is CPU time, so that a busy machine raises no alarm. */
const WATCHDOG = `
const { writeSync } = require('node:fs');
const { log, started, limits } = require('node:worker_threads').workerData;
const seconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
let [watched, since] = [0, seconds()];
setInterval(() => {
  if (watched !== Atomics.load(started, 0)) [watched, since] = [Atomics.load(started, 0), seconds()];
  const isFull = process.memoryUsage.rss() > limits.megabytes * 2 ** 20;
  if (!isFull && seconds() - since < limits.seconds) return;
  writeSync(log, JSON.stringify({ stopped: isFull ? 'memory' : 'hang' }) + '\\n');
  process.kill(process.pid, 'SIGKILL');
}, 20);`;

export function runTrials(targets: Record<string, Target<unknown>>): void {
  const { target, first, last, until, limits, logFile, inputFile } = JSON.parse(process.argv[2]);
  const { damage, attempt } = targets[target];
  if (inputFile) {
    const input = damage(new Mutator(first));
    return writeFileSync(inputFile, input instanceof Uint8Array ? input : JSON.stringify(input, undefined, 1));
  }
  const log = openSync(logFile, 'a');
  const note = (entry: object) => writeSync(log, `${JSON.stringify(entry)}\n`);
  const started = new Int32Array(new SharedArrayBuffer(4));
  const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { log, started, limits } });
  watchdog.once('online', () => {
    for (let seed = first; seed <= last && Date.now() < until; seed++) {
      Atomics.add(started, 0, 1);
      note({ seed });
      try {
        if (attempt(damage(new Mutator(seed)))) note({ refused: true });
      } catch (error) {
        note({ crash: String((error as Error).stack).slice(0, 2000) });
      }
      // What a trial holds for a moment may slip between two looks of the watchdog.
      if (process.resourceUsage().maxRSS > limits.megabytes * 1024) {
        note({ stopped: 'memory' });
        process.exit(1);
      }
    }
    process.exit(0);
  });
}
