/** The best coefficients of a simple rule, by the methods that also search for a mode. */
import type { RuleLoss } from '../analysis/policy/simple-rule-loss.js';
import type { ModelSymbol } from '../model/symbols.js';
import type { Minimum } from '../numeric/optimise/minimiser.js';
import { quasiNewton } from '../numeric/optimise/quasi-newton.js';
import { searchMode, type ModeOptions } from './mode/search.js';
import type { Bounds } from './posterior/parameter.js';

/** A loss is flat near its minimum, so the coefficients have only half its digits. A few more steps mend that. */
const POLISH = { tolerance: 1e-14, maxIterations: 20 };

/** A coefficient that grows by this factor is probably on its way to infinity. */
const RUNAWAY = 1000;

const PROFILE_POINTS = 41;

export interface SimpleRule {
  readonly parameters: readonly ModelSymbol[];
  readonly bounds: Bounds;
  readonly start: Float64Array;
  readonly startLoss: number;
  readonly optimum: Float64Array;
  readonly loss: number;
  /** Why the search ended, if it did not converge. */
  readonly unfinished?: Minimum['reason'];
  /** The coefficients that seem to have no finite optimum. */
  readonly runaways: readonly ModelSymbol[];
}

export type RuleSearch = Omit<ModeOptions, 'scale'>;

export function optimalSimpleRule(
  parameters: readonly ModelSymbol[],
  loss: RuleLoss,
  start: Float64Array,
  search: RuleSearch,
): SimpleRule {
  const { bounds } = search;
  const scale = start.map(
    (value, k) => Math.min(Math.max(Math.abs(value), 1), bounds.upper[k] - bounds.lower[k] || 1) / 4,
  );
  const found = searchMode({ value: loss, contributions: () => undefined }, start, { ...search, scale });
  const { x, value } = found.converged ? quasiNewton({ value: loss }, found.x, { ...bounds, scale, ...POLISH }) : found;
  return {
    parameters,
    bounds,
    start,
    startLoss: loss(start),
    optimum: x,
    loss: value,
    unfinished: found.converged ? undefined : found.reason,
    runaways: parameters.filter((_, k) => Math.abs(x[k]) > RUNAWAY * Math.max(1, Math.abs(start[k]))),
  };
}

/** The loss along one coefficient, with the others at their optimum. NaN where it is infinite. */
export interface LossProfile {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function lossProfiles({ optimum, bounds: { lower, upper } }: SimpleRule, loss: RuleLoss): LossProfile[] {
  return Array.from(optimum, (best, k) => {
    const reach = Math.max(Math.abs(best), 1) / 2;
    const [from, to] = [Math.max(lower[k], best - reach), Math.min(upper[k], best + reach)];
    const x = Float64Array.from({ length: PROFILE_POINTS }, (_, i) => from + ((to - from) * i) / (PROFILE_POINTS - 1));
    return { x, y: x.map((value) => loss(optimum.with(k, value))).map((value) => (value < Infinity ? value : NaN)) };
  });
}
