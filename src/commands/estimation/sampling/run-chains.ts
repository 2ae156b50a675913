/** Shares the unfinished chains of a job between this thread and others. */
import { lastStage } from '../../../estimation/chains/job.js';
import { type ChainProgress, runChain } from '../../../estimation/chains/run-chain.js';
import { describeRejections } from '../../../explain/estimation.js';
import type { Thread } from '../../../matlab/host.js';
import { SamplingProgress } from '../../../report/sampling-progress.js';
import type { EstimationRun } from '../run.js';
import { runChainsOnCluster } from './cluster.js';
import { writeContext } from './context.js';
import type { Chains } from './folders.js';
import type { FolderLock } from './lock.js';

/** What a thread is started with. It finds all else in the folder. */
export interface ChainTask {
  readonly folder: string;
  readonly chains: readonly number[];
}

export type ChainMessage =
  | ({ readonly kind: 'progress' } & ChainProgress)
  | { readonly kind: 'done' }
  | { readonly kind: 'failed'; readonly cause: string };

interface Helper {
  readonly thread: Thread;
  readonly chains: readonly number[];
  hasEnded: boolean;
  /** How long the main thread has been idle since this one's last message. A suspended process adds nothing. */
  silence: number;
}

const POLL_MILLISECONDS = 20;
/** A thread that runs out of memory, or cannot load its code, tells nobody. */
const SILENT_MILLISECONDS = 300_000;

/**
 * The chains of a thread that fails are finished here. That gives the same draws, and an error in the model then
 * arises where it can be shown with its place in the file.
 */
export function runChains(run: EstimationRun, { folder, job }: Chains, lock: FolderLock): void {
  const { session, posterior } = run;
  const { host } = session.runtime;
  const goal = lastStage(job).draws;
  const lengths = job.starts.map((_, chain) => folder.length(chain, job.names.length));
  const unfinished = [...lengths.keys()].filter((chain) => lengths[chain] < goal);
  if (unfinished.length === 0) return;
  writeContext(session, folder, run.snapshot, run.sample);
  if (host.cluster) return runChainsOnCluster(host, host.cluster, { folder, job }, lengths, lock);
  const progress = new SamplingProgress(lengths, goal);
  const threadCount = Math.min(host.threads?.count ?? 1, unfinished.length);
  const shareOf = (thread: number): number[] => unfinished.filter((_, k) => k % threadCount === thread);
  const own = shareOf(0);
  const helpers: Helper[] = [];

  function poll(): void {
    for (const helper of helpers) {
      const failure = listen(helper, progress);
      if (failure === undefined) continue;
      session.warn(`a thread stopped, and its chains go on in the main one: ${failure}`);
      own.push(...helper.chains);
    }
    lock.renew();
    host.progress(progress.line());
  }

  try {
    for (let k = 1; k < threadCount && host.threads; k++) {
      const task: ChainTask = { folder: folder.path, chains: shareOf(k) };
      helpers.push({ thread: host.threads.start(task), chains: task.chains, hasEnded: false, silence: 0 });
    }
    while (own.length > 0 || helpers.some(({ hasEnded }) => !hasEnded)) {
      const chain = own.shift();
      if (chain === undefined) {
        host.threads?.sleep(POLL_MILLISECONDS);
        for (const helper of helpers) helper.silence += POLL_MILLISECONDS;
      } else runChain(posterior, job, folder, chain, (news) => (progress.update(news), poll()));
      poll();
    }
  } finally {
    for (const { thread } of helpers) thread.stop();
    host.progress(null);
  }
  const rejections = describeRejections(progress.rejections());
  if (rejections) session.showText(rejections);
}

/** Takes a helper's messages. Returns the cause if it has just failed. */
function listen(helper: Helper, progress: SamplingProgress): string | undefined {
  while (!helper.hasEnded) {
    const message =
      (helper.thread.receive() as ChainMessage | undefined) ??
      (helper.silence > SILENT_MILLISECONDS ? { kind: 'failed', cause: 'it no longer answers' } : undefined);
    if (!message) break;
    helper.silence = 0;
    helper.hasEnded = message.kind !== 'progress';
    if (message.kind === 'progress') progress.update(message);
    else helper.thread.stop();
    if (message.kind === 'failed') return message.cause;
  }
  return undefined;
}
