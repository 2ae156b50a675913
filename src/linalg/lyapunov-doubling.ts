// X = A X A' + Q for a stable A, by doubling: see assembly/lyapunov.ts.
import { type Arena, address } from './arena.js';
import type { Matrix } from './matrix.js';

/** Enough for a root of 1 - 1e-8. */
const MAX_STEPS = 32;
/** The powers of A serve twice. They are kept while they fit in this many doubles, and otherwise computed again. */
const KEPT_ENTRIES = 1 << 22;

function slotsFor(n: number): number {
  return Math.max(2, Math.min(MAX_STEPS + 1, Math.floor(KEPT_ENTRIES / (n * n))));
}

/** Allocation-free. It is fastest if the rows of A that have only a diagonal entry come last. */
export class LyapunovDoubling {
  private readonly work: Matrix;

  static capacity(n: number, slots = slotsFor(n)): number {
    return (slots + 1) * n * n;
  }

  constructor(
    private readonly arena: Arena,
    private readonly n: number,
    private readonly slots = slotsFor(n),
  ) {
    this.work = arena.matrix(LyapunovDoubling.capacity(n, slots), 1);
  }

  /** Writes X into `x`, which may be `q`. All three live in the Arena. False if A is not stable. */
  solve(a: Matrix, q: Matrix, x: Matrix, maxSteps = MAX_STEPS): boolean {
    const { arena, n, slots, work } = this;
    arena.assign(x, q);
    const steps = Math.min(maxSteps, MAX_STEPS);
    return arena.kernels.lyapunov(n, address(a), address(x), steps, slots, address(work)) === 1;
  }
}
