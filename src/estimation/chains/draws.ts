import { InputError } from '../../diagnostics/errors.js';
import type { Random } from '../../numeric/random.js';
import type { DrawStream } from '../posterior/draw-moments.js';
import { samplerNamed } from '../samplers/registry.js';
import type { ChainStatistics } from '../samplers/sampler.js';
import type { ChainFolder } from './folder.js';
import { type ChainJob, lastStage } from './job.js';
import { endOf } from './segment.js';

/** How many numbers `columns` holds at once: 128 MB. */
const COLUMN_BUDGET = 2 ** 24;

/** The draws of a job's last stage. They are read from disk at each pass, so that memory does not grow with them. */
export class Draws {
  readonly size: number;
  readonly chainCount: number;
  /** Of each chain, with the burn-in. */
  readonly length: number;
  readonly burnIn: number;

  constructor(
    readonly folder: ChainFolder,
    readonly job: ChainJob,
  ) {
    const { draws, drop } = lastStage(job);
    this.size = job.names.length;
    this.chainCount = job.starts.length;
    this.length = draws;
    this.burnIn = Math.floor(drop * draws);
  }

  /** Over all chains. */
  get keptCount(): number {
    return this.chainCount * (this.length - this.burnIn);
  }

  /** The draws after the burn-in, one chain after another. */
  readonly kept: DrawStream = (visit) => {
    for (let chain = 0; chain < this.chainCount; chain++) this.keptOf(chain)(visit);
  };

  keptOf(chain: number): DrawStream {
    const x = new Float64Array(this.size);
    return (visit) =>
      this.scan(chain, this.burnIn, (rows, at) => {
        for (let i = 0; i < x.length; i++) x[i] = rows[at + 1 + i];
        visit(x, rows[at]);
      });
  }

  /** Gives each column of the whole chains in turn: the log density as column -1, then the parameters. */
  columns(visit: (column: number, chains: readonly Float64Array[]) => void): void {
    const { size, length, chainCount } = this;
    const width = Math.min(size + 1, Math.max(1, Math.floor(COLUMN_BUDGET / (length * chainCount))));
    const buffers = Array.from({ length: chainCount }, () => new Float64Array(width * length));
    for (let first = 0; first <= size; first += width) {
      const count = Math.min(width, size + 1 - first);
      buffers.forEach((buffer, chain) =>
        this.scan(chain, 0, (rows, at, draw) => {
          for (let k = 0; k < count; k++) buffer[k * length + draw] = rows[at + first + k];
        }),
      );
      for (let k = 0; k < count; k++)
        visit(
          first + k - 1,
          buffers.map((buffer) => buffer.subarray(k * length, (k + 1) * length)),
        );
    }
  }

  /** One kept draw at random from each of `count` equal stretches. Draws repeat only if there are too few. */
  subsample(count: number, random: Random): Float64Array[] {
    const stretch = this.keptCount / count;
    const places = Array.from({ length: count }, (_, k) => Math.floor((k + random.uniform()) * stretch));
    const chosen: Float64Array[] = [];
    let place = 0;
    this.kept((x) => {
      while (places[chosen.length] === place) chosen.push(x.slice());
      place++;
    });
    return chosen;
  }

  statistics(chain: number): ChainStatistics {
    const [{ checkpoint }] = this.folder.segments(chain, this.size, this.length - 1);
    // When a run with several stages is resumed, the files may already hold a later stage than this job has.
    const method = this.job.stages.at(checkpoint.stage)?.sampler.method;
    const own = method === undefined ? undefined : samplerNamed(method).statistics?.(checkpoint.state);
    return { acceptance: checkpoint.accepted / checkpoint.proposals, own: own ?? {} };
  }

  /** Calls `visit` with the place in `rows` of each draw of a chain, from the draw `from` on. */
  private scan(chain: number, from: number, visit: (rows: Float64Array, at: number, draw: number) => void): void {
    let draw = from;
    for (const segment of this.folder.segments(chain, this.size, from)) {
      const end = Math.min(this.length, endOf(segment));
      for (; draw < end; draw++) visit(segment.rows, (draw - segment.first) * (this.size + 1), draw);
      if (draw >= this.length) return;
    }
    throw new InputError(`chain ${chain + 1} in ${this.folder.path} ends after ${draw} of its ${this.length} draws`, {
      hint: 'run the file again with --resume',
    });
  }
}
