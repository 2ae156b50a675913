// The unconditional covariance of the states, P = Σ Aʲ R R' A'ʲ.
//
// A state at depth d of a chain of lags or news forgets every shock after d periods. So past the greatest depth L,
// Aʲ R is zero outside the other states, the core, and the rest of the sum solves a Lyapunov equation of the core
// alone, with Aᴸ R for R. Every unit root lies in the core too. Its solver works in the units of `RootUnits`.
import { type Arena, address } from '../../linalg/arena.js';
import type { Kernels } from '../../linalg/kernels.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { RootUnits } from './root-units.js';
import type { Transition } from './transition.js';
import { CovarianceSolver } from './unit-roots.js';

export class StateCovariance {
  /** P, apart from the unit roots. */
  readonly covariance: Matrix;
  /** Its first `unitRootCount` columns span the states' directions of infinite variance. */
  readonly unitRootVectors: Matrix;
  unitRootCount = 0;

  private readonly kernels: Kernels;
  private readonly responses: readonly [Matrix, Matrix];
  /** 0 for a state of the core. */
  private readonly depths: Int32Array;
  private readonly core: Int32Array;
  /** One over the unit of each state of the core. */
  private readonly weights: Float64Array;
  /** By the size of the core, which changes only where a coefficient is exactly zero. */
  private readonly solvers = new Map<number, CovarianceSolver>();

  constructor(
    arena: Arena,
    private readonly transition: Transition,
    private readonly units: RootUnits,
  ) {
    const { ld, system } = transition;
    this.kernels = arena.kernels;
    this.covariance = arena.matrix(ld, ld);
    this.unitRootVectors = arena.matrix(ld, ld);
    this.responses = [arena.matrix(ld, system.shockCount), arena.matrix(ld, system.shockCount)];
    this.depths = new Int32Array(ld);
    this.core = new Int32Array(ld);
    this.weights = new Float64Array(ld);
  }

  /** `impulses` are those of w. False if there is a unit root that is not allowed. */
  solve(impulses: Matrix, allowUnitRoots: boolean): boolean {
    const solver = this.loadCore(this.sumChains(impulses));
    if (allowUnitRoots) solver.solveBesideUnitRoots();
    else if (!solver.solveStationary()) return false;
    this.addCore(solver);
    return true;
  }

  /** After `solve`: P as `covariance` + S S', with the core's part in S. Returns how many columns S has in `root`. */
  split(impulses: Matrix, root: Matrix): number {
    const { core, transition } = this;
    const response = this.sumChains(impulses);
    const n = this.listCore();
    const solver = this.solvers.get(n)!;
    const factor = solver.solveForRoot(this.coreRows(response, n));
    root.data.fill(0, 0, transition.ld * n);
    for (let j = 0; j < n; j++) for (let i = j; i < n; i++) root.set(core[i], j, factor.get(i, j) / this.weights[i]);
    return n;
  }

  /** Sets `covariance` to the first L terms. Returns Aᴸ R. */
  private sumChains(impulses: Matrix): Matrix {
    const { kernels, transition } = this;
    const depth = this.findDepths();
    this.covariance.data.fill(0);
    let response = impulses;
    for (let j = 0; j < depth; j++) {
      this.addOuterProduct(response);
      const next = this.responses[j % 2];
      kernels.applyTransition(transition.record, next.cols, address(response, transition.firstState), address(next));
      response = next;
    }
    kernels.mirrorLower(transition.stateCount, address(this.covariance), transition.ld);
    return response;
  }

  /** Returns the greatest depth. */
  private findDepths(): number {
    const { starts, columns, denseCount, size, firstState } = this.transition;
    const { depths } = this;
    depths.fill(0);
    let greatest = 0;
    for (let changed = true; changed;) {
      changed = false;
      for (let i = denseCount; i < size; i++) {
        if (depths[i - firstState] > 0) continue;
        let depth = 1;
        for (let k = starts[i]; k < starts[i + 1] && depth > 0; k++) {
          depth = depths[columns[k]] > 0 ? Math.max(depth, depths[columns[k]] + 1) : 0;
        }
        depths[i - firstState] = depth;
        changed ||= depth > 0;
        greatest = Math.max(greatest, depth);
      }
    }
    return greatest;
  }

