import { PointBoard } from '../../../estimation/mode/point-board.js';
import type { Thread } from '../../../matlab/host.js';
import { encodeContext } from '../sampling/context.js';
import { findSteadyStateFile } from '../../steady-state/file.js';
import { EstimationRun } from '../run.js';

/** What a thread is started with. It joins only if it gets the same bits at the reference point. */
export interface PointTask {
  readonly context: Uint8Array;
  readonly board: SharedArrayBuffer;
  readonly reference: { readonly x: Float64Array; readonly logDensity: number };
}
/** A shorter search would be over before a thread had built the model. */
const MILLISECONDS_ALONE = 250;
/** A gradient has too few points for more. */
const MOST_THREADS = 8;

export class SharedPoints {
  private readonly began = performance.now();
  private wantedThreads: number;
  private readonly threads: Thread[] = [];
  private board: PointBoard | undefined;

  constructor(private readonly run: EstimationRun) {
    const available = run.session.runtime.host.threads?.count ?? 1;
    this.wantedThreads = runsUserCode(run) ? 0 : Math.min(available, MOST_THREADS) - 1;
  }

  logDensities(points: readonly Float64Array[]): number[] {
    const logDensity = (x: Float64Array): number => this.run.posterior.logDensity(x);
    if (this.wantedThreads > 0 && performance.now() - this.began > MILLISECONDS_ALONE) this.startThreads(points[0]);
    return this.board?.evaluate(points, logDensity) ?? points.map(logDensity);
  }

  close(): void {
    for (const thread of this.threads) thread.stop();
  }

  private startThreads(x: Float64Array): void {
    const { session, posterior, snapshot, sample } = this.run;
    const reference = { x, logDensity: posterior.logDensity(x) };
    if (reference.logDensity === -Infinity) return;
    this.board = new PointBoard(x.length);
    const task: PointTask = { context: encodeContext(session, snapshot, sample), board: this.board.buffer, reference };
    for (; this.wantedThreads > 0; this.wantedThreads--) this.threads.push(session.runtime.host.threads!.start(task));
  }
}

/** Such code may start from its last result, and the mode would then depend on which thread took which point. */
function runsUserCode({ session }: EstimationRun): boolean {
  const { file, runtime } = session;
  return (
    findSteadyStateFile(session) !== undefined ||
    file.statements.some(({ keyword }) => keyword === 'external_function') ||
    runtime.findFunction(`${file.name}_prior_restrictions`) !== undefined
  );
}
