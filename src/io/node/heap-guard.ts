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
/** Measuring at every chance would slow a loop over large arrays. */
const MEASURE_MILLISECONDS = 2;

/** `onFull` is given the heap's limit in megabytes, and must end the process. */
export function guardHeap(onFull: (megabytes: number) => never): void {
  let limit: number | undefined;
  let used = 0;
  let measuredAt = -Infinity;
  listenToWork((upcoming) => {
    const now = performance.now();
    if (now - measuredAt > MEASURE_MILLISECONDS) [used, measuredAt] = [process.memoryUsage().heapUsed, now];
    const expected = used + upcoming * BYTES_PER_STEP;
    if (expected < HARMLESS_BYTES) return;
    const heap = (limit ??= (loadLibrary('node:v8') as typeof import('node:v8')).getHeapStatistics().heap_size_limit);
    if (expected < heap * WATCHED_SHARE) return;
    listenToWork(undefined);
    if (!process.features.inspector) return;
    // A session within the process: it opens no port.
    const session = new (loadLibrary('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    session.on('Debugger.paused', ({ params }) => params.reason === 'OOM' && onFull(Math.round(heap / 2 ** 20)));
    session.post('Debugger.enable');
  });
}
