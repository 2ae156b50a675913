/** The thread in which `run` works, so that the caller's event loop stays free. */
import { SaddlepathError } from '../../diagnostics/errors.js';
import { nodeWorkerPort } from '../../io/node/workers.js';
import { serve } from '../../parallel/serve.js';
import type { JobLink } from '../../parallel/service.js';
import { runAt, type Listeners } from '../execute.js';
import { flatten, RUN_SERVICE, type RunJob, type RunOutcome, type RunNotice } from './messages.js';
import { withPlace } from './place.js';

function run({ program, options, seat }: RunJob, { report, checkpoint }: JobLink<RunNotice>): RunOutcome {
  const listeners: Listeners = {
    onOutput: (text) => report({ kind: 'output', text }),
    onProgress: (text) => report({ kind: 'progress', text }),
    onWarning: (warning) => report({ kind: 'warning', warning }),
    checkpoint,
  };
  try {
    return { results: withPlace(program, options, (place) => runAt(place, options, listeners), seat) };
  } catch (error) {
    if (!(error instanceof SaddlepathError)) throw error;
    return { failure: flatten(error) };
  }
}

serve(nodeWorkerPort(), [RUN_SERVICE.provide(() => ({ run }))]);
