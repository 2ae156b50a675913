/** The threads of one estimation. They start when first needed, and serve the mode search and then the chains. */
import { posteriorService, type PosteriorPool, type PosteriorService } from '../../estimation/posterior-service.js';
import type { EstimationSetup } from '../../estimation/setup.js';
import { Pool } from '../../parallel/pool.js';
import { defineService } from '../../parallel/service.js';
import type { Session } from '../core/session.js';
import { findSteadyStateFile } from '../steady-state/file.js';
import { encodeContext, type Snapshot } from './sampling/context.js';

/** All that a thread or another machine needs to build the same posterior. */
export interface PosteriorRecipe {
  /** As in context.mat. */
  readonly context: Uint8Array;
  /** The run's files, if they are not on a disk. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
  /** The copy serves only if it gives this log density at this point, to the relative `tolerance`. */
  readonly reference: { readonly x: Float64Array; readonly logDensity: number };
  readonly tolerance: number;
}

export const POSTERIOR_SERVICE = defineService<PosteriorRecipe, PosteriorService>('posterior');

/** Another machine may round differently, and a user's solver may stop elsewhere, but by far less than this. */
export const REBUILD_TOLERANCE = 1e-10;

export class EstimationThreads {
  /** To be closed when the estimation ends. */
  readonly pool: PosteriorPool;
  /** A point that has a density. It must be set before the pool grows. */
  reference: PosteriorRecipe['reference'] = { x: new Float64Array(0), logDensity: NaN };

  constructor(
    private readonly session: Session,
    { posterior, sample }: EstimationSetup,
    snapshot: Snapshot,
  ) {
    const { workers, files } = session.runtime.host;
    this.pool = new Pool({
      workers,
      own: posteriorService(posterior),
      request: () =>
        POSTERIOR_SERVICE.request({
          context: encodeContext(session, snapshot, sample),
          files: files.contents?.(),
          reference: this.reference,
          tolerance: this.maySharePoints ? 0 : REBUILD_TOLERANCE,
        }),
      onFailure: (cause) => session.warn(`a thread stopped, and its work goes on in the main one: ${cause}`),
    });
  }

  /** False where a value may depend on the points before it, and so on which thread took which. */
  get maySharePoints(): boolean {
    return !runsUserCode(this.session);
  }
}

/** The user's MATLAB code may remember earlier calls, as a solver does that starts from its last result. */
function runsUserCode(session: Session): boolean {
  const { file, model, runtime } = session;
  return (
    findSteadyStateFile(session) !== undefined ||
    model.callsMatlab ||
    runtime.findFunction(`${file.name}_prior_restrictions`) !== undefined
  );
}
