import { joined } from '../../numeric/vectors.js';
import type { ChainAdvance, ChainOrder } from './advance.js';
import type { ChainFolder } from './folder.js';
import { lastStage, type ChainJob } from './job.js';
import { drawCount, endOf, SEGMENT_DRAWS, type Checkpoint } from './segment.js';

const SAVE_MILLISECONDS = 1000;

/** Saves one chain as it advances, from wherever its files end. */
export class ChainWriter {
  draws = 0;
  private checkpoint: Checkpoint | undefined;
  /** The segment that is being filled: its file, its first draw and its rows so far. */
  private open = { place: 0, first: 0, pieces: [] as Float64Array[] };
  private saved = performance.now();
  private readonly size: number;

  constructor(
    private readonly folder: ChainFolder,
    private readonly job: ChainJob,
    readonly chain: number,
  ) {
    this.size = job.names.length;
    const last = folder.lastSegment(chain, this.size);
    if (!last) return;
    this.draws = endOf(last);
    if (this.isFinished) return;
    this.checkpoint = last.checkpoint;
    this.open = { place: last.place, first: last.first, pieces: [last.rows] };
    this.closeIfFull();
  }

  get isFinished(): boolean {
    return this.draws >= lastStage(this.job).draws;
  }

  /** What is left to draw. */
  order(): ChainOrder {
    const { job, chain, draws, checkpoint } = this;
    const { seed, stages, starts } = job;
    return { seed, chain, start: starts[chain], stages, draws, openDraws: draws - this.open.first, checkpoint };
  }

  append({ rows, checkpoint }: ChainAdvance): void {
    const { size, open } = this;
    open.pieces.push(rows.slice());
    this.draws += drawCount({ rows, size });
    this.checkpoint = { ...checkpoint, state: checkpoint.state.slice() };
    if (!this.isFull && !this.isFinished && performance.now() - this.saved < SAVE_MILLISECONDS) return;
    this.folder.writeSegment(this.chain, open.place, {
      size,
      first: open.first,
      rows: joined(open.pieces),
      checkpoint,
    });
    this.saved = performance.now();
    if (this.isFinished) open.pieces = [];
    this.closeIfFull();
  }

  private get isFull(): boolean {
    return this.draws - this.open.first >= SEGMENT_DRAWS;
  }

  private closeIfFull(): void {
    if (this.isFull) this.open = { place: this.open.place + 1, first: this.draws, pieces: [] };
  }
}
