/** Builds an estimation's posterior again: in a worker, or in a process on another machine that sees the same disk. */
import { activateSession } from '../commands/core/session.js';
import { EstimationRun } from '../commands/estimation/run.js';
import { decodeContext, restoreSnapshot } from '../commands/estimation/sampling/context.js';
import { POSTERIOR_SERVICE, type PosteriorRecipe } from '../commands/estimation/threads.js';
import { InputError } from '../diagnostics/errors.js';
import { SourceFile } from '../diagnostics/source.js';
import { posteriorService } from '../estimation/posterior-service.js';
import type { Target } from '../estimation/posterior/target.js';
import { MemoryFileSystem } from '../io/memory-host.js';
import { OverlayFileSystem } from '../io/overlay.js';
import { silentHost } from '../io/silent-host.js';
import type { FileSystem, Host } from '../matlab/host.js';
import type { ServiceProvider } from '../parallel/service.js';
import { hoistStatements } from './dispatch.js';
import { parseFlags } from './flags.js';
import { Interpreter } from './interpreter.js';

/** What a platform gives a worker. A browser has neither. */
export interface WorkerPlatform extends Pick<Host, 'loadLibrary'> {
  readonly disk?: FileSystem;
}

export function providePosterior(platform: () => WorkerPlatform): ServiceProvider {
  return POSTERIOR_SERVICE.provide((recipe) => posteriorService(rebuildPosterior(recipe, platform())));
}

/**
 * The run that made the recipe has had all its effects already. So nothing is shown here, and what the file's
 * statements or its steady-state file write stays in memory. `origin` names the context in messages.
 */
export function rebuildPosterior(
  { context, files, reference, tolerance }: PosteriorRecipe,
  { disk, loadLibrary }: WorkerPlatform,
  origin = 'the context of a thread',
): Target {
  const { path, source, modelFlags, snapshot, sample } = decodeContext(context, origin);
  const originals = files || !disk ? new MemoryFileSystem(files) : disk;
  const host = silentHost({ files: new OverlayFileSystem(originals, '/changes', new MemoryFileSystem()), loadLibrary });
  const interpreter = new Interpreter({ host, folder: snapshot.folder });
  restoreSnapshot(interpreter.engine, snapshot);
  // The file has already passed whatever checks its own run asked for.
  const flags = parseFlags(['nostrict', 'nowarn', ...modelFlags]);
  const session = interpreter.open({ path, source: new SourceFile(path, source), flags });
  activateSession(session);
  hoistStatements(session);
  restoreSnapshot(interpreter.engine, snapshot);
  const { posterior } = new EstimationRun(session, sample);
  const { x, logDensity } = reference;
  if (Math.abs(posterior.logDensity(x) - logDensity) <= tolerance * (1 + Math.abs(logDensity))) return posterior;
  throw new InputError(`the posterior that is rebuilt from ${origin} differs from that of the run which wrote it`);
}
