import { startThread } from '../../io/node/workers.js';
import { delegate } from '../../parallel/delegate.js';
import type { Program, Results, RunOptions } from '../types.js';
import { revive, RUN_SERVICE } from './messages.js';

/** How long an aborted run has to give up its locks by itself, before its thread is ended. */
const GRACE_MILLISECONDS = 2000;

/**
 * A seat is a number that tells this process's runs apart in the names of their locks. Seats are used again, so that
 * the lock of a thread that had to be ended does not keep the next run out.
 */
const takenSeats = new Set<number>();

/** Settles only when the thread is gone, so that nothing of this run writes after it. */
export async function runInThread(program: Program, options: RunOptions): Promise<Results> {
  const { signal, onOutput, onProgress, onWarning, ...plain } = options;
  signal?.throwIfAborted();
  let seat = 1;
  while (takenSeats.has(seat)) seat++;
  takenSeats.add(seat);
  try {
    const outcome = await delegate(startThread('run-worker.js'), {
      request: RUN_SERVICE.request(undefined),
      method: 'run',
      job: { program, options: plain, seat },
      signal,
      graceMilliseconds: GRACE_MILLISECONDS,
      onReport(report) {
        if (report.kind === 'warning') onWarning?.(report.warning);
        else (report.kind === 'output' ? onOutput : onProgress)?.(report.text);
      },
    });
    if ('failure' in outcome) throw revive(outcome.failure);
    return outcome.results;
  } finally {
    takenSeats.delete(seat);
  }
}
