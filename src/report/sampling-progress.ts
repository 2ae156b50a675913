import type { ChainProgress } from '../estimation/chains/run-chains.js';

const BAR_WIDTH = 16;

/** One line for all the chains of a job. */
export class SamplingProgress {
  /** Over all chains, by reason. */
  readonly rejections = new Map<string, number>();
  private readonly latest = new Map<number, ChainProgress>();
  private readonly before: number;
  private readonly started = performance.now();

  /** `lengths` are those of the chains on disk, and `goal` the length that each is to reach. */
  constructor(
    private readonly lengths: number[],
    private readonly goal: number,
  ) {
    this.before = this.done;
  }

  update(progress: ChainProgress): void {
    this.lengths[progress.chain] = progress.draws;
    if (Number.isFinite(progress.acceptance)) this.latest.set(progress.chain, progress);
    for (const [reason, count] of progress.rejections ?? [])
      this.rejections.set(reason, (this.rejections.get(reason) ?? 0) + count);
  }

  line(now = performance.now()): string {
    const { done } = this;
    const total = this.goal * this.lengths.length;
    const rate = (1000 * (done - this.before)) / (now - this.started);
    const rates = [...this.latest.values()].map(({ acceptance }) => acceptance);
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
    const head = `[${bar}] ${Math.floor((100 * done) / total)}%`;
    if (!(rate > 0)) return head;
    const accepted = (100 * rates.reduce((sum, share) => sum + share, 0)) / rates.length;
    const speed = rate.toFixed(rate < 10 ? 1 : 0);
    return `${head}, ${speed} draws/s, ${accepted.toFixed(1)}% accepted, ${duration((total - done) / rate)} left`;
  }

  private get done(): number {
    return this.lengths.reduce((sum, length) => sum + Math.min(length, this.goal), 0);
  }
}

function duration(exact: number): string {
  const seconds = Math.ceil(exact);
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}
