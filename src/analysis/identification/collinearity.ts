/** How far the other parameters can stand in for each one, from a Jacobian J whose information matrix is J'J. */
import { Matrix } from '../../linalg/matrix.js';
import { qrFactor } from '../../linalg/qr.js';
import { svd } from '../../linalg/svd.js';
import { euclideanNorm } from '../../numeric/vectors.js';
import { type RankVerdict, triangularFactor, unidentified } from './rank.js';
import { subsets } from './subsets.js';

export class Collinearity {
  /** √Iᵢᵢ: the inverse of a parameter's standard error if all the others were known. */
  readonly sensitivities: Float64Array;
  /** R of J = QR, with columns of length one, or zero for a parameter without effect. */
  private readonly factor: Matrix;
  private readonly effective: number[];

  constructor(
    jacobian: Matrix,
    private readonly verdict: RankVerdict,
  ) {
    const r = triangularFactor(jacobian);
    this.effective = Array.from({ length: r.cols }, (_, j) => j).filter((j) => !verdict.withoutEffect.includes(j));
    const sizes = new Float64Array(r.cols);
    for (const j of this.effective) sizes[j] = euclideanNorm(r.column(j));
    this.sensitivities = sizes;
    this.factor = Matrix.tabulate(r.rows, r.cols, (i, j) => (sizes[j] > 0 ? r.get(i, j) / sizes[j] : 0));
  }

  /** For each parameter, √(1 - ρ²), where ρ is the multiple correlation of its column with the others. */
  ownShares(): Float64Array {
    const lost = unidentified(this.verdict);
    const { independent } = this.verdict;
    const others = (j: number): number[] => independent.filter((other) => other !== j);
    return this.sensitivities.map((_, j) => (lost.includes(j) ? 0 : this.residual(j, others(j))));
  }

  /** The `size` other parameters that best reproduce the effect of one, and the cosine that they reach. */
  closestGroup(parameter: number, size: number): { members: number[]; cosine: number } | undefined {
    if (!this.effective.includes(parameter)) return undefined;
    let best: { members: number[]; residual: number } | undefined;
    const others = this.effective.filter((other) => other !== parameter);
    for (const members of subsets(others, size)) {
      const isRedundant = this.verdict.dependences.some((each) => each.members.every((j) => members.includes(j)));
      const residual = isRedundant ? Infinity : this.residual(parameter, members);
      if (residual < (best?.residual ?? Infinity)) best = { members, residual };
    }
    return best && { members: best.members, cosine: Math.sqrt(Math.max(0, 1 - best.residual ** 2)) };
  }

  /** The singular values, smallest first, each with the weights of all parameters in its direction. */
  directions(): { value: number; weights: Float64Array }[] {
    const { s, v } = svd(this.factor);
    return Array.from(s, (value, k) => ({ value, weights: v.column(k) })).reverse();
  }

  private residual(parameter: number, others: readonly number[]): number {
    const r = qrFactor(this.factor.select(null, [...others, parameter])).r(true);
    return Math.abs(r.get(others.length, others.length));
  }
}
