// The first-order solution from the reduced form, without QZ. Doubling on the core gives its columns of the rule
// g(t) = X∞ s(t-1). Expectations are then g(t+1) = H [s(t-1); x(t)], where
//
//   W H = X∞ [E Eₓ],   W = I - X∞ Y,   X∞ = X + F H.
//
// Downstream columns of X∞ are zero, and upstream ones follow one by one, since E is triangular there.
import { Arena, address } from '../../linalg/arena.js';
import type { Address, Flag } from '../../linalg/kernels.js';
import { LuWorkspace } from '../../linalg/lu.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Timing } from '../../model/timing.js';
import { type JacobianPattern, ONE, channelsOf } from './channels.js';
import { Doubling, LARGEST_SOLUTION, type DoublingVerdict } from './doubling.js';
import { type CoreBlock, type RecursiveStructure, orderRecursively } from './recursive-order.js';
import { ReducedForm } from './reduced-form.js';
import { RuleCheck } from './rule-check.js';
import type { DecisionRule } from './solution.js';

/** A root outside the core must be this far inside the bound. */
const BOUND_MARGIN = 1e-9;

/** Undefined if the model has no such form. */
export function doublingSolverFor(
  timing: Timing,
  pattern: JacobianPattern,
  shifted: boolean,
): DoublingSolver | undefined {
  const lags = channelsOf(timing.variableCount, pattern, -1);
  const leads = channelsOf(timing.variableCount, pattern, 1);
  const structure = orderRecursively({ timing, pattern, lags, leads, shifted });
  return structure && new DoublingSolver(structure);
}

export class DoublingSolver {
  /** Of the last `solve`, if the verdict was 'determinate'. */
  readonly rule: DecisionRule;
  private readonly arena: Arena;
  private readonly check: RuleCheck;
  private readonly form: ReducedForm;
  /** One for each block of the core. */
  private readonly doublings: readonly Doubling[];
  /** X∞, without the downstream columns. */
  private readonly x: Matrix;
  private readonly f: Matrix;
  private readonly h: Matrix;
  private readonly w: Matrix;
  private readonly column: Matrix;
  private readonly luOfW: LuWorkspace;
  private readonly luForRoot: LuWorkspace;
  /** Each variable's column in the reduced form's `response`, in decision-rule order. */
  private readonly places: Int32Array;

  constructor(private readonly structure: RecursiveStructure) {
    const { timing, lags, leads, upstreamCount, coreCount } = structure;
    const q = leads.length;
    const n = timing.variableCount;
    const own = (n + 2 * q) * (timing.states.length + timing.shockCount + 1) + 4 * q * q + RuleCheck.capacity(timing);
    const arena = new Arena(ReducedForm.capacity(structure) + Doubling.capacity(coreCount, q) + own);
    this.arena = arena;
    this.form = new ReducedForm(arena, structure);
    this.doublings = structure.blocks.map(({ lagCount, leadCount }) => new Doubling(arena, lagCount, leadCount));
    this.x = arena.matrix(q, upstreamCount + coreCount);
    this.f = arena.matrix(q, q);
    this.h = arena.matrix(q, lags.length + timing.shockCount);
    this.w = arena.matrix(q, q);
    this.column = arena.matrix(q, 1);
    this.luOfW = new LuWorkspace(arena, q);
    this.luForRoot = new LuWorkspace(arena, q);
    this.places = arena.integers(n);
    this.rule = { ghx: arena.matrix(n, timing.states.length), ghu: arena.matrix(n, timing.shockCount) };
    this.check = new RuleCheck(arena, timing, structure.pattern);
  }

  solve(jacobian: Float64Array, bound: number): DoublingVerdict {
    if (!this.form.compute(jacobian) || !this.isStableOutsideCore(bound)) return 'doubtful';
    const verdict = this.solveCore(bound);
    if (verdict !== 'determinate') return verdict;
    if (!this.factorW() || !this.solveUpstream()) return 'doubtful';
    this.substituteExpectations();
    if (!(Math.max(this.arena.maxAbs(this.x), this.arena.maxAbs(this.h)) <= LARGEST_SOLUTION)) return 'doubtful';
    this.writeRule(jacobian);
    return this.ruleSolves(jacobian) ? verdict : 'doubtful';
  }

  /** Whether `rule`, as it stands, satisfies these equations. */
  ruleSolves(jacobian: Float64Array): boolean {
    return this.check.holds(jacobian, this.rule);
  }

  private isStableOutsideCore(bound: number): boolean {
    const { lags, upstreamCount, coreCount } = this.structure;
    for (let i = 0; i < lags.length; i++) {
      const inCore = i >= upstreamCount && i < upstreamCount + coreCount;
      if (!inCore && !(Math.abs(this.form.dynamics.get(i, i)) < bound - BOUND_MARGIN)) return false;
    }
    return true;
  }

