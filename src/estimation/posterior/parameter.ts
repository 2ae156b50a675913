import { InputError } from '../../diagnostics/errors.js';
import { Random } from '../../numeric/random.js';
import { clamp } from '../../numeric/vectors.js';
import { type Prior, priorQuantile, priorSpread } from '../priors/prior.js';

/** In the order of the parameter vector, and under the names of the fields of `oo_.posterior_mean`. */
export const PARAMETER_KINDS = [
  'shocks_std',
  'measurement_errors_std',
  'shocks_corr',
  'measurement_errors_corr',
  'parameters',
] as const;

export type ParameterKind = (typeof PARAMETER_KINDS)[number];

/** One entry of the vector that is estimated. */
export interface EstimatedParameter {
  readonly kind: ParameterKind;
  /** One name, or two for a correlation. */
  readonly names: readonly string[];
  /** The places of those among the shocks, the observables or the parameters. */
  readonly indices: readonly number[];
  /** NaN if the user gave none. */
  readonly initial: number;
  /** The user's bounds. They hold in the search for the mode, and not in sampling. */
  readonly lower: number;
  readonly upper: number;
  /** Absent under maximum likelihood. */
  readonly prior?: Prior;
  /** This parameter's own `mh_jscale`, or NaN. */
  readonly jumpScale: number;
}

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const PREFIXES: Readonly<Record<ParameterKind, string>> = {
  shocks_std: 'SE_',
  measurement_errors_std: 'SE_EOBS_',
  shocks_corr: 'CC_',
  measurement_errors_corr: 'CC_EOBS_',
  parameters: '',
};

/** An identifier that tells the kinds apart: `rho`, `SE_e`, `CC_e_u`. */
export function parameterLabel({ kind, names }: EstimatedParameter): string {
  return PREFIXES[kind] + names.join('_');
}

export function isCorrelation({ kind }: Pick<EstimatedParameter, 'kind'>): boolean {
  return kind === 'shocks_corr' || kind === 'measurement_errors_corr';
}

/** Where the posterior is positive: each prior less the probability `truncation` in either tail. */
export function supportBounds(parameters: readonly EstimatedParameter[], truncation: number): Bounds {
  return {
    lower: Float64Array.from(parameters, ({ prior, lower }) => (prior ? priorQuantile(prior, truncation) : lower)),
    upper: Float64Array.from(parameters, ({ prior, upper }) => (prior ? priorQuantile(prior, 1 - truncation) : upper)),
  };
}

export function searchBounds(parameters: readonly EstimatedParameter[], support: Bounds): Bounds {
  return {
    lower: support.lower.map((bound, i) => Math.max(bound, parameters[i].lower)),
    upper: support.upper.map((bound, i) => Math.min(bound, parameters[i].upper)),
  };
}

/** The size of a plausible change in each parameter, near `x`. */
export function parameterScales(parameters: readonly EstimatedParameter[], x: Float64Array): Float64Array {
  return x.map((value, i) => {
    const { prior, lower, upper } = parameters[i];
    if (prior) return priorSpread(prior);
    return Math.min(Math.abs(value) || 0.1, upper - lower || Infinity);
  });
}

export type ParameterName = Pick<EstimatedParameter, 'kind' | 'names'>;

/** As a line of estimated_params begins. */
export function describeParameter({ kind, names }: ParameterName): string {
  return (kind === 'parameters' ? '' : isCorrelation({ kind }) ? 'corr ' : 'stderr ') + names.join(', ');
}

export function isBayesian(parameters: readonly EstimatedParameter[]): boolean {
  return parameters.some(({ prior }) => prior);
}

/** For what has no meaning under maximum likelihood. */
export function priorsOf(parameters: readonly EstimatedParameter[], needer: string): Prior[] {
  if (isBayesian(parameters)) return parameters.flatMap(({ prior }) => prior ?? []);
  throw new InputError(`${needer} needs an estimated_params block with priors`);
}

/** One draw from the priors, with each value brought inside `support`. */
export function priorDraw(priors: readonly Prior[], { lower, upper }: Bounds, random: Random): Float64Array {
  return Float64Array.from(priors, (prior, i) => clamp(priorQuantile(prior, random.uniform()), lower[i], upper[i]));
}
