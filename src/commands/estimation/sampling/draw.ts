/** Draws what is missing of a job's chains: here, over threads, or on a cluster. */
import { lastStage } from '../../../estimation/chains/job.js';
import { runChains } from '../../../estimation/chains/run-chains.js';
import { samplerNamed } from '../../../estimation/samplers/registry.js';
import { describeRejections } from '../../../explain/estimation.js';
import type { FolderLock } from '../../../io/folder-lock.js';
import { SamplingProgress } from '../../../report/sampling-progress.js';
import type { EstimationRun } from '../run.js';
import { runChainsOnCluster } from './cluster.js';
import { writeContext } from './context.js';
import type { Chains } from './folders.js';

export function finishChains(run: EstimationRun, { folder, job }: Chains, lock: FolderLock): void {
  const { session, posterior, threads } = run;
  const { host } = session.runtime;
  const { draws: goal, sampler } = lastStage(job);
  const lengths = job.starts.map((_, chain) => folder.length(chain, job.names.length));
  const chains = [...lengths.keys()].filter((chain) => lengths[chain] < goal);
  if (chains.length === 0) return;
  writeContext(session, folder, run.snapshot, run.sample);
  if (host.cluster) return runChainsOnCluster(host, host.cluster, { folder, job }, lengths, lock);

  const progress = new SamplingProgress(lengths, goal);
  const show = (): void => {
    lock.renew();
    host.progress(progress.line());
  };
  const isAlone = samplerNamed(sampler.method).isPopulation && !threads.maySharePoints;
  try {
    show();
    runChains(posterior, job, folder, {
      chains,
      pool: isAlone ? undefined : threads.pool,
      onProgress: (news) => (progress.update(news), show()),
      onIdle: show,
    });
  } finally {
    host.progress(null);
  }
  const rejections = describeRejections(progress.rejections);
  if (rejections) session.showText(rejections);
}
