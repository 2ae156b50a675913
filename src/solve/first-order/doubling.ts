// The stable solution g(t) = X∞ s(t-1) of
//
//   s(t) = E s(t-1) + Y g(t+1)
//   g(t) = X s(t-1) + F g(t+1)
//
// by structure-preserving doubling (Chiang, Fan and Lin 2010; Huber, Meyer-Gohde and Saecker 2023). A step substitutes
// out every second period, which leaves a system of the same form whose roots are the squares of the old ones:
//
//   [U V] = (I - X Y)⁻¹ [X E  F],   E ← E E + E Y U,   Y ← Y + E Y V,   X ← X + F U,   F ← F V.
//
// After k steps E behaves like the 2^k-th power of the p smallest roots, and F like that of the reciprocals of the other
// q. Both vanish exactly when the Blanchard-Kahn conditions hold, so the iteration gives the verdict too.
import { type Arena, address } from '../../linalg/arena.js';
import { LuWorkspace } from '../../linalg/lu.js';
import type { Matrix } from '../../linalg/matrix.js';

/** Enough to place a unit root against a bound of 1 ± 1e-6. A root much nearer to the bound is left in doubt. */
const MAX_STEPS = 25;
/** More steps mean that roots p and p + 1 are within 1e-4: perhaps one multiple root, which rounding has split. */
const STEPS_TO_CONVERGE = 18;
/** The relative error of X is about ‖E‖ ‖F‖. */
const CONVERGED = 1e-16;
/** One more step would square it. */
const NEARLY_CONVERGED = 1e-9;
/** Where roots p and p + 1 are a complex pair, ‖E‖ ‖F‖ does not fall. Below this, rounding has done no harm yet. */
const LARGEST_PRODUCT = 1e3;
/** Powers of a multiple root near the bound grow before they fall, and rounding then decides which way they go. */
const LARGEST_HUMP = 1e4;
const VANISHED = 1e-4;
const EXPLODED = 1e20;
/** A larger X or Y means that the rank condition, or its counterpart for the explosive paths, nearly fails. */
export const LARGEST_SOLUTION = 1e7;

export type DoublingVerdict = 'determinate' | 'indeterminate' | 'explosive' | 'doubtful';

export class Doubling {
  readonly e: Matrix;
  readonly y: Matrix;
  /** X∞ after a run. */
  readonly x: Matrix;
  readonly f: Matrix;
  /** [E Y] and [X F], which the four above are views of. */
  private readonly top: Matrix;
  private readonly bottom: Matrix;
  private readonly square: Matrix;
  private readonly fuv: Matrix;
  private readonly uv: Matrix;
  private readonly u: Matrix;
  private readonly v: Matrix;
  private readonly ey: Matrix;
  private readonly lu: LuWorkspace;

  static capacity(p: number, q: number): number {
    return 4 * (p + q) ** 2;
  }

  constructor(
    private readonly arena: Arena,
    private readonly p: number,
    private readonly q: number,
  ) {
    this.top = arena.matrix(p, p + q);
    this.bottom = arena.matrix(q, p + q);
    this.square = arena.matrix(p, p);
    this.fuv = arena.matrix(q, p + q);
    this.uv = arena.matrix(q, p + q);
    this.u = this.uv.columnView(0, p);
    this.v = this.uv.columnView(p, q);
    this.ey = arena.matrix(p, q);
    this.lu = new LuWorkspace(arena, q);
    this.e = this.top.columnView(0, p);
    this.y = this.top.columnView(p, q);
    this.x = this.bottom.columnView(0, p);
    this.f = this.bottom.columnView(p, q);
  }

