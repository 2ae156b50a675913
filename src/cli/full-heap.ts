import { InputError } from '../diagnostics/errors.js';
import { formatError } from '../diagnostics/format.js';
import type { SourceLocation } from '../diagnostics/source.js';
import { guardHeap } from '../io/node/heap-guard.js';
import { Terminal, wantsColour } from '../io/node/terminal.js';

interface RunningFile {
  location(): SourceLocation | undefined;
  cleanUp(): void;
}

/** From now on, a full heap ends the process with one of our errors. */
export function stopAtFullHeap(running?: RunningFile): void {
  guardHeap((megabytes) => {
    const error = new InputError(`out of memory: the run has filled Node's heap of ${megabytes} MB`, {
      location: running?.location(),
      hint: `look for a cell or struct that grows without end; NODE_OPTIONS=--max-old-space-size=${2 * megabytes} gives more room`,
    });
    try {
      running?.cleanUp();
    } finally {
      new Terminal().printError(formatError(error, wantsColour()));
      process.exit(error.exitStatus);
    }
  });
}
