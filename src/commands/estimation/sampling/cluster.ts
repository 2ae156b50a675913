/** Sends each unfinished chain to a cluster as a task, and follows the files that they write. */
import { InputError } from '../../../diagnostics/errors.js';
import { lastStage } from '../../../estimation/chains/job.js';
import { endOf } from '../../../estimation/chains/segment.js';
import type { FolderLock } from '../../../io/folder-lock.js';
import type { Cluster, Host } from '../../../matlab/host.js';
import { SamplingProgress } from '../../../report/sampling-progress.js';
import type { Chains } from './folders.js';

/** `lengths` are those of the chains on disk. A task's number is that of its chain, from 1. */
export function runChainsOnCluster(
  host: Host,
  cluster: Cluster,
  { folder, job }: Chains,
  lengths: readonly number[],
  lock: FolderLock,
): void {
  const goal = lastStage(job).draws;
  const known = [...lengths];
  const progress = new SamplingProgress([...lengths], goal);
  const tasks = lengths.flatMap((length, chain) => (length < goal ? chain + 1 : []));

  /** Reads only what was written since the last time. */
  function lengthOf(task: number): number {
    const chain = task - 1;
    for (const segment of folder.segments(chain, job.names.length, known[chain])) {
      known[chain] = endOf(segment);
      const { accepted, proposals } = segment.checkpoint;
      progress.update({ chain, draws: known[chain], acceptance: accepted / proposals });
    }
    return known[chain];
  }

  /** The claim of a task that was killed on another machine would keep the next attempt out for minutes. */
  function releaseClaim(task: number): void {
    const claims = host.files.list(folder.path).filter((name) => name.startsWith(`chain-${task}.lock.`));
    for (const name of claims) host.files.remove(`${folder.path}/${name}`);
  }

  try {
    const failures = cluster.run({
      folder: folder.path,
      args: ['chain', folder.path],
      tasks,
      isDone: (task) => lengthOf(task) >= goal,
      savedWork: lengthOf,
      beforeResuming: releaseClaim,
      report(line) {
        tasks.forEach(lengthOf);
        lock.renew();
        host.progress(`${line} ${progress.line()}`);
      },
    });
    for (const [task, cause] of failures)
      throw new InputError(`chain ${task} failed on the cluster: ${cause}`, { hint: '--resume goes on from here' });
  } finally {
    host.progress(null);
  }
}
