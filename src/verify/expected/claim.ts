/** What a cell claims about a number, and whether a computed one bears it out. */
import type { Estimate } from './query.js';

export type Claim =
  | { readonly kind: 'number'; readonly value: number; readonly halfUnit: number }
  | { readonly kind: 'sign'; readonly sign: number };

export interface Tolerance {
  readonly size: number;
  readonly isRelative: boolean;
}

export interface Judgement {
  readonly holds: boolean;
  /** The largest gap for a number; for a sign, how far from zero the value must be. */
  readonly allowed: number;
}

/** At four standard errors, chance fails one row in 16,000; or one in 200, if the paper's error is as large as ours. */
const STANDARD_ERRORS = 4;
/** The sign of anything smaller is rounding noise. */
const LEAST_SIGNED = 1e-12;
/** A value that lies just on the edge, as 0.125 does for 0.13, must not fail by the rounding of the subtraction. */
const SLACK = 4 * Number.EPSILON;

/** Half a unit of the last digit of `text`, which was read as `value`. */
export function halfUnitOf(text: string, value: number): number {
  const [mantissa, exponent = '0'] = text
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .split(/(?<=[\d.])[ed](?=[-+]?\d)/i);
  const digits = Number(mantissa.replace(/\D/g, ''));
  const decimals = /[.,](\d*)/.exec(mantissa)?.[1].length ?? 0;
  // Taken from the value, the place of the last digit does not depend on which mark was the decimal one.
  const place = value === 0 ? Number(exponent) - decimals : Math.round(Math.log10(Math.abs(value) / digits));
  return Number(`5e${place - 1}`);
}

export function judge(claim: Claim, tolerance: Tolerance | undefined, estimate: Estimate): Judgement {
  const { value, standardError = 0 } = estimate;
  const chance = STANDARD_ERRORS * standardError;
  if (claim.kind === 'sign') {
    const allowed = (tolerance?.size ?? LEAST_SIGNED) + chance;
    return { holds: claim.sign * value > allowed, allowed };
  }
  const size = Math.abs(claim.value);
  const allowed = (tolerance ? tolerance.size * (tolerance.isRelative ? size : 1) : claim.halfUnit) + chance;
  return { holds: Math.abs(value - claim.value) <= allowed + SLACK * size, allowed };
}