  /** Too few explosive roots in one block and too many in another are left to QZ, which counts them. */
  private solveCore(bound: number): DoublingVerdict {
    this.copyDynamics(this.f, this.structure.lags.length, this.h.cols);
    this.x.data.fill(0);
    let verdict: DoublingVerdict = 'determinate';
    for (let k = 0; k < this.doublings.length && verdict !== 'doubtful'; k++) {
      const own = this.solveBlock(this.structure.blocks[k], this.doublings[k], bound);
      if (own !== 'determinate') verdict = verdict === 'determinate' || verdict === own ? own : 'doubtful';
    }
    return verdict;
  }

  private solveBlock({ firstLag, firstLead }: CoreBlock, doubling: Doubling, bound: number): DoublingVerdict {
    const leadRow = this.structure.lags.length + firstLead;
    const leadColumn = this.h.cols + firstLead;
    this.copyDynamics(doubling.e, firstLag, firstLag);
    this.copyDynamics(doubling.y, firstLag, leadColumn);
    this.copyDynamics(doubling.x, leadRow, firstLag);
    this.copyDynamics(doubling.f, leadRow, leadColumn);
    const verdict = doubling.run(bound);
    const { rows, cols } = doubling.x;
    const target = address(this.x, firstLead, firstLag);
    this.arena.kernels.copyBlock(rows, cols, address(doubling.x), rows, target, this.x.rows);
    return verdict;
  }

  private copyDynamics(target: Matrix, top: number, left: number): void {
    const { dynamics } = this.form;
    const { rows, cols } = target;
    this.arena.kernels.copyBlock(rows, cols, address(dynamics, top, left), dynamics.rows, address(target), rows);
  }

  private factorW(): boolean {
    const { arena, x, w, luOfW } = this;
    const { upstreamCount, coreCount } = this.structure;
    const { dynamics } = this.form;
    const q = w.rows;
    const y = address(dynamics, upstreamCount, this.h.cols);
    arena.kernels.gemm(0, 0, q, q, coreCount, -1, address(x, 0, upstreamCount), q, y, dynamics.rows, 0, address(w), q);
    for (let i = 0; i < w.rows; i++) w.data[i * (w.rows + 1)] += 1;
    arena.assign(luOfW.matrix, w);
    return luOfW.factor();
  }

  /** For the root ρ = E(j, j), column j of H solves (W - ρ F) h = X∞ E(:, j), with X(:, j) in place of X∞(:, j). */
  private solveUpstream(): boolean {
    const { arena, x, column, luForRoot } = this;
    const { kernels } = arena;
    const { dynamics } = this.form;
    const q = x.rows;
    for (let j = this.structure.upstreamCount - 1; j >= 0; j--) {
      const root = dynamics.get(j, j);
      const xj = address(x, 0, j);
      kernels.scaleVector(q, 1, address(dynamics, this.structure.lags.length, j), xj);
      kernels.gemm(0, 0, q, 1, x.cols - j, 1, xj, q, address(dynamics, j, j), dynamics.rows, 0, address(column), q);
      if (root !== 0) {
        arena.assign(luForRoot.matrix, this.w);
        arena.accumulate(luForRoot.matrix, this.f, -root);
        if (!luForRoot.factor()) return false;
      }
      (root === 0 ? this.luOfW : luForRoot).solveInPlace(column);
      kernels.gemm(0, 0, q, 1, q, 1, address(this.f), q, address(column), q, 1, xj, q);
    }
    return true;
  }

  /** Turns the leading rows of `response` into the rule in s(t-1) and x(t) alone. */
  private substituteExpectations(): void {
    const { x, h } = this;
    const { kernels } = this.arena;
    const { dynamics, response } = this.form;
    const q = h.rows;
    const width = response.rows;
    kernels.gemm(0, 0, q, h.cols, x.cols, 1, address(x), q, address(dynamics), dynamics.rows, 0, address(h), q);
    this.luOfW.solveInPlace(h);
    const onLeads = address(response, h.cols);
    kernels.gemm(1, 0, h.cols, response.cols, q, 1, address(h), q, onLeads, width, 1, address(response), width);
  }

  /** ghx = K V₋, with K the rule in the channels. */
  private writeRule(jacobian: Float64Array): void {
    const { timing, lags } = this.structure;
    const { places, rule } = this;
    const { placeOf } = this.form;
    for (let i = 0; i < places.length; i++) places[i] = placeOf[timing.order[i]];
    rule.ghx.data.fill(0);
    for (let channel = 0; channel < lags.length; channel++) {
      for (const { variable, entry } of lags[channel].carries) {
        const column = address(rule.ghx, 0, timing.position[variable] - timing.staticCount);
        this.gatherResponse(channel, entry === ONE ? 1 : jacobian[entry], 1, column);
      }
    }
    for (let k = 0; k < rule.ghu.cols; k++) this.gatherResponse(lags.length + k, 1, 0, address(rule.ghu, 0, k));
  }

  private gatherResponse(input: number, weight: number, add: Flag, target: Address): void {
    const { places } = this;
    const { response } = this.form;
    const row = address(response, input);
    this.arena.kernels.gatherRow(places.length, weight, row, response.rows, places.byteOffset, add, target);
  }
}