  /** The lower triangle of P += Z Z'. The sparse rows of Z are zero but for a few entries. */
  private addOuterProduct(z: Matrix): void {
    const { ld, firstState, denseCount, size } = this.transition;
    const { data } = this.covariance;
    this.kernels.addGram(denseCount - firstState, z.cols, 1, address(z, firstState), address(this.covariance), ld);
    for (let shock = 0; shock < z.cols; shock++) {
      const start = firstState + shock * ld;
      for (let i = denseCount - firstState; i < size - firstState; i++) {
        const entry = z.data[start + i];
        if (entry !== 0) for (let j = 0; j <= i; j++) data[i + j * ld] += entry * z.data[start + j];
      }
    }
  }

  /** Lists the core, with the autoregressions last, where the solver makes short work of them. Returns its size. */
  private listCore(): number {
    const { depths, core } = this;
    const { stateCount } = this.transition;
    let n = 0;
    for (let j = 0; j < stateCount; j++) if (depths[j] === 0 && !this.isAutoregression(j)) core[n++] = j;
    for (let j = 0; j < stateCount; j++) if (depths[j] === 0 && this.isAutoregression(j)) core[n++] = j;
    for (let i = 0; i < n; i++) this.weights[i] = this.units.weights[this.transition.firstState + core[i]];
    return n;
  }

  private isAutoregression(state: number): boolean {
    const { starts, columns, denseCount, firstState } = this.transition;
    const i = firstState + state;
    return i >= denseCount && starts[i + 1] === starts[i] + 1 && columns[starts[i]] === state;
  }

  private coreRows(response: Matrix, n: number): Matrix {
    const packed = this.responses[response === this.responses[0] ? 1 : 0];
    for (let j = 0; j < packed.cols; j++) {
      for (let i = 0; i < n; i++)
        packed.set(i, j, response.get(this.transition.firstState + this.core[i], j) * this.weights[i]);
    }
    return packed;
  }

  private loadCore(response: Matrix): CovarianceSolver {
    const { transition, core, kernels } = this;
    const { firstState, ld, rows, stateColumns } = transition;
    const n = this.listCore();
    let solver = this.solvers.get(n);
    if (!solver) this.solvers.set(n, (solver = new CovarianceSolver(n)));
    const packed = this.coreRows(response, n);
    const gram = this.unitRootVectors;
    kernels.gemm(0, 1, n, n, packed.cols, 1, address(packed), ld, address(packed), ld, 0, address(gram), ld);
    const { ghx } = transition.system;
    const a = solver.a.data;
    const q = solver.q.data;
    for (let j = 0; j < n; j++) {
      const start = stateColumns[core[j]] * ghx.rows;
      for (let i = 0; i < n; i++) {
        a[i + j * n] = ghx.data[start + rows[firstState + core[i]]];
        q[i + j * n] = gram.data[i + j * ld];
      }
    }
    if (!this.units.areApart) return solver;
    const { weights } = this;
    for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) a[i + j * n] *= weights[i] / weights[j];
    return solver;
  }

  private addCore({ x, unitRootVectors, unitRootCount }: CovarianceSolver): void {
    const { core, weights } = this;
    const { data, rows: ld } = this.covariance;
    if (this.units.areApart)
      for (let j = 0; j < x.cols; j++)
        for (let i = 0; i < x.rows; i++) x.data[i + j * x.rows] /= weights[i] * weights[j];
    for (let j = 0; j < x.cols; j++) for (let i = 0; i < x.rows; i++) data[core[i] + core[j] * ld] += x.get(i, j);
    this.unitRootCount = unitRootCount;
    this.unitRootVectors.data.fill(0, 0, ld * unitRootCount);
    for (let k = 0; k < unitRootCount; k++) {
      for (let i = 0; i < x.rows; i++) this.unitRootVectors.set(core[i], k, unitRootVectors.get(i, k) / weights[i]);
    }
  }
}
