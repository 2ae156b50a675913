import { type ChainJob, decodeJob, encodeJob } from './job.js';
import { SEGMENT_DRAWS, type Segment, decodeSegment, drawCount, encodeSegment, endOf } from './segment.js';

/** The part of a file system that chains need. */
export interface ChainFiles {
  info(path: string): object | undefined;
  readBytes(path: string): Uint8Array;
  readText(path: string): string;
  /** Replaces the file in one step. */
  write(path: string, contents: Uint8Array | string): void;
}

/**
 * A job and its chains on disk. A file is only ever replaced whole, so a run that is killed or finds the disk full
 * leaves a valid, shorter chain. Chains count from 0 here, and from 1 in file names.
 */
export class ChainFolder {
  constructor(
    private readonly files: ChainFiles,
    readonly path: string,
  ) {}

  get hasJob(): boolean {
    return this.files.info(this.jobPath) !== undefined;
  }

  readJob(): ChainJob {
    return decodeJob(this.files.readText(this.jobPath), this.jobPath);
  }

  writeJob(job: ChainJob): void {
    this.files.write(this.jobPath, encodeJob(job));
  }

  /** `place` counts the chain's files from 0. */
  writeSegment(chain: number, place: number, segment: Segment): void {
    this.files.write(this.segmentPath(chain, place), encodeSegment(segment));
  }

  /** The chain from the segment that holds draw `from`, as far as its files are whole. */
  *segments(chain: number, size: number, from = 0): Generator<Segment> {
    // A step of many draws makes a longer segment, and the draw is then in an earlier file.
    let place = Math.floor(from / SEGMENT_DRAWS);
    let segment = this.readSegment(chain, place, size);
    while (place > 0 && !(segment && segment.first <= from)) segment = this.readSegment(chain, --place, size);
    for (let first = place > 0 ? segment?.first : 0; segment && segment.first === first;) {
      yield segment;
      if (drawCount(segment) < SEGMENT_DRAWS) return;
      first = endOf(segment);
      segment = this.readSegment(chain, ++place, size);
    }
  }

  /** The last whole file of a chain. */
  lastSegment(chain: number, size: number): (Segment & { readonly place: number }) | undefined {
    let last: Segment | undefined;
    let place = -1;
    for (last of this.segments(chain, size)) place++;
    return last && { ...last, place };
  }

  /** How many draws of a chain are safely on disk. */
  length(chain: number, size: number): number {
    const last = this.lastSegment(chain, size);
    return last ? endOf(last) : 0;
  }

  private readSegment(chain: number, place: number, size: number): Segment | undefined {
    const path = this.segmentPath(chain, place);
    const segment = this.files.info(path) && decodeSegment(this.files.readBytes(path));
    return segment?.size === size ? segment : undefined;
  }

  private get jobPath(): string {
    return `${this.path}/job.json`;
  }

  private segmentPath(chain: number, place: number): string {
    return `${this.path}/chain-${chain + 1}/${String(place + 1).padStart(6, '0')}.draws`;
  }
}
