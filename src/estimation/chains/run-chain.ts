import { Random } from '../../numeric/random.js';
import type { Target } from '../posterior/target.js';
import { createSampler } from '../samplers/create.js';
import { ChainState } from '../samplers/sampler.js';
import type { ChainFolder } from './folder.js';
import type { ChainJob } from './job.js';
import { drawCount, SEGMENT_DRAWS } from './segment.js';

export interface ChainProgress {
  readonly chain: number;
  readonly draws: number;
  /** The share of all the chain's proposals that were accepted. */
  readonly acceptance: number;
  /** The proposals since the chain was last taken up that had no density, by reason. */
  readonly rejections?: readonly (readonly [reason: string, count: number])[];
}

const SAVE_MILLISECONDS = 1000;
const REPORT_MILLISECONDS = 100;

/**
 * Brings one chain to the length that its job asks for, from wherever its files end. The draws depend on the job
 * alone: not on when the chain was saved, stopped or taken up again. `report` hears of the start and the end too.
 */
export function runChain(
  target: Target,
  job: ChainJob,
  folder: ChainFolder,
  chain: number,
  report: (progress: ChainProgress) => void = () => {},
): void {
  const writer = new ChainWriter(target, job, folder, chain);
  const { state, random } = writer;
  const earlier = new Map(target.rejections);
  const tell = (): void =>
    report({
      chain,
      draws: writer.draws,
      acceptance: state.accepted / state.proposals,
      rejections: Array.from(target.rejections ?? [], ([reason, count]) => [
        reason,
        count - (earlier.get(reason) ?? 0),
      ]),
    });
  let saved = performance.now();
  let reported = saved;
  tell();
  for (const stage of job.stages) {
    const step = createSampler(target, stage.sampler);
    while (writer.draws < stage.draws) {
      step(state, random);
      writer.record();
      const now = performance.now();
      if (now - saved > SAVE_MILLISECONDS) {
        writer.save();
        saved = now;
      }
      if (now - reported > REPORT_MILLISECONDS) {
        tell();
        reported = now;
      }
    }
  }
  writer.save();
  tell();
}

/** A chain's state, and the segment that it is filling. */
class ChainWriter {
  readonly state: ChainState;
  readonly random: Random;
  draws = 0;
  private savedDraws = 0;
  private readonly size: number;
  private readonly rows: Float64Array;

  constructor(
    target: Target,
    job: ChainJob,
    private readonly folder: ChainFolder,
    private readonly chain: number,
  ) {
    this.size = job.names.length;
    this.rows = new Float64Array(SEGMENT_DRAWS * (this.size + 1));
    this.random = new Random(job.seed, chain);
    const last = folder.lastSegment(chain, this.size);
    if (!last) {
      this.state = new ChainState(job.starts[chain].slice(), target.logDensity(job.starts[chain]));
      return;
    }
    const row = last.rows.subarray(-(this.size + 1));
    this.state = new ChainState(row.slice(1), row[0]);
    this.state.proposals = last.proposals;
    this.state.accepted = last.accepted;
    this.random.restoreState(last.generator);
    this.rows.set(last.rows);
    this.draws = this.savedDraws = last.first + drawCount(last);
  }

  record(): void {
    const at = (this.draws++ % SEGMENT_DRAWS) * (this.size + 1);
    this.rows[at] = this.state.logDensity;
    this.rows.set(this.state.x, at + 1);
    if (this.draws % SEGMENT_DRAWS === 0) this.save();
  }

  save(): void {
    if (this.draws === this.savedDraws) return;
    const { size, state, draws } = this;
    const count = ((draws - 1) % SEGMENT_DRAWS) + 1;
    this.folder.writeSegment(this.chain, {
      size,
      first: draws - count,
      rows: this.rows.subarray(0, count * (size + 1)),
      proposals: state.proposals,
      accepted: state.accepted,
      generator: this.random.saveState(),
    });
    this.savedDraws = draws;
  }
}
