/** Bounds on the impulse responses and moments of a first-order solution. */
import type { Matrix } from '../linalg/matrix.js';
import type { StateSpace } from '../pipeline/state-space.js';
import { theoreticalMoments } from './moments.js';
import { impulseResponse } from './simulation.js';

/** It holds if the value lies strictly between the bounds in any one of the periods. */
export interface ModelRestriction {
  readonly kind: 'irf' | 'moment';
  readonly variable: number;
  /** The shock of a response, or the second variable of a moment. */
  readonly other: number;
  /** Of a response, from 1 on impact; of a moment, the second variable's lead. */
  readonly periods: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

export interface Violation {
  readonly restriction: ModelRestriction;
  readonly values: readonly number[];
}

/** Each shock moves alone: by its standard deviation, or by 100 if `isRelative`. */
export function firstViolation(
  restrictions: readonly ModelRestriction[],
  space: StateSpace,
  covariance: Matrix,
  isRelative: boolean,
): Violation | undefined {
  const ofKind = (kind: ModelRestriction['kind']): ModelRestriction[] =>
    restrictions.filter((each) => each.kind === kind);
  const violated = (list: ModelRestriction[], valueOf: RestrictedValue): Violation | undefined =>
    list
      .map((restriction) => ({ restriction, values: restriction.periods.map((t) => valueOf(restriction, t)) }))
      .find(({ restriction: { lower, upper }, values }) => !values.some((value) => value > lower && value < upper));
  const [responses, moments] = [ofKind('irf'), ofKind('moment')];
  return (
    violated(responses, responseValues(responses, space, covariance, isRelative)) ??
    (moments.length > 0 ? violated(moments, momentValues(moments, space, covariance)) : undefined)
  );
}

type RestrictedValue = (restriction: ModelRestriction, period: number) => number;

function reachOf(restrictions: readonly ModelRestriction[]): number {
  return restrictions.flatMap(({ periods }) => periods).reduce((most, t) => Math.max(most, Math.abs(t)), 0);
}

function responseValues(
  restrictions: readonly ModelRestriction[],
  space: StateSpace,
  covariance: Matrix,
  isRelative: boolean,
): RestrictedValue {
  const horizon = reachOf(restrictions);
  const responses: Matrix[] = [];
  for (const shock of new Set(restrictions.map(({ other }) => other))) {
    const impulse = new Float64Array(covariance.rows);
    impulse[shock] = isRelative ? 100 : Math.sqrt(covariance.get(shock, shock));
    responses[shock] = impulseResponse(space, impulse, horizon);
  }
  return ({ variable, other }, period) => responses[other].get(variable, period - 1);
}

/** The variance of a variable with itself at no lead; otherwise a correlation. */
function momentValues(
  restrictions: readonly ModelRestriction[],
  space: StateSpace,
  covariance: Matrix,
): RestrictedValue {
  const variables = [...new Set(restrictions.flatMap(({ variable, other }) => [variable, other]))];
  const request = { variables, lags: reachOf(restrictions), decompose: false };
  const gammas = theoreticalMoments(space, covariance, request).autocovariances;
  return ({ variable, other }, lead) => {
    const [i, j] = [variables.indexOf(variable), variables.indexOf(other)];
    if (i === j && lead === 0) return gammas[0].get(i, i);
    const product = lead > 0 ? gammas[lead].get(j, i) : gammas[Math.abs(lead)].get(i, j);
    return product / Math.sqrt(gammas[0].get(i, i) * gammas[0].get(j, j));
  };
}
