// The covariance of x(t) = A x(t-1) + e(t) apart from its unit roots. With U an orthonormal basis of their invariant
// subspace and Π = I - U U', the part Π x follows Π A alone and is stationary: X = (Π A) X (Π A)' + Π Q Π.
import { Arena } from '../../linalg/arena.js';
import { LyapunovDoubling } from '../../linalg/lyapunov-doubling.js';
import { LyapunovRoot } from '../../linalg/lyapunov-root.js';
import { solveLyapunov } from '../../linalg/lyapunov.js';
import type { Matrix } from '../../linalg/matrix.js';

/** Doubling ends within this many steps only if every root is below the bound of 1 - 1e-6 that marks a unit root. */
const STEPS_WITHOUT_UNIT_ROOTS = 24;
/** Elimination can mistake a cluster of roots near 1 for a unit root, so the others must be well away from it. */
const STEPS_BESIDE_UNIT_ROOTS = 21;
const ZERO_PIVOT = 1e-14;

/** Fill `a` and `q`, then solve. Allocates only for unit roots other than simple roots at 1, and in doubt. */
export class CovarianceSolver {
  readonly a: Matrix;
  readonly q: Matrix;
  readonly x: Matrix;
  /** Its first `unitRootCount` columns are U. */
  readonly unitRootVectors: Matrix;
  unitRootCount = 0;

  private readonly arena: Arena;
  private readonly doubling: LyapunovDoubling;
  private readonly deflated: Matrix;
  private readonly projector: Matrix;
  private readonly order: Int32Array;
  private rootSolver: LyapunovRoot | undefined;

  constructor(private readonly n: number) {
    const arena = (this.arena = new Arena(6 * n * n + LyapunovDoubling.capacity(n)));
    [this.a, this.q, this.x, this.deflated, this.projector] = Array.from({ length: 5 }, () => arena.matrix(n, n));
    this.unitRootVectors = arena.matrix(n, n);
    this.doubling = new LyapunovDoubling(arena, n);
    this.order = new Int32Array(n);
  }

  /** False if there is a unit root. */
  solveStationary(): boolean {
    this.unitRootCount = 0;
    return this.n === 0 || this.doubling.solve(this.a, this.q, this.x);
  }

  solveBesideUnitRoots(): void {
    if (this.n === 0 || this.solveByDeflation()) return;
    const { x, unitRootVectors } = solveLyapunov(this.a, this.q);
    this.x.data.set(x.data);
    this.unitRootVectors.data.set(unitRootVectors.data);
    this.unitRootCount = unitRootVectors.cols;
  }

  /** After a solution: the triangular square root of X, from a B with Q = B B' in the first rows of `impulses`. */
  solveForRoot(impulses: Matrix): Matrix {
    const solver = (this.rootSolver ??= new LyapunovRoot(this.n, impulses.cols));
    this.project(this.a, solver.a);
    this.project(impulses, solver.b);
    solver.solve();
    return solver.root;
  }

  /** target = Π source */
  private project(source: Matrix, target: Matrix): void {
    const { n, unitRootVectors: u } = this;
    for (let j = 0; j < source.cols; j++) {
      for (let i = 0; i < n; i++) target.set(i, j, source.get(i, j));
      for (let k = 0; k < this.unitRootCount; k++) {
        let coordinate = 0;
        for (let i = 0; i < n; i++) coordinate += u.get(i, k) * source.get(i, j);
        for (let i = 0; i < n; i++) target.data[i + j * target.rows] -= coordinate * u.get(i, k);
      }
    }
  }

  private solveByDeflation(): boolean {
    const { arena, a, q, x, deflated, projector, unitRootVectors, n } = this;
    this.findFixedVectors();
    if (this.unitRootCount === 0) return this.doubling.solve(a, q, x, STEPS_WITHOUT_UNIT_ROOTS);
    orthonormalise(unitRootVectors, this.unitRootCount, 0, n);
    arena.multiplyTransposed(projector, unitRootVectors, unitRootVectors, -1);
    for (let i = 0; i < n; i++) projector.data[i + i * n] += 1;
    arena.multiply(deflated, projector, q);
    arena.multiply(x, deflated, projector);
    arena.multiply(deflated, projector, a);
    return this.doubling.solve(deflated, x, x, STEPS_BESIDE_UNIT_ROOTS);
  }

  /** The null space of A - I, by elimination with complete pivoting and back substitution. */
  private findFixedVectors(): void {
    const { deflated: reduced, unitRootVectors, order, n } = this;
    reduced.data.set(this.a.data);
    for (let i = 0; i < n; i++) {
      reduced.data[i + i * n] -= 1;
      order[i] = i;
    }
    let rank = 0;
    while (rank < n && this.eliminate(rank)) rank++;
    this.unitRootCount = n - rank;
    unitRootVectors.data.fill(0);
    for (let k = 0; k < n - rank; k++) {
      unitRootVectors.set(order[rank + k], k, 1);
      for (let i = rank - 1; i >= 0; i--) {
        let sum = 0;
        for (let j = i + 1; j < n; j++) sum += reduced.get(i, order[j]) * unitRootVectors.get(order[j], k);
        unitRootVectors.set(order[i], k, -sum / reduced.get(i, order[i]));
      }
    }
  }

  /** Rows are exchanged in place, columns through `order`. False if only zeros are left. */
  private eliminate(step: number): boolean {
    const { order, n } = this;
    const { data } = this.deflated;
    let largest = ZERO_PIVOT;
    let row = -1;
    let place = step;
    for (let j = step; j < n; j++) {
      for (let i = step, start = order[j] * n; i < n; i++) {
        if (Math.abs(data[start + i]) <= largest) continue;
        largest = Math.abs(data[start + i]);
        row = i;
        place = j;
      }
    }
    if (row < 0) return false;
    const column = order[place];
    order[place] = order[step];
    order[step] = column;
    for (let j = step; j < n; j++) {
      const start = order[j] * n;
      const entry = data[start + row];
      data[start + row] = data[start + step];
      data[start + step] = entry;
      if (j === step || entry === 0) continue;
      const factor = entry / data[column * n + step];
      for (let i = step + 1; i < n; i++) data[start + i] -= factor * data[column * n + i];
    }
    return true;
  }
}

/**
 * Gram-Schmidt, twice over, on the first `count` columns, for the inner product of the rows from `first` to `end`, each
 * times its entry of `weights`. `heights` gets each column's distance from those before it.
 */
export function orthonormalise(
  u: Matrix,
  count: number,
  first: number,
  end: number,
  weights?: Float64Array,
  heights?: Float64Array,
): void {
  const { rows, data } = u;
  for (let j = 0; j < count; j++) {
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k <= j; k++) {
        let product = 0;
        for (let i = first; i < end; i++)
          product += data[i + k * rows] * data[i + j * rows] * (weights ? weights[i] ** 2 : 1);
        if (k < j) for (let i = 0; i < end; i++) data[i + j * rows] -= product * data[i + k * rows];
        else for (let i = 0, norm = Math.sqrt(product); i < end; i++) data[i + j * rows] /= norm;
        if (heights && k === j && pass === 0) heights[j] = Math.sqrt(product);
      }
    }
  }
}
