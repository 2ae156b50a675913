/**
 * Messages from one worker to a caller that never returns to its event loop, as the interpreter does not. They pass
 * through a ring in shared memory, because a Web Worker's port cannot be read in any other way than by an event.
 */
import { pack, unpack } from './packing.js';

/** Counts of bytes. They wrap around, which a ring whose size is a power of two does not notice. */
const [WRITTEN, READ] = [0, 1];
const COUNTER_BYTES = 8;
/** Some seconds of a chain's draws. A longer message passes in pieces. */
const RING_BYTES = 2 ** 22;
const WAIT_MILLISECONDS = 100;

export class Mailbox {
  private readonly counters: Int32Array;
  private readonly ring: Uint8Array;
  private readonly reader = this.messages();

  constructor(readonly buffer = new SharedArrayBuffer(COUNTER_BYTES + RING_BYTES)) {
    this.counters = new Int32Array(buffer, 0, 2);
    this.ring = new Uint8Array(buffer, COUNTER_BYTES);
  }

  /** While the ring is full, calls `whileFull` and waits. */
  send(message: object, whileFull: () => void): void {
    const { counters, ring } = this;
    for (let piece of pack(message)) {
      while (piece.length > 0) {
        const [written, read] = [Atomics.load(counters, WRITTEN), Atomics.load(counters, READ)];
        const at = written & (ring.length - 1);
        const count = Math.min(piece.length, ring.length - at, ring.length - ((written - read) | 0));
        ring.set(piece.subarray(0, count), at);
        Atomics.add(counters, WRITTEN, count);
        piece = piece.subarray(count);
        if (count > 0) continue;
        whileFull();
        Atomics.wait(counters, READ, read, WAIT_MILLISECONDS);
      }
    }
  }

  /** The next message, or undefined if none has come whole. Does not wait. */
  receive(): unknown {
    return this.reader.next().value;
  }

  private *messages(): Generator<unknown> {
    const lengths = new Uint32Array(2);
    for (;;) {
      yield* this.fill(new Uint8Array(lengths.buffer));
      const [text, doubles] = [new Uint8Array(lengths[0]), new Float64Array(lengths[1])];
      yield* this.fill(text);
      if (doubles.length > 0) yield* this.fill(new Uint8Array(doubles.buffer));
      yield unpack(text, doubles);
    }
  }

  /** Pauses whenever the ring is empty. */
  private *fill(target: Uint8Array): Generator<undefined> {
    const { counters, ring } = this;
    for (let filled = 0; filled < target.length;) {
      const read = Atomics.load(counters, READ);
      const at = read & (ring.length - 1);
      const count = Math.min(target.length - filled, ring.length - at, (Atomics.load(counters, WRITTEN) - read) | 0);
      if (count === 0) {
        yield;
        continue;
      }
      target.set(ring.subarray(at, at + count), filled);
      filled += count;
      Atomics.add(counters, READ, count);
      Atomics.notify(counters, READ);
    }
  }
}
