/** Rebuilds a posterior and works on it: in a thread, or in a process on another machine that sees the same disk. */
import { activateSession } from '../commands/core/session.js';
import type { PointTask } from '../commands/estimation/mode/shared-points.js';
import { EstimationRun } from '../commands/estimation/run.js';
import {
  type ChainContext,
  decodeContext,
  readContext,
  restoreSnapshot,
} from '../commands/estimation/sampling/context.js';
import type { ChainTask } from '../commands/estimation/sampling/run-chains.js';
import { InputError } from '../diagnostics/errors.js';
import { SourceFile } from '../diagnostics/source.js';
import { ChainFolder } from '../estimation/chains/folder.js';
import { type ChainProgress, runChain } from '../estimation/chains/run-chain.js';
import { PointBoard } from '../estimation/mode/point-board.js';
import type { Host } from '../matlab/host.js';
import { hoistStatements } from './dispatch.js';
import { parseFlags } from './flags.js';
import { Interpreter } from './interpreter.js';

/** Another machine may round differently, but by far less than this. */
const TOLERANCE = 1e-10;

export function runChainTask(host: Host, task: ChainTask, report: (progress: ChainProgress) => void): void {
  const folder = new ChainFolder(host.files, task.folder);
  const job = folder.readJob();
  const { posterior } = rebuildRun(host, readContext(host.files, folder));
  const { x, logDensity } = job.reference;
  if (!(Math.abs(posterior.logDensity(x) - logDensity) <= TOLERANCE * (1 + Math.abs(logDensity))))
    throw new InputError(
      `the posterior that is rebuilt from ${folder.path} differs from that of the run which wrote it`,
    );
  for (const chain of task.chains) runChain(posterior, job, folder, chain, report);
}

/** Evaluates points of a mode search until the thread is stopped. */
export function runPointTask(host: Host, { context, board, reference }: PointTask): void {
  const { posterior } = rebuildRun(host, decodeContext(context, 'the context of a thread'));
  if (posterior.logDensity(reference.x) === reference.logDensity)
    new PointBoard(reference.x.length, board).serve((x) => posterior.logDensity(x));
}

function rebuildRun(host: Host, { path, source, modelFlags, snapshot, sample }: ChainContext): EstimationRun {
  const interpreter = new Interpreter({ host, folder: snapshot.folder });
  restoreSnapshot(interpreter.engine, snapshot);
  // The file has already passed whatever checks its own run asked for.
  const flags = parseFlags(['nostrict', 'nowarn', ...modelFlags]);
  const session = interpreter.open({ path, source: new SourceFile(path, source), flags });
  activateSession(session);
  hoistStatements(session);
  restoreSnapshot(interpreter.engine, snapshot);
  return new EstimationRun(session, sample);
}
