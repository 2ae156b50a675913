/**
 * A full heap makes V8 abort the process, which no `catch` can prevent. But with a debugger attached, V8 first makes a
 * little more room and pauses. Attaching one takes a good part of a short run, so it waits until the heap begins to fill.
 */
import { listenToWork } from '../../diagnostics/work-meter.js';
import { loadLibrary } from './load-library.js';

/** A generous guess at the heap that one counted step takes. */
const BYTES_PER_STEP = 250;
/** A short run stays below this, and is spared asking for the limit. */
const HARMLESS_BYTES = 32 * 2 ** 20;
const WATCHED_SHARE = 1 / 8;

/** `onFull` is given the heap's limit in megabytes, and must end the process. */
export function guardHeap(onFull: (megabytes: number) => never): void {
  listenToWork((upcoming) => {
    const expected = process.memoryUsage().heapUsed + upcoming * BYTES_PER_STEP;
    if (expected < HARMLESS_BYTES) return;
    const limit = (loadLibrary('node:v8') as typeof import('node:v8')).getHeapStatistics().heap_size_limit;
    if (expected < limit * WATCHED_SHARE) return;
    listenToWork(undefined);
    if (!process.features.inspector) return;
    // A session within the process: it opens no port.
    const session = new (loadLibrary('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    session.on('Debugger.paused', ({ params }) => params.reason === 'OOM' && onFull(Math.round(limit / 2 ** 20)));
    session.post('Debugger.enable');
  });
}
