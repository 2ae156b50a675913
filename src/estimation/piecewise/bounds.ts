// An observable that a binding constraint fixes has no density there. A filter could still explain it by a constraint
// that is only just slack, and would then give a likelihood that rests on rounding. So such an observation is a fault.
import { joined, maxNorm } from '../../numeric/vectors.js';
import type { PeriodRule, RegimeRules } from '../../solve/occbin/rules.js';
import type { PiecewiseFailure } from './filter.js';
import type { Observation } from './step.js';

const ROUNDING = 1e-10;

/** `sizes` are the usual ones of the states, and then of the shocks. */
export function firstAtBound(
  rules: RegimeRules,
  constraintCount: number,
  observations: readonly Observation[],
  sizes: Float64Array,
): PiecewiseFailure | undefined {
  const slope = ({ p, q }: PeriodRule, variable: number): number =>
    maxNorm(joined([p.row(variable), q.row(variable)]).map((entry, j) => entry * sizes[j]));
  const usual = rules.reference.r.map((_, variable) => slope(rules.reference, variable));
  for (let constraint = 0; constraint < constraintCount; constraint++) {
    const regimes = Uint8Array.of(1 << constraint);
    const along = rules.along(regimes);
    if (!Array.isArray(along)) continue;
    const [rule] = along;
    const isAtBound = (variable: number, value: number): boolean => {
      const bound = rule.r[variable];
      return (
        Math.abs(value - bound) <= ROUNDING * Math.max(Math.abs(bound), usual[variable]) &&
        slope(rule, variable) < ROUNDING * usual[variable]
      );
    };
    const period = observations.findIndex(({ variables, values, errorCovariance }) =>
      variables.some((variable, i) => errorCovariance.get(i, i) === 0 && isAtBound(variable, values[i])),
    );
    if (period >= 0) return { kind: 'singular', period, regimes };
  }
  return undefined;
}
