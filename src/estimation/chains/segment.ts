/** One file of draws. docs/estimation.md describes the format; a change to it needs a new CHAIN_FORMAT. */
import { joined } from '../../numeric/vectors.js';

export const CHAIN_FORMAT = 2;
/** A segment ends with the first step that brings it to this many draws. */
export const SEGMENT_DRAWS = 5000;

const MAGIC = Uint8Array.from('SPDRAWS\n', (character) => character.charCodeAt(0));
/** In doubles: the magic, the format, five counts and the six numbers of the generator. */
const HEADER = 13;

/** All that is needed to take a chain up between two steps. */
export interface Checkpoint {
  /** The log density and the parameters where the chain stands. */
  readonly position: Float64Array;
  readonly proposals: number;
  readonly accepted: number;
  readonly generator: readonly number[];
  /** The stage whose sampler has left `state`, from 0. */
  readonly stage: number;
  readonly state: Float64Array;
}

export interface Segment {
  /** The number of parameters. */
  readonly size: number;
  /** How many draws of the chain come before these. */
  readonly first: number;
  /** For each draw, the log density and then the parameters. There are none during a warm-up. */
  readonly rows: Float64Array;
  /** After the last draw here. */
  readonly checkpoint: Checkpoint;
}

export function drawCount({ rows, size }: Pick<Segment, 'rows' | 'size'>): number {
  return rows.length / (size + 1);
}

/** How many draws the chain has with this segment. */
export function endOf(segment: Segment): number {
  return segment.first + drawCount(segment);
}

export function encodeSegment(segment: Segment): Uint8Array {
  const { size, first, rows } = segment;
  const { position, proposals, accepted, generator, stage, state } = segment.checkpoint;
  const header = [0, CHAIN_FORMAT, size, first, drawCount(segment), proposals, accepted, ...generator];
  const doubles = joined([
    Float64Array.from(header),
    rows,
    position,
    Float64Array.of(stage),
    state,
    Float64Array.of(0),
  ]);
  const bytes = new Uint8Array(doubles.buffer);
  bytes.set(MAGIC);
  doubles[doubles.length - 1] = checksum(doubles.subarray(0, -1));
  return bytes;
}

/** Undefined if the bytes are cut short or damaged. */
export function decodeSegment(bytes: Uint8Array): Segment | undefined {
  if (bytes.length % 8 !== 0 || bytes.length <= 8 * HEADER || MAGIC.some((byte, i) => bytes[i] !== byte)) return;
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const doubles = new Float64Array(aligned.buffer, aligned.byteOffset, aligned.length / 8);
  if (doubles[doubles.length - 1] !== checksum(doubles.subarray(0, -1))) return;
  const [format, size, first, count, proposals, accepted, ...generator] = doubles.subarray(1, HEADER);
  const width = size + 1;
  const body = doubles.subarray(HEADER, -1);
  const [rows, rest] = [body.subarray(0, count * width), body.subarray(count * width)];
  const counts = { proposals, accepted, generator };
  // In format 1 every chain stood at its last draw, and no sampler had a state.
  if (format === 1 && count > 0 && body.length === count * width)
    return { size, first, rows, checkpoint: { ...counts, position: rows.subarray(-width), stage: 0, state: rest } };
  if (format !== CHAIN_FORMAT || rest.length <= width) return;
  const [position, stage, state] = [rest.subarray(0, width), rest[width], rest.subarray(width + 1)];
  return { size, first, rows, checkpoint: { ...counts, position, stage, state } };
}

/** FNV-1a over 32-bit words. */
export function checksum(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i], 0x01000193);
  return hash >>> 0;
}