  /** Iterates on `e`, `y`, `x` and `f`. A root is stable if its modulus is below `bound`. */
  run(bound: number): DoublingVerdict {
    const { arena, e, f } = this;
    // This divides every root by the bound.
    arena.assign(e, e, 1 / bound);
    arena.assign(f, f, bound);
    let lastE = arena.maxAbs(e);
    let lastF = arena.maxAbs(f);
    for (let step = 0; step < MAX_STEPS && Number.isFinite(lastE + lastF) && this.double(); step++) {
      const sizeE = arena.maxAbs(e);
      const sizeF = arena.maxAbs(f);
      const trendE = trendOf(sizeE, lastE);
      const trendF = trendOf(sizeF, lastF);
      const product = sizeE * sizeF;
      if (trendE === 'vanished' && trendF === 'vanished' && product <= NEARLY_CONVERGED) {
        return this.ifBounded(product <= CONVERGED || this.finishX() ? 'determinate' : 'doubtful');
      }
      if (product <= LARGEST_PRODUCT) {
        if (trendE === 'vanished' && trendF === 'exploded') return this.ifBounded('indeterminate');
        if (trendE === 'exploded' && trendF === 'vanished') return this.ifBounded('explosive');
      }
      if (product <= CONVERGED && trendF === 'vanished') return this.ifBounded(this.judgeStates(step + 1));
      if (step >= STEPS_TO_CONVERGE && !(product <= CONVERGED && sizeF <= LARGEST_HUMP)) break;
      lastE = sizeE;
      lastF = sizeF;
    }
    return 'doubtful';
  }

  private ifBounded(verdict: DoublingVerdict): DoublingVerdict {
    return Math.max(this.arena.maxAbs(this.x), this.arena.maxAbs(this.y)) <= LARGEST_SOLUTION ? verdict : 'doubtful';
  }

  /** The part of a last step that X needs. */
  private finishX(): boolean {
    if (!this.solveForUv(this.u)) return false;
    this.arena.multiply(this.x, this.f, this.u, 1, 1);
    return true;
  }

  /** Once X has converged, E + Y U is a power of the states' transition, and squaring it is all that is left to do. */
  private judgeStates(stepsDone: number): DoublingVerdict {
    const { arena, e, square } = this;
    if (!this.solveForUv(this.u)) return 'doubtful';
    arena.multiply(e, this.y, this.u, 1, 1);
    let last = arena.maxAbs(e);
    for (let step = stepsDone; step < MAX_STEPS; step++) {
      arena.multiply(square, e, e);
      arena.assign(e, square);
      const size = arena.maxAbs(e);
      const trend = trendOf(size, last);
      if (trend !== 'unclear') return trend === 'vanished' ? 'determinate' : 'explosive';
      if (step >= STEPS_TO_CONVERGE && !(size <= LARGEST_HUMP)) break;
      last = size;
    }
    return 'doubtful';
  }

  /** Computes `wanted`, which is [U V] or U. */
  private solveForUv(wanted: Matrix): boolean {
    const { arena, q, lu } = this;
    arena.multiply(lu.matrix, this.x, this.y, -1);
    for (let i = 0; i < q; i++) lu.matrix.data[i * (q + 1)] += 1;
    if (!lu.factor()) return false;
    arena.multiply(this.u, this.x, this.e);
    arena.assign(this.v, this.f);
    lu.solveInPlace(wanted);
    return true;
  }

  private double(): boolean {
    const { arena, p, q, e, y, x, f, uv, ey, square, fuv } = this;
    const { kernels } = arena;
    if (!this.solveForUv(uv)) return false;

    // [E Y] ← [E E  Y] + E Y [U V]
    arena.multiply(ey, e, y);
    arena.multiply(square, e, e);
    arena.assign(e, square);
    arena.multiply(this.top, ey, uv, 1, 1);

    // [X F] ← [X 0] + F [U V]
    arena.multiply(fuv, f, uv);
    kernels.axpy(q * p, 1, address(fuv), address(x));
    kernels.scaleVector(q * q, 1, address(fuv, 0, p), address(f));
    return true;
  }
}

type Trend = 'vanished' | 'exploded' | 'unclear';

/** To have vanished is to be small, and to fall much faster than the halving that a double root on the bound gives. */
function trendOf(size: number, last: number): Trend {
  if (size <= VANISHED && size <= 0.01 * last) return 'vanished';
  return size >= EXPLODED && size * LARGEST_HUMP >= last * last ? 'exploded' : 'unclear';
}
