/** Shares jobs between the calling thread and some workers, and returns when all are done. */
import { Mailbox } from './mailbox.js';
import { perform, type JobOf, type ReportOf, type ResultOf, type Service, type ServiceRequest } from './service.js';
import { Signals } from './signals.js';
import type { WorkerReply, WorkerHandle, Workers } from './workers.js';

export interface PoolSettings<S> {
  readonly workers: Workers | undefined;
  /** The caller's own copy of the service. */
  readonly own: S;
  /** What a worker builds its copy from. Called once, when the first worker starts. */
  request(): ServiceRequest<S>;
  /** Hears of each worker that is lost. No result is. */
  onFailure?(cause: string): void;
}

export interface Followers<Job, Report> {
  /** `index` is the job's place in the list. The reports of one job come in their order. */
  onReport?(index: number, report: Report): void;
  /** What is left of a job that a worker has dropped. By default it is done again from its start. */
  remainderOf?(index: number): Job;
  /** Called now and then while the caller has nothing to do. */
  onIdle?(): void;
}

interface Helper {
  readonly handle: WorkerHandle;
  readonly mailbox: Mailbox;
}

const WAIT_MILLISECONDS = 100;
/** A worker that runs out of memory tells nobody. Waits are counted, so that a suspended process adds nothing. */
const MOST_SILENT_WAITS = 3000;

/**
 * Whoever is free takes the next job, so nobody waits for a worker to start. The caller finishes the job of a worker
 * that fails. An error in the job itself is then thrown where it can be shown with its place in the user's file.
 */
export class Pool<S extends Service<S>> {
  private helpers: Helper[] = [];
  private started = 0;
  private shared: { readonly signals: Signals; readonly request: ServiceRequest<S> } | undefined;
  /** The number of the next job. */
  private posted = 0;

  constructor(private readonly settings: PoolSettings<S>) {}

  /** Starts workers until `size` threads have been at work, this one included, or as many as there may be. */
  grow(size: number): void {
    const { workers } = this.settings;
    for (; workers && this.started < Math.min(size, workers.count) - 1; this.started++) {
      const handle = workers.start();
      if (!handle) return;
      const { signals, request } = (this.shared ??= { signals: new Signals(), request: this.settings.request() });
      const mailbox = new Mailbox();
      handle.post({ kind: 'open', ...request, signals: signals.counters, mailbox: mailbox.buffer });
      this.helpers.push({ handle, mailbox });
    }
  }

  /** Jobs go to the workers as by `postMessage`. Reports and results must be JSON, with any doubles and Float64Arrays. */
  map<Method extends keyof S & string>(
    method: Method,
    jobs: readonly JobOf<S[Method]>[],
    followers: Followers<JobOf<S[Method]>, ReportOf<S[Method]>> = {},
  ): ResultOf<S[Method]>[] {
    const results = new Map<number, unknown>();
    const dropped: number[] = [];
    const first = this.posted;
    const signals = this.helpers.length > 0 ? this.shared?.signals : undefined;

    const collect = (): void => {
      for (const helper of this.helpers) {
        for (let reply; (reply = helper.mailbox.receive() as WorkerReply | undefined);) {
          if (reply.kind === 'failure') {
            this.dismiss(helper);
            this.settings.onFailure?.(reply.cause);
            if (reply.job !== undefined) dropped.push(reply.job - first);
          } else if (reply.kind === 'result') results.set(reply.job - first, reply.value);
          else followers.onReport?.(reply.job - first, reply.value as ReportOf<S[Method]>);
        }
      }
    };
    const doHere = (index: number, job = jobs[index]): void => {
      const report = (value: ReportOf<S[Method]>): void => (followers.onReport?.(index, value), collect());
      results.set(index, perform(this.settings.own, method, job, { report, checkpoint: collect }));
    };
    const finishHere = (index: number): void => doHere(index, followers.remainderOf?.(index));

    if (signals) {
      this.posted += jobs.length;
      for (const { handle } of this.helpers) handle.post({ kind: 'jobs', method, first, jobs });
      for (let next; (next = signals.take(this.posted)) !== undefined;) doHere(next - first);
      for (let waits = 0; results.size < jobs.length && waits < MOST_SILENT_WAITS;) {
        const seen = signals.mailCount;
        collect();
        for (const index of dropped.splice(0)) finishHere(index);
        if (results.size === jobs.length || dropped.length > 0) continue;
        waits = signals.awaitMail(seen, WAIT_MILLISECONDS) ? 0 : waits + 1;
        followers.onIdle?.();
      }
      if (results.size < jobs.length) {
        this.close();
        this.settings.onFailure?.('it no longer answers');
      }
    }
    for (const index of jobs.keys()) if (!results.has(index)) (signals ? finishHere : doHere)(index);
    return jobs.map((_, index) => results.get(index) as ResultOf<S[Method]>);
  }

  /** Ends the workers, and starts no more. Also needed after `map` has thrown. */
  close(): void {
    this.shared?.signals.stop();
    for (const helper of this.helpers) this.dismiss(helper);
    this.started = Infinity;
  }

  private dismiss(helper: Helper): void {
    helper.handle.stop();
    this.helpers = this.helpers.filter((other) => other !== helper);
  }
}
