// A triangular S with S S' = X, where X = A X A' + B B' for a stable A, by doubling in square-root form: [S, A S] is
// reflected back to a triangle, then A is squared. Where X is huge in one direction, a combination z that hardly loads
// on it keeps its variance |S' z|² to nearly all digits; z' X z loses twice as many.
import { Arena, address } from './arena.js';
import type { Matrix } from './matrix.js';

const MAX_STEPS = 32;
const NEGLIGIBLE_POWER = 1e-9;

/** Allocation-free. Fill `a` and `b`, then solve. The rows are padded with zeros to whole SIMD tiles. */
export class LyapunovRoot {
  readonly a: Matrix;
  readonly b: Matrix;
  readonly root: Matrix;
  private readonly arena: Arena;
  private readonly product: Matrix;
  private readonly work: Matrix;

  constructor(
    private readonly n: number,
    shockCount: number,
  ) {
    const ld = 4 * Math.ceil(n / 4);
    const arena = (this.arena = new Arena(3 * ld * (n + 1) + (ld + 2) * shockCount));
    [this.a, this.root, this.product] = Array.from({ length: 3 }, () => arena.matrix(ld, n));
    this.b = arena.matrix(ld, shockCount);
    this.work = arena.matrix(2, Math.max(n, shockCount));
  }

  /** Destroys `a` and `b`. */
  solve(): void {
    const { arena, a, b, root, product } = this;
    root.data.fill(0);
    this.absorb(b);
    // Before a shock has passed through all states, a small power may only show that one of them is in small units.
    for (let step = 0; step < MAX_STEPS && (2 ** step < 2 * this.n || arena.maxAbs(a) > NEGLIGIBLE_POWER); step++) {
      this.multiplyByA(root);
      this.absorb(product);
      this.multiplyByA(a);
      arena.assign(a, product);
    }
  }

  private multiplyByA(right: Matrix): void {
    const { n, a, product } = this;
    const ld = a.rows;
    this.arena.kernels.gemm(0, 0, ld, n, n, 1, address(a), ld, address(right), ld, 0, address(product), ld);
  }

  private absorb(y: Matrix): void {
    this.arena.kernels.updateCholesky(this.n, y.cols, address(this.root), address(y), y.rows, address(this.work));
  }
}
