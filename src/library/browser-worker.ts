/** The Web Worker that shares an estimation with `run` in a browser. */
import { providePosterior } from '../interpreter/rebuild-posterior.js';
import { serve } from '../parallel/serve.js';
import { webWorkerPort } from '../parallel/web-workers.js';

serve(webWorkerPort(), [providePosterior(() => ({}))]);
