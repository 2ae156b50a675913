/** Draws one chain. It touches no file, and so can run in any thread. */
import { Matrix } from '../../linalg/matrix.js';
import { Random } from '../../numeric/random.js';
import { joined } from '../../numeric/vectors.js';
import type { Target } from '../posterior/target.js';
import { ChainState } from '../samplers/chain-state.js';
import { samplerNamed } from '../samplers/registry.js';
import type { Sampler, SamplerSettings } from '../samplers/sampler.js';
import type { Stage } from './job.js';
import { SEGMENT_DRAWS, type Checkpoint } from './segment.js';

export interface ChainOrder {
  /** The chain draws from the stream `chain` of `seed`. */
  readonly seed: number;
  readonly chain: number;
  readonly start: Float64Array;
  readonly stages: readonly Stage[];
  /** How many draws it has already, and how many of those are in a segment that is not full. */
  readonly draws: number;
  readonly openDraws: number;
  /** Absent for a chain that has made no step. */
  readonly checkpoint?: Checkpoint;
}

/** What has happened since the last report. Its arrays are used again once the report has returned. */
export interface ChainAdvance {
  readonly rows: Float64Array;
  readonly checkpoint: Checkpoint;
  /** The proposals that had no density, by reason. */
  readonly rejections: readonly (readonly [reason: string, count: number])[];
}

const REPORT_MILLISECONDS = 100;
const NO_STATE = new Float64Array(0);

/**
 * Brings a chain to the length of its last stage. The draws depend on the order alone: not on when the chain was
 * stopped or taken up again. There is a report often, and always where a segment or a stage ends.
 */
export function advanceChain(target: Target, order: ChainOrder, report: (advance: ChainAdvance) => void): void {
  const { stages } = order;
  const random = new Random(order.seed, order.chain);
  const chain = takeUp(target, order, random);
  const fresh = new DrawBuffer(order.start.length);
  let { draws, openDraws, checkpoint } = order;
  let rejected = new Map(target.rejections);
  let reported = performance.now();

  function tell(stage: number, { state = NO_STATE }: Sampler): void {
    const { x, logDensity, proposals, accepted } = chain;
    const position = joined([[logDensity], x]);
    checkpoint = { position, proposals, accepted, generator: random.saveState(), stage, state };
    const before = rejected;
    rejected = new Map(target.rejections);
    const rejections = [...rejected].map(([reason, count]) => [reason, count - (before.get(reason) ?? 0)] as const);
    draws += fresh.count;
    openDraws = openDraws + fresh.count < SEGMENT_DRAWS ? openDraws + fresh.count : 0;
    report({ rows: fresh.takeRows(), checkpoint, rejections });
    reported = performance.now();
  }

  for (const [stage, { draws: goal, sampler: settings }] of stages.entries()) {
    if (draws >= goal) continue;
    const sampler = createSampler(target, settings);
    if (checkpoint && isSame(stages[checkpoint.stage].sampler, settings)) sampler.state?.set(checkpoint.state);
    while (draws < goal) {
      sampler.step(chain, random, fresh.keep);
      const isAtEnd = draws + fresh.count >= goal || openDraws + fresh.count >= SEGMENT_DRAWS;
      if (isAtEnd || performance.now() - reported > REPORT_MILLISECONDS) tell(stage, sampler);
    }
  }
}

function takeUp(target: Target, { start, checkpoint }: ChainOrder, random: Random): ChainState {
  if (!checkpoint) return new ChainState(start.slice(), target.logDensity(start));
  const chain = new ChainState(checkpoint.position.slice(1), checkpoint.position[0]);
  chain.proposals = checkpoint.proposals;
  chain.accepted = checkpoint.accepted;
  random.restoreState(checkpoint.generator);
  return chain;
}

function createSampler(target: Target, settings: SamplerSettings): Sampler {
  // A matrix that came from another thread has lost its methods.
  const { rows, cols, data } = settings.factor;
  return samplerNamed(settings.method).create(target, { ...settings, factor: new Matrix(rows, cols, data) });
}

function isSame(one: SamplerSettings, other: SamplerSettings): boolean {
  const key = ({ method, options, centre, factor, scales }: SamplerSettings): string =>
    [method, Object.entries(options), centre, factor.data, scales].join(';');
  return one === other || key(one) === key(other);
}

/** The draws since the last report. It grows only for a step of more draws than a segment's. */
class DrawBuffer {
  count = 0;
  private rows: Float64Array;

  constructor(private readonly size: number) {
    this.rows = new Float64Array(SEGMENT_DRAWS * (size + 1));
  }

  readonly keep = (x: Float64Array, logDensity: number): void => {
    const at = this.count++ * (this.size + 1);
    if (at === this.rows.length) this.rows = joined([this.rows, this.rows]);
    this.rows[at] = logDensity;
    this.rows.set(x, at + 1);
  };

  takeRows(): Float64Array {
    const rows = this.rows.subarray(0, this.count * (this.size + 1));
    this.count = 0;
    return rows;
  }
}
