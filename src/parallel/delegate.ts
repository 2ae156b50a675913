/** Hands one job to a worker of its own, while the caller's event loop stays free. */
import type { JobOf, ReportOf, ResultOf, Service, ServiceRequest } from './service.js';
import { Signals } from './signals.js';
import type { WorkerHandle } from './workers.js';

export interface Delegation<S, Method extends keyof S> {
  readonly request: ServiceRequest<S>;
  readonly method: Method;
  readonly job: JobOf<S[Method]>;
  /** If this throws, the job is stopped and fails with that error. */
  onReport?(report: ReportOf<S[Method]>): void;
  readonly signal?: AbortSignal;
  /** For a worker that shares memory: how long a stopped job has to reach a checkpoint and tidy up by itself. */
  readonly graceMilliseconds?: number;
}

/** Settles only when the worker is gone, so that nothing of the job happens after it. */
export async function delegate<S extends Service<S>, Method extends keyof S & string>(
  worker: WorkerHandle,
  { request, method, job, onReport, signal, graceMilliseconds }: Delegation<S, Method>,
): Promise<ResultOf<S[Method]>> {
  const signals = graceMilliseconds === undefined ? undefined : new Signals();
  let outcome: { readonly result: unknown } | { readonly error: unknown } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const fail = (error: unknown): void => {
    outcome ??= { error };
    signals?.stop();
    if (signals) timer ??= setTimeout(() => worker.stop(), graceMilliseconds);
    else worker.stop();
  };
  const abort = (): void => fail(signal?.reason);
  signal?.addEventListener('abort', abort);
  const ending = await new Promise<Error>((resolve) => {
    worker.listen((reply) => {
      if (reply.kind !== 'report') {
        outcome ??= reply.kind === 'failure' ? { error: new Error(reply.cause) } : { result: reply.value };
        return worker.stop();
      }
      try {
        if (!outcome) onReport?.(reply.value as ReportOf<S[Method]>);
      } catch (error) {
        fail(error);
      }
    }, resolve);
    try {
      worker.post({ kind: 'open', ...request, signals: signals?.counters });
      worker.post({ kind: 'jobs', method, first: 0, jobs: [job] });
    } catch (error) {
      outcome = { error };
      worker.stop();
    }
  });
  clearTimeout(timer);
  signal?.removeEventListener('abort', abort);
  if (outcome && 'result' in outcome) return outcome.result as ResultOf<S[Method]>;
  throw outcome ? outcome.error : ending;
}
