/** How strongly the parameters are identified, and which ones stand in for which. */
import { Collinearity } from '../../analysis/identification/collinearity.js';
import { judgeRank, type RankVerdict, movingRows, normaliseRows } from '../../analysis/identification/rank.js';
import type { Jacobian } from '../../numeric/differences/eighth-order.js';
import type { EstimatedParameter } from '../posterior/parameter.js';

export interface RankTestResult {
  readonly jacobian: Jacobian;
  readonly verdict: RankVerdict;
}

/** Each array has an entry for each parameter. */
export interface IdentificationStrength extends RankTestResult {
  readonly source: 'likelihood' | 'simulated moments';
  readonly collinearity: Collinearity;
  /** The inverse of the asymptotic standard error: zero for a parameter that is not identified. */
  readonly precisions: Float64Array;
  /** |value| / standard error */
  readonly strengths: Float64Array;
  /** The same if all other parameters were known. */
  readonly sensitivities: Float64Array;
  /** The multiple correlation of a parameter's effect with the effects of the others. */
  readonly correlations: Float64Array;
  /** NaN without priors. */
  readonly priorDeviations: Float64Array;
}

/** `jacobian` is J of the information matrix J'J, at the values `x`. */
export function strengthOf(
  jacobian: Jacobian,
  source: IdentificationStrength['source'],
  parameters: readonly EstimatedParameter[],
  x: Float64Array,
): IdentificationStrength {
  const verdict = judgeRank(jacobian);
  const collinearity = new Collinearity(jacobian.derivatives, verdict);
  const precisions = collinearity.ownShares().map((share, j) => share * collinearity.sensitivities[j]);
  // A parameter without effect may be unset (NaN), and its strength must still be zero.
  const timesValue = (size: number, j: number): number => size && size * Math.abs(x[j]);
  return {
    jacobian,
    verdict,
    source,
    collinearity,
    precisions,
    strengths: precisions.map(timesValue),
    sensitivities: collinearity.sensitivities.map(timesValue),
    correlations: precisions.map((precision, j) => Math.sqrt(1 - (precision / collinearity.sensitivities[j]) ** 2)),
    priorDeviations: Float64Array.from(parameters, ({ prior }) => prior?.deviation ?? NaN),
  };
}

export interface CollinearityPatterns {
  /** For groups of 1, 2, … other parameters: the group that best reproduces each parameter's effect on the moments. */
  readonly groups: readonly (readonly ReturnType<Collinearity['closestGroup']>[])[];
  /** The combinations of parameters, the least identified first. From the information matrix, or else the moments. */
  readonly directions?: ReturnType<Collinearity['directions']>;
}

export function collinearityPatterns(
  moments: RankTestResult | undefined,
  strength: IdentificationStrength | undefined,
  largestGroup: number,
): CollinearityPatterns {
  if (!moments) return { groups: [], directions: strength?.collinearity.directions() };
  const { jacobian, verdict } = moments;
  const ofMoments = new Collinearity(normaliseRows(jacobian.derivatives, movingRows(jacobian)), verdict);
  const count = jacobian.derivatives.cols;
  const groups = Array.from({ length: Math.min(largestGroup, count - 1) }, (_, k) =>
    Array.from({ length: count }, (_, j) => ofMoments.closestGroup(j, k + 1)),
  );
  return { groups, directions: (strength?.collinearity ?? ofMoments).directions() };
}
