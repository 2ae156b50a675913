import { isWorker } from '../io/node/workers.js';
import { runCommandLine } from './program.js';
import { serveAsWorker } from './worker.js';

if (isWorker()) serveAsWorker();
// All output is synchronous, and leaving at once spares the collector's last round.
else void runCommandLine(process.argv.slice(2)).then((status) => process.exit(status));
