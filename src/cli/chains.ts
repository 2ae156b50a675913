/** The commands that work on a folder of chains. */
import { contextPath } from '../commands/estimation/sampling/context.js';
import { latestChains } from '../commands/estimation/sampling/folders.js';
import { REBUILD_TOLERANCE } from '../commands/estimation/threads.js';
import { InputError, UsageError } from '../diagnostics/errors.js';
import { writeCmdStanChain, writeDrawsTable } from '../estimation/chains/csv.js';
import { Draws } from '../estimation/chains/draws.js';
import { ChainFolder } from '../estimation/chains/folder.js';
import { lastStage } from '../estimation/chains/job.js';
import { runChains } from '../estimation/chains/run-chains.js';
import { rebuildPosterior } from '../interpreter/rebuild-posterior.js';
import { FolderLock } from '../io/folder-lock.js';
import { NodeFileSystem } from '../io/node/file-system.js';
import { createNodeHost } from '../io/node/host.js';
import type { Host } from '../matlab/host.js';
import { SamplingProgress } from '../report/sampling-progress.js';

/** `name` is a folder of chains, or a model's output folder, which then means its latest. */
function withChains(name: string, action: (host: Host, folder: ChainFolder) => void): void {
  const disk = new NodeFileSystem([]);
  const path = disk.resolve('.', name);
  const found = new ChainFolder(disk, path).hasJob ? path : latestChains(disk, path)?.path;
  if (found === undefined) throw new InputError(`there are no chains in ${name}`);
  const host = createNodeHost({ writableFolders: [found] });
  try {
    action(host, new ChainFolder(host.files, found));
  } finally {
    host.dispose();
  }
}

/** From the user's count, which starts at 1. */
function chainIndex(written: string, count: number): number {
  if (/^[1-9]\d*$/.test(written) && Number(written) <= count) return Number(written) - 1;
  throw new UsageError(`the chain must be a number from 1 to ${count}, not '${written}'`);
}

export function printDraws(name: string, { chain }: { chain?: string }): void {
  withChains(name, (host, folder) => {
    const draws = new Draws(folder, folder.readJob());
    const print = (text: string): void => host.print(text);
    if (chain === undefined) writeDrawsTable(draws, print);
    else writeCmdStanChain(draws, chainIndex(chain, draws.chainCount), print);
  });
}

export function finishChain(name: string, written: string): void {
  withChains(name, (host, folder) => {
    const job = folder.readJob();
    const chain = chainIndex(written, job.starts.length);
    const lock = new FolderLock(host, folder.path, `chain-${chain + 1}`);
    const progress = new SamplingProgress([folder.length(chain, job.names.length)], lastStage(job).draws);
    try {
      const path = contextPath(folder);
      const recipe = { context: host.files.readBytes(path), reference: job.reference, tolerance: REBUILD_TOLERANCE };
      runChains(rebuildPosterior(recipe, { disk: host.files, loadLibrary: host.loadLibrary }, path), job, folder, {
        chains: [chain],
        onProgress(news) {
          progress.update({ ...news, chain: 0 });
          lock.renew();
          host.progress(progress.line());
        },
      });
    } finally {
      lock.release();
    }
  });
}
