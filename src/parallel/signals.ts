/** How many jobs have been taken, how often a worker has sent something, and whether all are to stop. */
const [TAKEN, MAIL, STOP] = [0, 1, 2];

/** The counters in shared memory through which a caller and its workers act without an event loop. */
export class Signals {
  constructor(readonly counters: Int32Array = new Int32Array(new SharedArrayBuffer(12))) {}

  /** The number of the next job that nobody has taken, if it is below `end`. The job is then the caller's. */
  take(end: number): number | undefined {
    for (let next; (next = Atomics.load(this.counters, TAKEN)) < end;)
      if (Atomics.compareExchange(this.counters, TAKEN, next, next + 1) === next) return next;
    return undefined;
  }

  get mailCount(): number {
    return Atomics.load(this.counters, MAIL);
  }

  announceMail(): void {
    Atomics.add(this.counters, MAIL, 1);
    Atomics.notify(this.counters, MAIL);
  }

  /** False if `mailCount` is still `seen` after that long. */
  awaitMail(seen: number, milliseconds: number): boolean {
    try {
      Atomics.wait(this.counters, MAIL, seen, milliseconds);
    } catch {
      // The main thread of a page may not sleep.
      for (const end = performance.now() + milliseconds; this.mailCount === seen && performance.now() < end;);
    }
    return this.mailCount !== seen;
  }

  get isStopped(): boolean {
    return Atomics.load(this.counters, STOP) !== 0;
  }

  stop(): void {
    Atomics.store(this.counters, STOP, 1);
  }
}
