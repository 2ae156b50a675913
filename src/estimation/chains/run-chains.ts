/** Brings the chains of a job to their length, over the threads of a pool. Only the calling thread writes. */
import { sharingPoints, type PosteriorPool } from '../posterior-service.js';
import type { Target } from '../posterior/target.js';
import { samplerNamed } from '../samplers/registry.js';
import { advanceChain, type ChainAdvance } from './advance.js';
import type { ChainFolder } from './folder.js';
import { lastStage, type ChainJob } from './job.js';
import { ChainWriter } from './writer.js';

export interface ChainProgress {
  readonly chain: number;
  readonly draws: number;
  /** The share of all the chain's proposals that were accepted. */
  readonly acceptance: number;
  /** The proposals since the last news that had no density, by reason. */
  readonly rejections?: ChainAdvance['rejections'];
}

export interface ChainRun {
  /** All of the job's by default. */
  readonly chains?: readonly number[];
  /** Its service must be that of the same target. Without one, the chains are drawn in turn. */
  readonly pool?: PosteriorPool;
  onProgress?(progress: ChainProgress): void;
  onIdle?(): void;
}

export function runChains(target: Target, job: ChainJob, folder: ChainFolder, run: ChainRun = {}): void {
  const { chains = [...job.starts.keys()], pool } = run;
  const writers = chains.map((chain) => new ChainWriter(folder, job, chain)).filter(({ isFinished }) => !isFinished);

  function save(writer: ChainWriter, advance: ChainAdvance): void {
    const { checkpoint, rejections } = advance;
    writer.append(advance);
    const acceptance = checkpoint.accepted / checkpoint.proposals;
    run.onProgress?.({ chain: writer.chain, draws: writer.draws, acceptance, rejections });
  }

  if (pool && !samplerNamed(lastStage(job).sampler.method).isPopulation) {
    pool.grow(writers.length);
    const orders = writers.map((writer) => writer.order());
    pool.map('advanceChain', orders, {
      onIdle: run.onIdle,
      onReport: (k, advance) => save(writers[k], advance),
      remainderOf: (k) => writers[k].order(),
    });
    return;
  }
  const shared = pool ? sharingPoints(target, pool) : target;
  for (const writer of writers) advanceChain(shared, writer.order(), (advance) => save(writer, advance));
}
